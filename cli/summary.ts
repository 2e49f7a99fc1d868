import { counted, labelOf, linesOf, percent, section, whole } from '../shared/base/wording.js';
import type { OrderAnswers } from '../shared/model/plan/orders.js';
import type { Plan } from '../shared/model/plan/plan.js';
import { EVACUEE_TYPES, TYPE_LABELS } from '../shared/model/scenario/scenario.js';
import { areaTable, facilityTable } from '../shared/outputs/phrases/area-table.js';
import { clearanceTestsInWords } from '../shared/outputs/phrases/clearance.js';
import { leadLines } from '../shared/outputs/phrases/lead.js';
import { phasingInWords } from '../shared/outputs/phrases/orders.js';
import * as phrases from '../shared/outputs/phrases/plan.js';
import { fateRows, queueCells, queueHeader, roadTimesInWords } from '../shared/outputs/phrases/road-test.js';
import { stormInWords } from '../shared/outputs/phrases/storm.js';
import type { PeriodSummary } from '../shared/pipeline/steps/solve-period.js';
import { columns } from './terminal.js';

const SHOWN = 5;

export function periodLine(summary: PeriodSummary): string {
  const { period, localTime, zonesWarned, peopleOut, peopleLeft, bottleneck, gap } = summary;
  const figures = `${counted(zonesWarned, 'zone')} warned, ${whole(peopleOut)} out, ${whole(peopleLeft)} left`;
  return `Period ${String(period).padStart(2)}  ${localTime}  ${figures}${gap ? `, gap ${percent(gap, 3)}` : ''}${bottleneck ? `; held back by ${bottleneck}` : ''}`;
}

function table([header, ...rows]: readonly string[][]): string[] {
  return rows.length > 0 ? columns([header, ...rows], '') : [];
}

/** What a manager needs to know, in a few lines. */
export function summaryLines(plan: Plan): string[] {
  const advice = phrases.routingAdvice(plan);
  return linesOf(
    '',
    plan.name,
    leadLines(plan),
    plan.changes && `Since the last plan: ${plan.changes.summary}`,
    advice,
  );
}

function orderDetails(plan: Plan, answers: OrderAnswers): string[] {
  return [
    ...section('By area', table(areaTable(plan))),
    ...section('Hospitals and nursing homes', table(facilityTable(plan))),
    ...section('What else was tested', [
      ...phasingInWords(answers, plan),
      ...clearanceTestsInWords(answers.everybody, plan.timeZone),
    ]),
  ];
}

function scheduleDetails(plan: Plan): string[] {
  const { totals, bottlenecks, fixes, policyCosts } = plan;
  const byType = EVACUEE_TYPES.map((type) => {
    const { population, evacuated, left } = totals[type];
    return [TYPE_LABELS[type], ...[population, evacuated, left].map(whole)];
  });
  const worst = phrases
    .worstOff(plan, SHOWN)
    .map((zone) => [labelOf({ id: zone.zone, name: zone.name }), ...phrases.leftCells(zone)]);
  const changes = phrases.zoneChanges(plan).map((change) => change.join(': '));
  const held = bottlenecks
    .slice(0, SHOWN)
    .map((row) => [row.name, whole(row.peopleHeld), phrases.bottleneckScope(row)]);
  return [
    ...section(`The schedule (${plan.method}, ${plan.routing} routes)`, [
      phrases.gapInWords(plan),
      ...table([['', 'People', 'Set out', 'Stay'], ...byType]),
    ]),
    ...section('Worst off', table([['Zone', 'Left', 'Of'], ...worst])),
    ...section('Held back by', table([['Road or buses', 'People', 'Where and when'], ...held])),
    ...section('Fix first', fixes.slice(0, SHOWN).map(phrases.fixInWords)),
    ...section('What the policies cost', policyCosts.map(phrases.policyCostInWords)),
    ...section('Changes, by zone', changes),
  ];
}

/** What --verbose adds. */
export function detailLines(plan: Plan): string[] {
  const { buses, fates, roadTest, answers, timeZone } = plan;
  const everybody = fates && fateRows(fates).map(({ label, people }) => [label, whole(people)]);
  const queues = roadTest?.queues.slice(0, SHOWN).map((row) => queueCells(row, timeZone)) ?? [];
  return [
    ...(answers ? orderDetails(plan, answers) : scheduleDetails(plan)),
    ...section(
      'Everybody in the region',
      linesOf(everybody && columns(everybody, ''), buses && phrases.busesInWords(buses)),
    ),
    ...section('Time', [
      ...stormInWords(plan),
      ...(roadTest ? roadTimesInWords(plan) : plan.clearance.map((row) => phrases.clearanceInWords(row, timeZone))),
    ]),
    ...section('Worst queues', table([queueHeader(timeZone), ...queues])),
    ...section('Assumed', plan.assumptions),
  ];
}
