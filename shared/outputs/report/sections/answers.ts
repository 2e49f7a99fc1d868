// What the road test and the storm's ensemble found, in full.

import { HOUR_MS } from '../../../base/clock.js';
import { type Markup, markup } from '../../../base/markup.js';
import { linesOf, whole } from '../../../base/wording.js';
import type { Plan } from '../../../model/plan/plan.js';
import { areaTable, facilityTable } from '../../phrases/area-table.js';
import { clearanceTestsInWords } from '../../phrases/clearance.js';
import { phasingInWords } from '../../phrases/orders.js';
import { fateRows, queueCells, queueHeader, roadTimesInWords } from '../../phrases/road-test.js';
import { stormInWords } from '../../phrases/storm.js';
import { bullets, section, shortLabel, table } from '../blocks.js';

const [QUEUES_SHOWN, ZONES_SHOWN] = [6, 6];

export function areaSection(plan: Plan): Markup | undefined {
  if (!plan.answers) return undefined;
  const [[header, ...rows], [facilityHeader, ...facilities]] = [areaTable(plan), facilityTable(plan)];
  const phasing = phasingInWords(plan.answers, plan);
  return section(
    'areas',
    'Area by area',
    table('The areas', header, rows, header.length - 1),
    phasing.map((line) => markup`<p class="quiet">${line}</p>`),
    facilities.length > 0 && [
      markup`<h3>Hospitals and nursing homes, whose patients this plan does not move</h3>`,
      table('Hospitals and nursing homes', facilityHeader, facilities, facilityHeader.length - 1),
    ],
  );
}

function regionInWords({ answers, fates }: Plan): string[] {
  if (!answers || !fates) return [];
  const rows = fateRows(fates).map(({ label, people }) => `${label}: ${whole(people)}.`);
  return [`The whole region in the planning case, with those who leave unordered. ${rows.join(' ')}`];
}

export function roadSection(plan: Plan): Markup {
  const { roadTest, answers, timeZone } = plan;
  const start = Date.parse(plan.periods[0].start);
  const queues = (roadTest?.queues ?? [])
    .slice(0, QUEUES_SHOWN)
    .map((row) => queueCells(row, timeZone).with(1, shortLabel(row.from, timeZone)));
  const slowest = (roadTest?.zones ?? [])
    .map(({ setOut, clearanceHours }, zone) => ({ name: plan.zones[zone].name, setOut, clearanceHours }))
    .filter(({ setOut }) => setOut >= 0.5)
    .sort((a, b) => (b.clearanceHours[1] ?? Number.MAX_VALUE) - (a.clearanceHours[1] ?? Number.MAX_VALUE))
    .slice(0, ZONES_SHOWN)
    .map(({ name, setOut, clearanceHours }) => [
      name,
      whole(setOut),
      ...clearanceHours.map((hours) => (hours === null ? 'never' : shortLabel(start + hours * HOUR_MS, timeZone))),
    ]);
  const clearance = answers?.everybody.people
    ? clearanceTestsInWords(answers.everybody, timeZone).join(' ')
    : undefined;
  return section(
    'roads',
    'The roads',
    bullets(linesOf(roadTimesInWords(plan).join(' ') || 'No car arrives.', clearance, regionInWords(plan))),
    markup`<div class="pair"><div><h3>The worst queues</h3>${
      queues.length === 0
        ? markup`<p>No queue stands anywhere.</p>`
        : table('The worst queues', queueHeader(timeZone), queues, 1)
    }</div>${slowest.length > 0 && markup`<div><h3>The last zones to get their cars out</h3>${table('The last zones to clear', ['Zone', 'In cars', '90%', '99%', 'All'], slowest, 1)}</div>`}</div>`,
  );
}

export function stormSection(plan: Plan): Markup | undefined {
  if (!plan.storm) return undefined;
  return section(
    'storm',
    'The storm',
    markup`<div class="pair"><div>${bullets(stormInWords(plan))}</div>${plan.storm.track && markup`<figure><canvas id="storm-map" role="img" aria-label="The forecast track"></canvas><figcaption><p>The forecast track, and the reach of 34-knot winds at each of its points.</p></figcaption></figure>`}</div>`,
  );
}
