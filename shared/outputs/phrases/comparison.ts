// What the terminal and the page both say about a comparison.

import { type Notice, orderNotices } from '../../base/notice.js';
import { counted, linesOf, listed, percent, whole } from '../../base/wording.js';
import type { Fates } from '../../model/plan/road-test.js';
import type { ComparedPlan, Comparison } from '../../planning/comparison/comparison.js';
import { FATE_LABELS } from './road-test.js';

const NONE = '-';

const FIGURES: Record<string, (compared: ComparedPlan) => string> = {
  ...Object.fromEntries(
    Object.entries(FATE_LABELS).map(([fate, label]) => [
      label,
      ({ plan }: ComparedPlan) => whole(plan.fates?.[fate as keyof Fates] ?? 0),
    ]),
  ),
  'Safe if none follows the routes': ({ plan }) => whole(plan.safeIfNoneFollows ?? plan.safe ?? 0),
  'Set out': ({ plan }) => whole(plan.evacuated),
  'Upper bound on that': ({ plan }) => whole(plan.upperBound),
  'Person-hours on the road': ({ plan }) => whole(plan.roadTest?.personHours ?? 0),
  'Hours to clear 99%': ({ plan }) => plan.roadTest?.clearance[1].hours?.toFixed(1) ?? NONE,
  'Median trip, minutes': ({ plan }) => plan.roadTest?.tripMinutes?.median.toFixed(1) ?? NONE,
  'Safe under stress, median': ({ stress }) => whole(stress.evacuated.median),
  'Safe in 9 trials of 10': ({ stress }) => `${whole(stress.evacuated.low)} to ${whole(stress.evacuated.high)}`,
  'Chance of any overload': ({ plan, stress }) => (plan.method === 'orders' ? NONE : percent(stress.anyOverload, 0)),
};

/** A header, then a row for each figure, with a column for each plan. */
export function sideBySide({ plans }: Comparison): string[][] {
  return [
    ['', ...plans.map(({ label }) => label)],
    ...Object.entries(FIGURES)
      .map(([name, figure]) => [name, ...plans.map(figure)])
      .filter((row, at) => at === 0 || row.slice(1).some((cell) => cell !== '0')),
  ];
}

export function overloadRows({ stress }: ComparedPlan, most: number): string[][] {
  return [
    ['Road or buses', 'Chance', 'People too many'],
    ...stress.bottlenecks
      .slice(0, most)
      .map(({ name, chance, meanExcess }) => [name, percent(chance, 0), whole(meanExcess)]),
  ];
}

/** A notice that only some plans have names them. All warnings overloads by design, which its column already says. */
export function comparisonNotices({ plans }: Comparison): Notice[] {
  const planned = plans.filter(({ plan }) => plan.method !== 'all-warnings');
  return orderNotices(planned.flatMap(({ plan }) => plan.notices)).map((notice) => {
    const owners = planned.filter(({ plan }) => plan.notices.some(({ message }) => message === notice.message));
    const label = owners.length < planned.length ? `${listed(owners.map((own) => own.label))}: ` : '';
    return { ...notice, message: label + notice.message };
  });
}

export function comparisonNotes({ trials, rateError, plans }: Comparison): string[] {
  return linesOf(
    'Every plan is judged by the road test, and by the bus simulation where there are stops.',
    plans.some(({ plan }) => plan.method === 'orders') &&
      'Under orders, drivers choose their own way, most go on to an exit, and only the areas to evacuate are warned.',
    `Stress: each schedule is sent unchanged in ${counted(trials, 'trial')}, with response rates that are wrong by ${percent(rateError, 0)} (one standard deviation), largely alike across zones and periods.`,
    'Up to 30 trials, from the slowest response to the fastest, get a coarse road test. An overload is more people in a period than a road or the buses have room for, who then queue.',
    'A plan that fills a road exactly overloads it whenever rates run high. --capacity-share 0.85 leaves headroom.',
  );
}
