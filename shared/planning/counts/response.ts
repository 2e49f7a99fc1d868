// How drivers leave, hour by hour, if they respond otherwise than was assumed. It works in hazards, −ln(1 − rate), which
// add up and scale where rates do not. Time is in slots of an hour or less from the start of period 1.

import { filled, groupBy, range, sumOf } from '../../base/arrays.js';
import { HOUR_MS, periodStart } from '../../base/clock.js';
import type { Pacing } from '../../model/plan/observed.js';
import { readinessAt } from '../../model/scenario/daylight.js';
import { ratesByRecord, shareBeforeOrder } from '../../model/scenario/record.js';
import { groupOf, peopleOf, type Scenario } from '../../model/scenario/scenario.js';
import type { PeriodRecord } from '../progress/progress.js';
import { deadlinesOf, type Region } from '../progress/region.js';
import type { RoadPeriod } from '../traffic/road-test.js';

export interface AreaResponse {
  zones: number[];
  drivers: number;
  /** By slot: the hazard with no warning, and what its warning adds. */
  unwarned: number[];
  prompted: number[];
}

export interface Assumed {
  start: number;
  slotHours: number;
  slotsAPeriod: number;
  /** By slot: how readily people set out, which is 1 by day and less by night. */
  waking: number[];
  areas: AreaResponse[];
}

export interface Factors {
  /** The factor on the hazard that a warning adds. */
  pace: number;
  /** The share of the drivers who will leave at all. */
  turnout: number;
  /** The factor on the hazard of those who leave with no warning. */
  shadow: number;
  /** The hazard, in an hour of daylight, of departures that the scenario's rates do not foresee at all. */
  unforeseen: number;
  /** By slot: a factor on every hazard, for late rushes and for lulls. */
  timing: readonly number[];
}

const hazardOf = (rate: number): number => -Math.log(Math.max(1e-4, 1 - rate));

/** The scenario's own response to the warnings that `records` gave. People go on leaving after a deadline. */
export function assumedResponse(
  region: Region,
  periods: readonly RoadPeriod[],
  records: readonly PeriodRecord[],
): Assumed {
  const { scenario } = region;
  const { settings, zones: allZones } = scenario;
  const slotsAPeriod = Math.ceil(settings.periodHours);
  const [start, slotHours] = [periodStart(settings, 1), settings.periodHours / slotsAPeriod];
  const deadlines = deadlinesOf(region);

  const areas = [...groupBy(allZones.keys(), (zone) => allZones[zone].area)].map(([area, zones]): AreaResponse => {
    const remaining = zones.map((zone) => peopleOf(allZones[zone], 'car'));
    const response: AreaResponse = { zones, drivers: sumOf(remaining, Number), unwarned: [], prompted: [] };
    const told = filled(zones.length, 0);
    for (const [at, { routes, conditions }] of periods.entries()) {
      const end = periodStart(settings, at + 2);
      const distinct = [...new Set(zones.map((zone) => conditions.rates[groupOf(zone, 'car')]))];
      const byRecord = new Map(distinct.map((rates) => [rates, ratesByRecord(scenario, area, at + 1, rates)]));
      let [before, unwarned, warned] = [1e-9, 0, 0];
      for (const [place, zone] of zones.entries()) {
        const group = groupOf(zone, 'car');
        before += remaining[place];
        if (!routes[zone]) continue;
        if (end <= deadlines[zone]) told[place] = records[at].warnings[group];
        const leaving = remaining[place] * (byRecord.get(conditions.rates[group])?.[told[place]] ?? 0);
        unwarned += Math.min(leaving, remaining[place] * (conditions.rates[group][0] ?? 0));
        warned += leaving;
        remaining[place] -= leaving;
      }
      const wait = shareBeforeOrder(scenario, area, at + 1);
      for (const slot of range(slotsAPeriod)) {
        const after = Math.max(0, (slot + 1) / slotsAPeriod - Math.max(wait, slot / slotsAPeriod)) / (1 - wait);
        response.unwarned.push(hazardOf(unwarned / before) / slotsAPeriod);
        response.prompted.push(after * (hazardOf(warned / before) - hazardOf(unwarned / before)));
      }
    }
    return response;
  });
  const middleOf = (slot: number): number => start + (slot + 0.5) * slotHours * HOUR_MS;
  const waking = range(periods.length * slotsAPeriod).map((slot) => readinessAt(middleOf(slot), settings.timeZone));
  return { start, slotHours, slotsAPeriod, waking, areas };
}

export function asAssumed({ waking }: Assumed): Factors {
  return { pace: 1, turnout: 1, shadow: 1, unforeseen: 0, timing: filled(waking.length, 1) };
}

function unwarnedIn(
  { waking, slotHours }: Assumed,
  area: AreaResponse,
  { shadow, unforeseen }: Factors,
  slot: number,
): number {
  return shadow * area.unwarned[slot] + unforeseen * waking[slot] * slotHours;
}

/** The people who set out, by area and then by slot. */
export function leavingUnder(assumed: Assumed, factors: Factors): number[][] {
  return assumed.areas.map((area) => {
    let willing = factors.turnout * area.drivers;
    return area.prompted.map((prompted, slot) => {
      const hazard = factors.timing[slot] * (factors.pace * prompted + unwarnedIn(assumed, area, factors, slot));
      const leaving = -willing * Math.expm1(-hazard);
      willing -= leaving;
      return leaving;
    });
  });
}

/** By period: how to change the scenario's rates so that as many leave as under `factors`. With no warning, `pace` is 1. */
export function pacingUnder(assumed: Assumed, factors: Factors): Pacing[] {
  const { areas, slotsAPeriod, waking } = assumed;
  const leaving = leavingUnder(assumed, factors);
  const remaining = areas.map(({ drivers }) => drivers);
  return range(waking.length / slotsAPeriod).map((period) => {
    let [prompted, assumedPrompted, unwarned, present] = [0, 0, 0, 1e-9];
    for (const slot of range(slotsAPeriod).map((within) => period * slotsAPeriod + within)) {
      for (const [at, area] of areas.entries()) {
        const [byWarning, byItself] = [factors.pace * area.prompted[slot], unwarnedIn(assumed, area, factors, slot)];
        const atHome = remaining[at] - leaving[at][slot] / 2;
        const share = byWarning / (byWarning + byItself || 1);
        prompted += share * leaving[at][slot];
        unwarned += (1 - share) * leaving[at][slot];
        assumedPrompted += atHome * area.prompted[slot];
        present += atHome / slotsAPeriod;
        remaining[at] -= leaving[at][slot];
      }
    }
    return { pace: assumedPrompted > 0 ? prompted / assumedPrompted : 1, unwarned: -Math.expm1(-unwarned / present) };
  });
}

export function atPacing(scenario: Scenario, pacing: readonly Pacing[]): Scenario {
  const car = scenario.responseRates.car.map((rates, at) => {
    const { pace, unwarned } = pacing[at];
    const added = (rate: number): number => Math.max(0, hazardOf(rate) - hazardOf(rates[0] ?? 0));
    return rates.map((rate) => (rate === null ? null : 1 - (1 - unwarned) * Math.exp(-pace * added(rate))));
  });
  return { ...scenario, responseRates: { ...scenario.responseRates, car } };
}
