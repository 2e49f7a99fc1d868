import { section } from '../../shared/base/wording.js';
import { type OpenShelters, readOpenShelters } from '../../shared/import/live/open-shelters.js';
import { shelterLabel, shelterRow } from '../../shared/outputs/phrases/layers.js';
import { earlierUpdate } from '../../shared/pipeline/local/home.js';
import { AS_UPDATE, type LiveFlags, runLive } from '../live-run.js';
import { columns } from '../terminal.js';

function linesOf({ shelters, others }: OpenShelters): string[] {
  return [
    ...columns([['Shelter', 'Taken', 'In the layer'], ...shelters.map(shelterRow)], ''),
    '',
    'A shelter that is not listed is not closed.',
    ...section('Also listed in the region, and not used', others.map(shelterLabel)),
  ];
}

export async function run(scenario: string, layer: string, flags: LiveFlags): Promise<void> {
  const options = { earlier: await earlierUpdate(flags.out, 'shelters'), same: flags.same };
  await runLive<OpenShelters>(scenario, layer, flags, {
    ...AS_UPDATE,
    read: (input, data, now) => readOpenShelters(input, data.scenario, now, options),
    linesOf,
  });
}
