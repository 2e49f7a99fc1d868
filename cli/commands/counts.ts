import { type Counts, countRows, countsCsv, readCounts } from '../../shared/import/live/counts.js';
import type { ScenarioData } from '../../shared/model/scenario/scenario.js';
import { countLines } from '../../shared/outputs/phrases/layers.js';
import { type LiveFlags, runLive } from '../live-run.js';

const textOf = (counts: Counts, county: ScenarioData): string => countsCsv(countRows(counts, county));

export async function run(scenario: string, layer: string, flags: LiveFlags): Promise<void> {
  await runLive(scenario, layer, flags, { read: readCounts, ending: '.counts.csv', textOf, linesOf: countLines });
}
