// The record of the storm, as a page to print and as a table.

import { groupBy } from '../../base/arrays.js';
import { localLabel } from '../../base/clock.js';
import { markup } from '../../base/markup.js';
import { capitalized } from '../../base/wording.js';
import { writeCsv } from '../../formats/write-csv.js';
import { madeAt } from '../../model/plan/actions.js';
import type { Plan, RecordRow } from '../../model/plan/plan.js';
import { section, table } from '../report/blocks.js';
import { page } from '../report/page.js';
import { exerciseMark } from '../report/sections/notices.js';

function recordPage(plan: Plan, rows: readonly RecordRow[]): string {
  const when = (time: string): string => localLabel(time, plan.timeZone);
  const storms = [...groupBy(rows, ({ storm }) => storm)].reverse().map(([storm, own], at) => {
    const cells = own.map(({ at: time, kind, text, by, entered }) => [
      when(time).replaceAll(' ', '\u00a0'),
      capitalized(kind),
      kind === 'decided' ? markup`<b>${text}</b>` : text,
      `${by || 'Not named'}${entered && when(entered) !== when(time) ? `, entered ${when(entered)}` : ''}`,
    ]);
    return section(
      `storm-${at}`,
      `${storm}, ${own[0].at.slice(0, 4)}`,
      table(storm, ['When', 'Kind', 'What', 'By'], cells),
    );
  });
  return page(
    `${plan.name}: the record of the storm`,
    markup`<header><div><h1>${plan.name}</h1><p>The record of the storm, as of ${when(madeAt(plan))} · ${plan.timeZone} time</p></div></header>
<main>${exerciseMark(plan)}<p>What was known, what Stormcall advised, and what the county decided. Stormcall's figures are simulated, and its advice is not an order.</p>${storms}</main>`,
  );
}

export function stormRecordFiles(plan: Plan): [string, string][] {
  const rows = plan.stormRecord ?? [];
  const cells = rows.map(({ storm, at, kind, text, by, entered = '' }) => [storm, at, kind, text, by, entered]);
  if (rows.length === 0) return [];
  return [
    ['storm-record.html', recordPage(plan, rows)],
    ['storm-record.csv', writeCsv([['storm', 'time', 'kind', 'what', 'by', 'entered'], ...cells])],
  ];
}
