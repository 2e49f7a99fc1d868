// Which of a counter's hours can be believed. One that has failed, or stands in a jam, would read as nobody leaving.

import { sumOf } from '../../base/arrays.js';
import { HOUR_MS } from '../../base/clock.js';
import type { Count } from '../../import/live/count-rows.js';
import type { CounterSeries } from '../../import/live/counts.js';
import { linkOf, type Network } from '../../model/network/network.js';
import type { Assumed } from './response.js';

export type Fault = 'dead' | 'stuck' | 'jammed' | 'impossible';

/** One slot's counts. Rates are vehicles an hour. */
export interface Reading {
  /** The hours of the slot that were counted, and are believed. */
  hours: number;
  rate: number;
  usual: number;
}

export interface Screened {
  name: string;
  arcs: readonly number[];
  /** One reading for each slot that has begun. */
  readings: Reading[];
  /** Whether `usual` is only a guess from the size of the road. */
  isGuessed: boolean;
  /** The hours that were left out. */
  faults: Map<Fault, number>;
}

/** A counter is dead below this share of its usual traffic, or of a guess at it. Even an emptying town has more. */
const LEAST_SHARE = { usual: 0.15, guessed: 0.03 };
const STUCK = { counts: 4, minutes: 240 };
/** By day, a fall to `share` of the last reading means a jam or a failure, which is taken to last `hours` at most. */
const COLLAPSE = { share: 0.4, fromRate: 100, hours: 12 };
const MOST_TIMES_CAPACITY = 3;
/** The guess at an ordinary hour of daylight: this share of a day's traffic, or failing that of the road's capacity. */
const ORDINARY = { ofDay: 0.06, ofCapacity: 0.15 };

function stuckCounts(counts: readonly Count[]): Set<Count> {
  const runs: Count[][] = [];
  for (const [at, count] of counts.entries()) {
    if (count.vehicles !== counts[at - 1]?.vehicles) runs.push([]);
    runs[runs.length - 1].push(count);
  }
  return new Set(
    runs.filter((run) => run.length >= STUCK.counts && sumOf(run, ({ minutes }) => minutes) >= STUCK.minutes).flat(),
  );
}

export function screen(
  { name, arcs, counts }: CounterSeries,
  { links }: Network,
  assumed: Assumed,
  slots: number,
): Screened {
  const { start, slotHours, waking } = assumed;
  const capacity = sumOf(arcs, (arc) => links.lanes[linkOf(arc)] * links.capacity[linkOf(arc)]);
  const guess = ORDINARY.ofDay * sumOf(arcs, (arc) => links.aadt[linkOf(arc)]) || ORDINARY.ofCapacity * capacity;
  const isGuessed = counts.filter(({ usual }) => usual === undefined).length > counts.length / 2;
  const faults = new Map<Fault, number>();
  const leaveOut = (fault: Fault, hours: number): void => void faults.set(fault, (faults.get(fault) ?? 0) + hours);

  const sums = waking.slice(0, slots).map(() => ({ hours: 0, vehicles: 0, usual: 0 }));
  const stuck = stuckCounts(counts);
  for (const count of counts) {
    const [from, hours] = [(count.start - start) / HOUR_MS, count.minutes / 60];
    const { vehicles, usual } = count;
    if (vehicles === 0 && (stuck.has(count) || (usual ?? 0) >= 5)) leaveOut('dead', hours);
    else if (stuck.has(count)) leaveOut('stuck', hours);
    else if (vehicles > MOST_TIMES_CAPACITY * capacity * hours) leaveOut('impossible', hours);
    else {
      for (let slot = Math.floor(from / slotHours); slot < Math.min(slots, (from + hours) / slotHours); slot++) {
        const within = Math.min(from + hours, (slot + 1) * slotHours) - Math.max(from, slot * slotHours);
        sums[slot].hours += within;
        sums[slot].vehicles += (within * vehicles) / hours;
        sums[slot].usual += within * (usual === undefined ? guess * waking[slot] : usual / hours);
      }
    }
  }

  let lastBelieved: { slot: number; rate: number } | undefined;
  let isCollapsed = false;
  const readings = sums.map(({ hours, vehicles, usual }, slot): Reading => {
    if (hours < 1e-6) return { hours: 0, rate: 0, usual: isGuessed ? guess * waking[slot] : 0 };
    const reading = { hours: Math.min(hours, slotHours), rate: vehicles / hours, usual: usual / hours };
    const since = (slot - (lastBelieved?.slot ?? -Infinity)) * slotHours;
    const isLow =
      lastBelieved !== undefined &&
      lastBelieved.rate >= COLLAPSE.fromRate &&
      reading.rate < COLLAPSE.share * lastBelieved.rate;
    isCollapsed = isLow && (isCollapsed ? since <= COLLAPSE.hours : since <= 2 && waking[slot] === 1);
    const isDead = vehicles === 0 || reading.rate < LEAST_SHARE[isGuessed ? 'guessed' : 'usual'] * reading.usual;
    if (!isDead && !isCollapsed) {
      lastBelieved = { slot, rate: reading.rate };
      return reading;
    }
    leaveOut(isDead ? 'dead' : 'jammed', hours);
    return { ...reading, hours: 0 };
  });
  return { name, arcs, readings, isGuessed, faults };
}
