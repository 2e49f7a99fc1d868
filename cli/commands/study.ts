import { join } from 'node:path';
import { section } from '../../shared/base/wording.js';
import { rowsJson } from '../../shared/formats/write-json.js';
import { overridesOf } from '../../shared/model/settings/overrides.js';
import { studyCsv } from '../../shared/outputs/exports/study-csv.js';
import * as phrases from '../../shared/outputs/phrases/study.js';
import { studyHtml } from '../../shared/outputs/report/study-page.js';
import { checkFolder, replaceResults } from '../../shared/pipeline/local/results-folder.js';
import { studyLocally } from '../../shared/pipeline/local/study.js';
import { folderSource } from '../../shared/pipeline/store/folder-source.js';
import { columns, printResult, tell, tellNotices } from '../terminal.js';

export async function run(scenario: string, flags: { out?: string; seed?: number; json?: boolean }): Promise<void> {
  const { out } = flags;
  if (out !== undefined) await checkFolder(out);
  const study = await studyLocally(folderSource(scenario), overridesOf(flags), (row, done, of) =>
    tell(`${done} of ${of}: ${row.level}. ${phrases.conditionsInWords(row)}.`),
  );
  if (out !== undefined) {
    const files: Record<string, string> = {
      'study.html': studyHtml(study),
      'study.csv': studyCsv(study),
      'study.json': rowsJson(study),
    };
    await replaceResults(out, Object.keys(files), async (name) => files[name], 'study');
  }

  printResult(flags, study, [
    '',
    study.name,
    phrases.STUDY_DEFINITION,
    ...phrases.studyTables(study).flatMap(({ title, cells }) => section(title, columns(cells, ''))),
    '',
    phrases.officialTimesInWords(study),
    ...section('What the study assumes', study.assumptions),
    '',
    out === undefined ? 'Add --out FOLDER to keep a page and a table.' : `The page is ${join(out, 'study.html')}.`,
  ]);
  tellNotices(study.notices);
}
