import { join } from 'node:path';
import { localLabel } from '../../shared/base/clock.js';
import { section } from '../../shared/base/wording.js';
import { rowsJson } from '../../shared/formats/write-json.js';
import { type Overrides, overridesOf } from '../../shared/model/settings/overrides.js';
import * as phrases from '../../shared/outputs/phrases/replay.js';
import { replayHtml } from '../../shared/outputs/report/replay-page.js';
import { checkFolder, replaceResults } from '../../shared/pipeline/local/results-folder.js';
import { replayLocally } from '../../shared/pipeline/local/storm-replay.js';
import { printResult, showProgress, tellNotices } from '../terminal.js';

type Flags = Overrides & { out: string; orders?: string; json?: boolean };

export async function run(scenario: string, folder: string, flags: Flags): Promise<void> {
  const { out, orders } = flags;
  await checkFolder(out);
  const replay = await replayLocally(
    { scenario, folder, orders, overrides: overridesOf(flags) },
    (step, timeZone, done, of) =>
      showProgress(done, of, `${localLabel(step.now, timeZone)}: ${phrases.statusesInWords(step)}`),
  );
  const files: Record<string, string> = { 'replay.html': replayHtml(replay), 'replay.json': rowsJson(replay) };
  await replaceResults(out, Object.keys(files), async (name) => files[name], 'replay');

  printResult(flags, replay, [
    '',
    phrases.EXERCISE_IN_WORDS,
    ...section(`${replay.name}: ${phrases.stormsInWords(replay)}`, phrases.outcomesInWords(replay)),
    '',
    `The page is ${join(out, 'replay.html')}.`,
  ]);
  tellNotices(replay.notices);
}
