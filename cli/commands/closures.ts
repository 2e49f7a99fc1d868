import { type Closures, readClosures } from '../../shared/import/live/closures.js';
import { closureLines } from '../../shared/outputs/phrases/layers.js';
import { earlierUpdate } from '../../shared/pipeline/local/home.js';
import { AS_UPDATE, type LiveFlags, runLive } from '../live-run.js';

export async function run(scenario: string, layer: string, flags: LiveFlags): Promise<void> {
  await earlierUpdate(flags.out, 'links');
  await runLive<Closures>(scenario, layer, flags, { ...AS_UPDATE, read: readClosures, linesOf: closureLines });
}
