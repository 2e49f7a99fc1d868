// What becomes of the people ordered out. Every figure here is of them alone, so that all rest on one count.

import { sumOf } from '../../base/arrays.js';
import { HOUR_MS, localLabel } from '../../base/clock.js';
import { areasInWords, listed, people, percent, whole } from '../../base/wording.js';
import { madeAt } from '../../model/plan/actions.js';
import { RESPONSES } from '../../model/plan/clearance.js';
import type { OrderAnswers } from '../../model/plan/orders.js';
import type { Plan } from '../../model/plan/plan.js';
import { firstDeadline } from './actions.js';
import { trafficInWords } from './clearance.js';

export interface Case {
  name: string;
  premise: string;
  safe: number;
  /** Sentences on the others. */
  rest: string[];
}

export interface Outlook {
  ordered: number;
  areas: string[];
  cases: [planning: Case, expected: Case];
}

function planningCase({ observed }: Plan, { areas }: OrderAnswers, ordered: number): Case {
  const safe = Math.round(sumOf(areas, (area) => area.safe));
  const staying = Math.min(ordered - safe, Math.round(ordered - sumOf(areas, ({ setOut }) => setOut)));
  const parts = [
    staying > 0 && `${whole(staying)} have not set out`,
    ordered - safe - staying > 0 && `${whole(ordered - safe - staying)} have set out but are not safe`,
  ].filter((part) => part !== false);
  const premise = observed?.pacing ? 'at the pace that the counts show' : 'all respond promptly';
  const rest = parts.length > 0 ? [`By then ${listed(parts)}.`] : [];
  return { name: 'Planning case', premise, safe, rest };
}

function earlierInWords({ winds }: OrderAnswers['expected'], timeZone: string): string[] {
  if (!winds?.earlier) return [];
  const { at, areas, atHome, onRoad } = winds.earlier;
  const moves = { 'at home': atHome - winds.atHome, 'on the road': onRoad - winds.onRoad };
  const changes = Object.entries(moves).flatMap(([where, more]) =>
    Math.abs(more) < 0.5 ? [] : `${whole(Math.abs(more))} ${more > 0 ? 'more' : 'fewer'} ${where}`,
  );
  const effect = changes.length > 0 ? `leave ${listed(changes)}` : 'change neither';
  return [`Ordering ${areasInWords(areas)} earlier, at ${localLabel(at, timeZone)}, would ${effect}.`];
}

function expectedCase(plan: Plan, { expected }: OrderAnswers, ordered: number): Case {
  const { turnout, setOut, stay, winds } = expected;
  // Release 2 counted those who leave unordered too. Taking them all off errs on the low side.
  const safe = Math.round(expected.safeOrdered ?? Math.max(0, expected.safe - Math.max(0, setOut - (ordered - stay))));
  const premise = `${percent(turnout, 0)} go${winds ? ', most of them late' : ''}`;
  if (!winds) return { name: 'Expected case', premise, safe, rest: [`${whole(stay)} stay at home.`] };
  const others = [
    `${whole(winds.onRoad)} are on the road`,
    ...(winds.withoutBus >= 0.5 ? [`${whole(winds.withoutBus)} are without a bus`] : []),
  ];
  const rest = [`When the winds most likely come, ${listed(others)}.`, ...earlierInWords(expected, plan.timeZone)];
  return { name: 'Expected case', premise, safe, rest };
}

/** For those who plan the rescue: the one figure of who is left, which is the expected case's. */
export function atHomeInWords({ answers, phase }: Plan): string[] {
  const winds = answers?.expected.winds;
  if (!winds || phase === 'after') return [];
  const parts = winds.areas.map(({ area, atHome }) => `${whole(atHome)} in ${areasInWords([area])}`);
  const where = parts.length > 1 ? `: ${listed(parts, 8)}` : '';
  return [`Expect ${people(winds.atHome)} under the order to be still at home when the winds come${where}.`];
}

/** Undefined where nobody is ordered out, once the storm has passed, and under the paper's methods. */
export function outlookOf(plan: Plan): Outlook | undefined {
  const { answers } = plan;
  if (!answers?.areas.length || plan.phase === 'after') return undefined;
  const ordered = Math.round(sumOf(answers.areas, (area) => area.people));
  return {
    ordered,
    areas: answers.areas.map(({ area }) => area),
    cases: [planningCase(plan, answers, ordered), expectedCase(plan, answers, ordered)],
  };
}

export function shareSafe({ safe }: Case, { ordered }: Outlook): string {
  return percent(safe < ordered ? safe / ordered : 1, 0);
}

export function orderedInWords({ ordered, areas }: Outlook): string {
  return `${people(ordered)} are to leave ${areasInWords(areas)}.`;
}

export function outlookInWords(outlook: Outlook): string[] {
  return [
    orderedInWords(outlook),
    ...outlook.cases.map((own) =>
      [
        `${own.name} (${own.premise}): ${whole(own.safe)} are safe by the deadline (${shareSafe(own, outlook)}).`,
        ...own.rest,
      ].join(' '),
    ),
  ];
}

interface ClearanceLine {
  hours: number;
  hoursLeft: number;
  /** It follows the hours. */
  text: string;
}

/** The clearance time that the decision rests on, which is the longer of ours and the official one, beside the other. */
export function clearanceOf(plan: Plan): ClearanceLine | undefined {
  const [everybody, official, deadline] = [plan.answers?.everybody, plan.answers?.official, firstDeadline(plan)];
  const ours = everybody?.hours ?? everybody?.clearance.at(-1)?.hours;
  if (!everybody || !deadline || everybody.people < 0.5 || !ours) return undefined;
  const hoursLeft = (Date.parse(deadline) - Date.parse(madeAt(plan))) / HOUR_MS;
  if (hoursLeft <= 0) return undefined;
  const hours = Math.max(ours, official?.hours ?? 0);
  const left = `${hours > hoursLeft ? 'Only ' : ''}${hoursLeft.toFixed(1)} h are left.`;
  const who = `all${plan.periods[0].issued ? ' who are still there' : ''} set out within ${RESPONSES.medium} h`;
  const simulated = `${trafficInWords(everybody.throughTraffic)}, if ${who}`;
  const limit = everybody.bottleneck ? ` The bottleneck is ${everybody.bottleneck.road}.` : '';
  const line = (text: string): ClearanceLine => ({ hours, hoursLeft, text });
  const isWarned = plan.notices.some(({ code }) => code === 'little-margin');
  const unofficial = isWarned ? '' : ' The county has entered no official time, so take this as the least to allow.';
  if (!official) return line(`is the simulated clearance time, ${simulated}. ${left}${limit}${unofficial}`);
  const { area, hours: entered, source } = official.entered;
  const study = `the official time of ${entered} h up to ${areasInWords([area])}${source ? ` (${source})` : ''}`;
  if (hours === ours)
    return line(`is the simulated clearance time, ${simulated}. It is no shorter than by ${study}. ${left}${limit}`);
  const late =
    official.onTheRoad >= 0.5 ? `, and ${whole(official.onTheRoad)} are still in their cars at the deadline` : '';
  const text = `is the clearance time by ${study}. Stormcall's own is ${ours.toFixed(1)} h, ${simulated}. ${left} On roads as slow as the official time, ${whole(official.safe)} are safe${late}.`;
  return { hours, hoursLeft, text };
}
