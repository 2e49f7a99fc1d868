import { type Markup, markup } from '../../base/markup.js';
import { listed, whole } from '../../base/wording.js';
import { SPEEDS, type Study, type StudyRow } from '../../planning/clearance/study.js';
import * as phrases from '../phrases/study.js';
import { bullets, section, table } from './blocks.js';
import { page } from './page.js';
import { laterNotices, noticeList } from './sections/notices.js';

function timesOf({ responseHours }: Study, title: string, rows: readonly StudyRow[]): Markup {
  const speeds = SPEEDS.map(
    (speed) => markup`Hours, ${speed}<br><span class="quiet">leaving over ${responseHours[speed]} h</span>`,
  );
  const counts = ['People', 'Without a car', 'Others leaving', 'Vehicles'];
  const official = phrases.hasOfficialTimes(rows) ? ['Hours, official'] : [];
  return table(
    title,
    ['Level', 'Bottleneck, in a medium response', ...counts, ...speeds, ...official],
    rows.map((row) => [
      row.level,
      phrases.bottleneckInWords(row.responses.medium),
      ...[row.people, row.withoutCar, row.shadow, row.vehicles].map(whole),
      ...SPEEDS.map((speed) => {
        const hours = row.responses[speed].hours.toFixed(1);
        return speed === 'medium' ? markup`<b>${hours}</b>` : hours;
      }),
      ...phrases.officialCell(rows, row),
    ]),
    2,
  );
}

function floorsOf(rows: readonly StudyRow[]): Markup {
  return table(
    'The least times',
    ['Level', 'The roads that all must share', 'Hours, at least'],
    rows.map(({ level, cut, floorHours }) => [level, listed(cut, 6), floorHours?.toFixed(1) ?? 'never']),
    2,
  );
}

export function studyHtml(study: Study): string {
  const { name, notices, assumptions } = study;
  const tables = phrases.studyTables(study);
  const busiest = tables.findLast(({ rows }) => !rows[0].throughTraffic) ?? tables[0];
  const body = markup`<header><div><h1>${name}</h1><p>Clearance times. ${phrases.STUDY_DEFINITION}</p></div></header>
<main>${[
    noticeList(notices),
    markup`<p>${phrases.officialTimesInWords(study)}</p>`,
    tables.map(({ title, rows }, at) => section(`times-${at + 1}`, title, timesOf(study, title, rows))),
    section(
      'floors',
      'What no traffic control can beat',
      markup`<p class="quiet">${busiest.title}. With perfect timing and routes, and no new lane, these roads still need this long.</p>`,
      floorsOf(busiest.rows),
    ),
    laterNotices(notices),
    section('assumptions', 'What the study assumes', bullets(assumptions)),
  ]}</main>`;
  return page(`${name}: clearance study`, body);
}
