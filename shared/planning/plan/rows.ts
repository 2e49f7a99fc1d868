// The tables of plan.json.

import { isDeepStrictEqual } from 'node:util';
import { filled, range, sum, sumOf } from '../../base/arrays.js';
import { HOUR_MS, localIso, periodStart } from '../../base/clock.js';
import { linkOf, streetsOf } from '../../model/network/network.js';
import type { Announcement } from '../../model/plan/orders.js';
import type { Assignment, PeriodRow, Plan, RouteChange, WarningRow, ZoneRow } from '../../model/plan/plan.js';
import { mayYetLeave } from '../../model/scenario/areas.js';
import { periodOf } from '../../model/scenario/record.js';
import { byType, groupOf, peopleOf, typeOf, zoneOf } from '../../model/scenario/scenario.js';
import type { Update } from '../../model/updates/update.js';
import { totalsByType } from '../bottlenecks/traffic.js';
import { announcedAt } from '../orders/areas.js';
import type { FinishedRun } from '../periods/finished-run.js';
import { afterArrivals, type PeriodRecord, reroutedFrom } from '../progress/progress.js';
import { deadlinesOf, type Region } from '../progress/region.js';
import type { Route } from '../routes/routes.js';
import { PLACE_TOLERANCE } from '../shelters/assignment.js';
import type { Forecast } from '../storm/forecast.js';
import { writerIn } from '../storm/winds.js';
import { zoneOutlook } from './storm.js';

const CLEARANCE_SHARES = [0.9, 0.95];

function routeRow({ scenario, network }: Region, zone: number, route: Route | null): Omit<RouteChange, 'period'> {
  const arcs = route?.arcs ?? [];
  return {
    zone: scenario.zones[zone].id,
    shelter: route && scenario.shelters[route.shelter].id,
    minutes: route?.minutes ?? 0,
    links: arcs.map((arc) => network.links.id[linkOf(arc)]),
    streets: streetsOf(network, arcs),
  };
}

export function assignmentRows({ situation, periods }: FinishedRun): Assignment[] {
  return periods[0].routes.flatMap((route, zone) => (route ? (routeRow(situation, zone, route) as Assignment) : []));
}

export function routeChangeRows({ situation, periods }: FinishedRun): RouteChange[] {
  return periods.slice(1).flatMap(({ period, routes }, before) =>
    reroutedFrom(periods[before].routes, routes).map(({ zone, route }) => ({
      period,
      ...routeRow(situation, zone, route),
    })),
  );
}

export function warningRows({ situation, periods }: FinishedRun): WarningRow[] {
  return periods.flatMap(({ period, warnings, evacuees }) =>
    range(warnings.length)
      .filter((group) => warnings[group] > 0 || evacuees[group] > 0)
      .map((group) => ({
        period,
        zone: situation.scenario.zones[zoneOf(group)].id,
        type: typeOf(group),
        warning: warnings[group],
        evacuees: evacuees[group],
      })),
  );
}

export function announcementRows({ situation: { scenario }, periods }: FinishedRun): Announcement[] {
  const { settings, present } = scenario;
  const write = (time: number): string => localIso(time, settings.timeZone);
  const recorded = (present?.record ?? []).map((entry): Announcement => {
    const { area, at, warning, kind, effective } = entry;
    return {
      area,
      period: periodOf(scenario, entry),
      at: write(at),
      warning,
      issued: true,
      kind,
      ...(effective > at && { effective: write(effective) }),
    };
  });
  const planned = (periods[periods.length - 1].after.announcements ?? []).map(({ area, period, warning }) => ({
    area,
    period,
    at: write(announcedAt(scenario, period)),
    warning,
  }));
  return [...recorded, ...planned].sort((a, b) => Date.parse(a.at) - Date.parse(b.at));
}

export function countZonesWarned({ warnings }: PeriodRecord): number {
  return range(warnings.length / 2).filter(
    (zone) => warnings[groupOf(zone, 'car')] + warnings[groupOf(zone, 'transit')] > 0,
  ).length;
}

/** Each version of an update is listed once, and a period names those that it knew. */
export function periodRows({ situation, periods }: FinishedRun): { periods: PeriodRow[]; updates: Update[] } {
  const { settings } = situation.scenario;
  const updates: Update[] = [];
  const positionOf = (update: Update): number => {
    const known = updates.findIndex((other) => isDeepStrictEqual(other, update));
    return known < 0 ? updates.push(update) - 1 : known;
  };
  const rows = periods.map((record): PeriodRow => {
    const { period, issued, quiet, bottleneck, gap, after } = record;
    return {
      period,
      start: localIso(periodStart(settings, period), settings.timeZone),
      end: localIso(periodStart(settings, period + 1), settings.timeZone),
      issued,
      quiet,
      zonesWarned: countZonesWarned(record),
      evacuated: totalsByType(record.evacuees),
      remaining: totalsByType(after.remaining),
      transitCapacity: record.conditions.transitCapacity,
      bottleneck,
      gap,
      updates: after.updates.map(positionOf),
    };
  });
  return { periods: rows, updates };
}

export function zoneRows({ situation, periods, left }: FinishedRun, forecast: Forecast | null): ZoneRow[] {
  const { zones, settings } = situation.scenario;
  const deadlines = deadlinesOf(situation);
  const write = writerIn(settings.timeZone);
  const rows = zones.map(
    (zone, at): ZoneRow => ({
      zone: zone.id,
      name: zone.name,
      ...(zone.area !== undefined && { area: zone.area }),
      population: byType((type) => peopleOf(zone, type)),
      evacuated: byType((type) => sumOf(periods, ({ evacuees }) => evacuees[groupOf(at, type)])),
      left: byType((type) => left[groupOf(at, type)]),
      adjustments: [],
      ...zoneOutlook(settings, forecast, at),
      deadline: write(deadlines[at]),
    }),
  );
  for (const { period, adjustments } of periods) {
    for (const { group, people } of adjustments)
      rows[zoneOf(group)].adjustments.push({ period, type: typeOf(group), people });
  }
  return rows;
}

export function shelterRows({ situation: { scenario }, periods, left }: FinishedRun): Plan['shelters'] {
  const { conditions, routes, after } = periods[periods.length - 1];
  const assigned = afterArrivals(scenario, after.sheltered, routes, mayYetLeave(scenario, left));
  const arrivals = periods.map((period) =>
    afterArrivals(scenario, filled(assigned.length, 0), period.routes, period.evacuees),
  );
  return scenario.shelters.map(({ id, name }, shelter) => {
    const carCapacity = conditions.shelters[shelter].closed ? 0 : conditions.shelters[shelter].carCapacity;
    const excess = assigned[shelter] - (carCapacity ?? Infinity);
    return {
      shelter: id,
      name,
      carCapacity,
      assigned: assigned[shelter],
      shortage: excess > 100 * PLACE_TOLERANCE ? excess : 0,
      arrivals: arrivals.map((own) => own[shelter]),
    };
  });
}

/** People are taken to leave evenly through a period. */
export function clearanceRows({ situation, periods, left }: FinishedRun): Plan['clearance'] {
  const { settings } = situation.scenario;
  const out = periods.map(({ evacuees }) => sum(evacuees));
  const deadline = deadlinesOf(situation).reduce((a, b) => Math.min(a, b));
  return CLEARANCE_SHARES.map((share) => {
    let needed = share * (sum(out) + sum(left));
    for (const [before, people] of out.entries()) {
      if (people > 0 && needed <= people) {
        const hours = (before + needed / people) * settings.periodHours;
        const instant = periodStart(settings, 1) + Math.ceil(hours * 60) * 60_000;
        const slackHours = deadline < Infinity ? (deadline - instant) / HOUR_MS : null;
        return { share, time: localIso(instant, settings.timeZone), hours, slackHours };
      }
      needed -= people;
    }
    return { share, time: null, hours: null, slackHours: null };
  });
}
