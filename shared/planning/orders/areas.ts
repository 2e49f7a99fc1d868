import { maxBy, range, sumOf } from '../../base/arrays.js';
import { instantOf, localHour, periodAt, periodStart } from '../../base/clock.js';
import { announcementsOf, type Plan } from '../../model/plan/plan.js';
import { areasToEvacuate } from '../../model/scenario/areas.js';
import { orderIn, periodOf, recordOf } from '../../model/scenario/record.js';
import { EVACUEE_TYPES, peopleOf, type Scenario } from '../../model/scenario/scenario.js';
import { isOfficial, SOURCE_COUNT_OF, WARNING_COUNT } from '../../model/scenario/warnings.js';
import type { Settings } from '../../model/settings/manifest.js';

export interface Step {
  period: number;
  warning: number;
}

/** One area's announcements, in order. */
export type Steps = readonly Step[];

/** By area to evacuate. */
export type Orders = readonly Steps[];

export interface Area {
  name: string;
  zones: number[];
  people: number;
  /** The warnings that have rates for every type of people in it. */
  warnings: number[];
  /** Undefined if none of them is official. */
  fullest?: number;
  /** What `orders.fixed` and `--order` say, which may be nothing. */
  fixed: Steps;
  recorded: Steps;
}

/** The warnings that some zones can all have, and the fullest with the official source and without it. */
export function warningsFor(
  { settings, zones: all, responseRates }: Scenario,
  zones: readonly number[],
): Pick<Area, 'warnings' | 'fullest'> & { advice?: number } {
  const types = EVACUEE_TYPES.filter((type) => zones.some((zone) => peopleOf(all[zone], type) > 0));
  const warnings = range(WARNING_COUNT).filter(
    (warning) => warning > 0 && types.every((type) => responseRates[type][0][warning] !== null),
  );
  const meanRate = (warning: number): number =>
    sumOf(types, (type) => sumOf(responseRates[type], (rates) => rates[warning] ?? 0)) / (2 * settings.periods + 1);
  const fullestOf = (some: number[]): number | undefined =>
    maxBy(some, (warning) => SOURCE_COUNT_OF[warning] + meanRate(warning));
  return {
    warnings,
    fullest: fullestOf(warnings.filter(isOfficial)),
    advice: fullestOf(warnings.filter((warning) => !isOfficial(warning))),
  };
}

/** The record's advice and order to an area. Advice that is still to come must not hold back an order. */
function recordedSteps(scenario: Scenario, area: string): Steps {
  const entries = recordOf(scenario, area);
  const order = orderIn(entries);
  const advice = entries.find(
    ({ at, warning }) => warning > 0 && at <= (order?.at ?? (scenario.present?.opensAt as number)),
  );
  const steps = [...new Set([advice, order])].flatMap((entry) =>
    entry ? { period: periodOf(scenario, entry), warning: entry.warning } : [],
  );
  return steps.filter(({ period }, at) => period !== steps[at + 1]?.period);
}

/** A plan's announcements in the form that the search uses. */
export function ordersIn(scenario: Scenario, plan: Plan): Orders {
  const planned = announcementsOf(plan).filter(({ issued }) => !issued);
  return areasToEvacuate(scenario).map((name) => [
    ...recordedSteps(scenario, name),
    ...planned.flatMap(({ area, period, warning }) => (area === name ? { period, warning } : [])),
  ]);
}

export function areasToOrder(scenario: Scenario): Area[] {
  const { settings, zones: all } = scenario;
  return areasToEvacuate(scenario).map((name) => {
    const zones = range(all.length).filter((zone) => all[zone].area === name);
    const { warnings, fullest } = warningsFor(scenario, zones);
    const fixed = settings.orders.fixed
      .filter(({ area }) => area === name)
      .map(({ at, warning }) => ({
        period: periodAt(settings, instantOf(at, settings.timeZone)),
        warning: warning ?? (fullest as number),
      }))
      .sort((a, b) => a.period - b.period);
    const people = sumOf(zones, (zone) => all[zone].population);
    return { name, zones, people, warnings, fullest, fixed, recorded: recordedSteps(scenario, name) };
  });
}

export function isWithinHours({ orders: { hours }, timeZone }: Settings, time: number): boolean {
  return localHour(time, timeZone) >= hours[0] && localHour(time, timeZone) <= hours[1];
}

export function mayAnnounce(settings: Settings, period: number, at = periodStart(settings, period)): boolean {
  return (period === 1 && !settings.standing) || isWithinHours(settings, at);
}

/** When an announcement in a period is made. */
export function announcedAt({ settings, present }: Pick<Scenario, 'settings' | 'present'>, period: number): number {
  return Math.max(periodStart(settings, period), present?.opensAt ?? -Infinity);
}

export function orderOf(steps: Steps): Step | undefined {
  return steps.find(({ warning }) => isOfficial(warning));
}

export function warningIn(steps: Steps, period: number): number {
  return steps.findLast((step) => step.period <= period)?.warning ?? 0;
}

export function withoutAdvice(orders: Orders): Orders {
  return orders.map((steps) => steps.filter(({ warning }) => isOfficial(warning)));
}

/** Moves an area's order to another period. Announcements that it passes merge into it, except for the first `kept`, which were made. */
export function withOrderIn(steps: Steps, period: number, kept = 0): Steps {
  const order = orderOf(steps) as Step;
  return [
    ...steps.filter((step, at) => at < kept || step.period < Math.min(period, order.period)),
    { period, warning: warningIn(steps, Math.max(period, order.period)) },
    ...steps.filter((step) => step.period > Math.max(period, order.period)),
  ];
}
