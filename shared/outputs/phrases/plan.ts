// Sentences about a plan that the terminal, the report and the notifications share.

import { groupBy, sumOf } from '../../base/arrays.js';
import { localLabel } from '../../base/clock.js';
import { counted, people, percent, periodRanges, whole } from '../../base/wording.js';
import type { Clearance, Fix, Plan, PolicyCost, ZoneChange, ZoneRow } from '../../model/plan/plan.js';
import { announcementsOf } from '../../model/plan/plan.js';
import { TYPE_LABELS } from '../../model/scenario/scenario.js';
import { warningInWords } from '../../model/scenario/warnings.js';

const POLICY_LABELS: Record<string, string> = {
  neverStepDown: 'Never step down',
  sameWarning: 'One warning for both types',
  minimumShare: 'The minimum share',
  capacityShare: 'Headroom',
  weights: 'Priority weights',
  deadlines: 'Zone deadlines',
  shadowEvacuation: 'Shadow evacuation',
};

/** All whom the plan is meant to get out, and any others who set out. */
export function peopleAtRisk({ population, adjustment, fates, foundAtHome = 0 }: Plan): number {
  return population + adjustment - foundAtHome - (fates?.notOrdered ?? 0);
}

export function headline(plan: Plan): string {
  const { fates, evacuated, population, left } = plan;
  const ofAll = (count: number, all: number, how: string): string =>
    `${whole(count)} of ${people(all)} get out ${how}${all > 0 ? ` (${percent(count / all)})` : ''}`;
  if (!fates)
    return `${ofAll(evacuated, population, 'by the schedule, with no road test')}. Left behind: ${whole(left)}.`;
  if (plan.answers?.areas.length === 0) return 'Nobody is ordered out.';
  const atRisk = peopleAtRisk(plan);
  return `Safe: ${ofAll(fates.safe, atRisk, 'in time')}. Not safe: ${whole(Math.round(atRisk) - Math.round(fates.safe))}.`;
}

export function busesInWords({ wanted, carried }: NonNullable<Plan['buses']>): string {
  return `Wanted a bus: ${whole(wanted)}. Carried in simulation: ${whole(carried)}.`;
}

export function gapInWords({ method, upperBound, evacuated, periods }: Plan): string {
  if (method === 'all-warnings')
    return `Within the capacity of these routes, at most ${whole(upperBound)} could set out.`;
  const where = `on these routes${periods[0].issued ? ', given the periods already issued,' : ''}`;
  const gap = upperBound - evacuated;
  return gap < 0.5
    ? `Proven: no schedule ${where} has more people set out.`
    : `Proven: no schedule ${where} has more than ${whole(upperBound)} set out, so this one is within ${people(gap)} of the best.`;
}

function leftIn({ left }: ZoneRow): number {
  return left.car + left.transit;
}

/** How many are left in a zone, and of how many. */
export function leftCells(zone: ZoneRow): string[] {
  return [leftIn(zone), zone.population.car + zone.population.transit].map(whole);
}

export function worstOff(plan: Plan, count: number): ZoneRow[] {
  const ordered = new Set<string | undefined>(announcementsOf(plan).map(({ area }) => area));
  return plan.zones
    .filter((zone) => leftIn(zone) >= 0.5 && (plan.method !== 'orders' || ordered.has(zone.area)))
    .sort((a, b) => leftIn(b) - leftIn(a))
    .slice(0, count);
}

/** Advice, when roads hold back a shortest-route plan. */
export function routingAdvice({ routing, method, bottlenecks }: Plan): string | undefined {
  if (method === 'orders') return undefined;
  const held = sumOf(bottlenecks, ({ link, peopleHeld }) => (link === null ? 0 : peopleHeld));
  if (routing === 'balanced')
    return 'The routes are balanced: the gain assumes that drivers follow the streets given for their zone.';
  return held >= 1 && method !== 'all-warnings'
    ? `Full roads hold back ${people(held)}. Try --routing balanced, which spreads the routes.`
    : undefined;
}

export function clearanceInWords({ share, time, hours, slackHours }: Clearance, timeZone: string): string {
  if (time === null || hours === null) return `${percent(share, 0)} set out: not reached.`;
  const slack =
    slackHours === null
      ? ''
      : `, ${Math.abs(slackHours).toFixed(1)} h ${slackHours < 0 ? 'after' : 'of slack before'} the first deadline`;
  return `${percent(share, 0)} set out by ${localLabel(time, timeZone)}, after ${hours.toFixed(1)} h${slack}.`;
}

export function policyCostInWords({ policy, people: cost }: PolicyCost): string {
  return `${POLICY_LABELS[policy] ?? policy}: ${Math.abs(cost) < 0.5 ? 'costs nobody' : `${people(Math.abs(cost))} ${cost > 0 ? 'fewer' : 'more'} set out`}.`;
}

export function fixInWords({ action, estimatedGain, confirmedGain }: Fix): string {
  return `${action}: ${whole(confirmedGain ?? estimatedGain)} more set out (${confirmedGain === null ? 'estimated' : 'confirmed by solving again'}).`;
}

function changeInWords({ warnings, route, leftBefore, leftAfter }: ZoneChange): string {
  const alike = groupBy(
    warnings,
    ({ type, before, after }) => `${TYPE_LABELS[type]}: ${warningInWords(after)}, was ${warningInWords(before)}`,
  );
  return [
    ...[...alike].map(([what, own]) => `${what} (${periodRanges(own.map(({ period }) => period))}).`),
    route &&
      (route.shelterAfter === null
        ? `Cut off from period ${route.period}.`
        : `From period ${route.period}, to ${route.shelterAfter} by ${route.streets.join(', ') || 'no road'}.`),
    Math.abs(leftAfter - leftBefore) >= 0.5 && `Left: ${whole(leftAfter)}, was ${whole(leftBefore)}.`,
  ]
    .filter(Boolean)
    .join(' ');
}

/** Zone by zone. Orders go to whole areas, and their drivers find their own way, so the summary says all of those. */
export function zoneChanges({ changes, zones, answers }: Plan): [name: string, change: string][] {
  const names = new Map(zones.map(({ zone, name }) => [zone, name]));
  return answers ? [] : (changes?.zones ?? []).map((own) => [names.get(own.zone) as string, changeInWords(own)]);
}

export function bottleneckScope({ zones, periods }: Plan['bottlenecks'][number]): string {
  return `${counted(zones.length, 'zone')}, ${periodRanges(periods)}`;
}
