// What becomes of the people ordered out. Every figure here is of them alone, so that all rest on one count.

import { sumOf } from '../../base/arrays.js';
import { HOUR_MS, localLabel } from '../../base/clock.js';
import { areasInWords, listed, people, percent, whole } from '../../base/wording.js';
import { RESPONSES } from '../../model/plan/clearance.js';
import type { OrderAnswers } from '../../model/plan/orders.js';
import type { Plan } from '../../model/plan/plan.js';
import { firstDeadline, madeAt } from './agenda.js';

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
  const changes = (
    [
      [atHome - winds.atHome, 'at home'],
      [onRoad - winds.onRoad, 'on the road'],
    ] as const
  ).flatMap(([more, where]) =>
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
  const withoutBus = winds.withoutBus >= 0.5 ? [`${whole(winds.withoutBus)} without a bus`] : [];
  const where = listed([
    `${whole(winds.out)} are out`,
    `${whole(winds.atHome)} still at home`,
    `${whole(winds.onRoad)} on the road`,
    ...withoutBus,
  ]);
  const earlier = winds.earlier && { ...winds.earlier, at: laterOf(winds.earlier.at, madeAt(plan)) };
  return {
    name: 'Expected case',
    premise,
    safe,
    rest: [
      `By the time the winds most likely come, ${where}.`,
      ...earlierInWords({ ...expected, winds: { ...winds, earlier } }, plan.timeZone),
    ],
  };
}

const laterOf = (a: string, b: string): string => (Date.parse(a) > Date.parse(b) ? a : b);

/** Undefined where nobody is ordered out, and under the paper's methods. */
export function outlookOf(plan: Plan): Outlook | undefined {
  const { answers } = plan;
  if (!answers?.areas.length) return undefined;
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

/** The product's one clearance time, and the hours that are left for it. */
export function clearanceOf(plan: Plan): { hours: number; hoursLeft: number; text: string } | undefined {
  const [everybody, deadline] = [plan.answers?.everybody, firstDeadline(plan)];
  const hours = everybody?.hours ?? everybody?.clearance.at(-1)?.hours;
  if (!everybody || !deadline || everybody.people < 0.5 || !hours) return undefined;
  const hoursLeft = (Date.parse(deadline) - Date.parse(madeAt(plan))) / HOUR_MS;
  if (hoursLeft <= 0) return undefined;
  const who = `all${plan.periods[0].issued ? ' who are still there' : ''} set out within ${RESPONSES.medium} h`;
  const limit = everybody.bottleneck ? ` The bottleneck is ${everybody.bottleneck.road}.` : '';
  const isUrgent = hours <= hoursLeft && plan.answers?.wait?.canWait === false;
  const left = `${hours > hoursLeft ? 'Only ' : ''}${hoursLeft.toFixed(1)} h are left${isUrgent ? ', but people take far longer to set out' : ''}.`;
  return { hours, hoursLeft, text: `is the clearance time: the least that the roads need if ${who}. ${left}${limit}` };
}
