// Finds the factors, such as pace and turnout, that best explain the traffic counts. Each factor is a bounded function of
// one number, its draw, which is taken to be standard normal before any count is seen. A miss is the gap between a count
// and what the factors predict. The spreads below are judgments, since no real evacuation's counts were at hand.

import { filled, groupBy, meanOf, range, sum, sumOf } from '../../base/arrays.js';
import type { RoadTest } from '../traffic/road-test.js';
import { likeliest, spreadOf } from './least-squares.js';
import { type Assumed, asAssumed, type Factors, leavingUnder } from './response.js';
import type { Screened } from './screen.js';
import { ceilingsOf, type Sight, sightsOf } from './sight.js';

/** How far each factor may stray, as the standard deviation of its logarithm. */
const SPREAD = {
  pace: 1.4,
  shadow: 0.7,
  unforeseen: 1.5,
  /** How much the pace may change in a day. */
  trend: 0.8,
  /** How much the pace may rise or fall for one stretch of hours. */
  rush: 0.35,
  /** How much the pace by night may differ from the assumed one. */
  night: 0.8,
  ordinary: 0.2,
  ordinaryTrend: 0.4,
  /** How much the cars for each person may differ from the scenario's. */
  cars: 0.07,
  /** How much the share who take one road may differ from the road test's. */
  road: 0.2,
  /** How much one counter's ordinary traffic may differ from its usual figure, or from a guess at that. */
  counterOrdinary: { usual: 0.1, guessed: 0.9 },
  /** The chance variation in one stretch of counts, among the evacuees and in the ordinary traffic. */
  noise: { leavers: 0.08, usual: 0.1, guessed: 0.3 },
};
/** Each factor's value before any count is seen. Surveys find people far slower than a plan's rates. */
const CENTRE = { pace: 0.4, trend: 0.3, unforeseen: 0.0003, ordinary: 0.95, ordinaryTrend: -0.3 };
const LEAST_TURNOUT = 0.3;
/** Counts are compared in stretches of at least `hours`. Each has a rush or a lull, of which the next retains `kept`. */
const STRETCH = { hours: 3, most: 24, kept: 0.7 };
/** The draws begin with this many factors. Then come one for each stretch's rush, and two for each counter. */
const SHARED_DRAWS = 9;
const COUNTERS = { most: 16, leastShare: 0.01, mainShare: 0.15 };
/** A road may be full at this share of the most that it carries in the road test, since real roads carry less. */
const FULL_SHARE = 0.75;
/** The degrees of freedom of the misses' t distribution. Its long tails keep a few wild counts from ruling the fit. */
const DEGREES_OF_FREEDOM = 4;

/** Turns a logarithm into a factor, which stays between e^−4 and e^4. */
const scale = (logarithm: number): number => Math.exp(4 * Math.tanh(logarithm / 4));

export interface FittedCounter extends Screened, Sight {
  /** By slot: the vehicles an hour that can pass. On a full road this is about the count, so more may have wanted to. */
  room: number[];
}

export interface Fit {
  counters: FittedCounter[];
  /** The slots in which the roads may have been full. */
  full: Set<number>;
  factors: Factors;
  ordinary: number;
  /** The median miss, in standard deviations. */
  miss: number;
  /** For each of some times, in slots: the people gone, and the standard deviation of its logarithm. */
  goneBy(times: readonly number[]): { gone: number; spread: number }[];
  /** By slot: the vehicles in the counts that were used, and those that the assumed rates would give. */
  vehicles: { counted: number; planned: number }[];
}

export function goneBy(leaving: readonly number[][], times: readonly number[]): number[] {
  const bySlot = leaving[0].map((_, slot) => sumOf(leaving, (ofArea) => ofArea[slot]));
  return times.map((time) => sumOf(bySlot, (people, slot) => people * Math.min(1, Math.max(0, time - slot))));
}

class CountModel {
  readonly stretchSlots: number;
  private readonly stretches: number;

  /** `slots` is the number of slots that have begun. */
  constructor(
    private readonly assumed: Assumed,
    private readonly slots: number,
  ) {
    const { slotHours, slotsAPeriod } = assumed;
    const least = Math.max(STRETCH.hours / slotHours, slots / STRETCH.most);
    this.stretchSlots = Math.ceil(least / slotsAPeriod - 1e-9) * slotsAPeriod;
    // Three stretches lie past the counts, so that the forecast's range allows for rushes still to come.
    this.stretches = Math.ceil(slots / this.stretchSlots) + 3;
  }

  firstDraws(counters: number): number[] {
    return filled(SHARED_DRAWS + this.stretches + 2 * counters, 0);
  }

  factorsOf(draws: readonly number[]): Factors {
    const { slots, stretchSlots, stretches, assumed } = this;
    const [pace, turnout, shadow, unforeseen, trend] = draws;
    const rushes: number[] = [];
    for (const draw of draws.slice(SHARED_DRAWS, SHARED_DRAWS + stretches))
      rushes.push(
        rushes.length === 0 ? draw : STRETCH.kept * rushes[rushes.length - 1] + Math.sqrt(1 - STRETCH.kept ** 2) * draw,
      );
    return {
      pace: CENTRE.pace * scale(SPREAD.pace * pace),
      turnout: LEAST_TURNOUT + (1 - LEAST_TURNOUT) / (1 + Math.exp(-1.2 - 1.4 * turnout)),
      shadow: scale(SPREAD.pace * pace + SPREAD.shadow * shadow),
      unforeseen: CENTRE.unforeseen * scale(SPREAD.unforeseen * unforeseen),
      timing: assumed.waking.map((waking, slot) => {
        const night = waking < 1 ? SPREAD.night * draws[8] : 0;
        const days = (Math.min(slot, stretches * stretchSlots) - slots / 2) * (assumed.slotHours / 24);
        const rush = rushes[Math.min(stretches - 1, Math.floor(slot / stretchSlots))];
        return scale((CENTRE.trend + SPREAD.trend * trend) * days + SPREAD.rush * rush + night);
      }),
    };
  }

  ordinaryOf(draws: readonly number[], slot = this.slots / 2): number {
    const days = (slot * this.assumed.slotHours) / 24;
    return (
      CENTRE.ordinary *
      scale(SPREAD.ordinary * draws[5] + (CENTRE.ordinaryTrend + SPREAD.ordinaryTrend * draws[6]) * days)
    );
  }

  /** The vehicles that a counter should count in each slot. Those that a full road cannot take pass later. */
  vehiclesAt(
    counter: FittedCounter,
    leaving: readonly number[][],
    cars: number,
    ordinary: (slot: number) => number,
  ): number[] {
    const { slotHours, slotsAPeriod } = this.assumed;
    const demand = counter.readings.map(
      ({ usual }, slot) => usual * ordinary(slot) * slotHours + counter.through[slot],
    );
    for (const [area, sight] of counter.areas.entries()) {
      const [whole, part] = [Math.floor(sight.lag), sight.lag % 1];
      for (let slot = 0; slot + whole < demand.length; slot++) {
        const passing = cars * leaving[area][slot] * sight.cars[Math.floor(slot / slotsAPeriod)];
        demand[slot + whole] += (1 - part) * passing;
        if (slot + whole + 1 < demand.length) demand[slot + whole + 1] += part * passing;
      }
    }
    let waiting = 0;
    return demand.map((arriving, slot) => {
      const passing = Math.min(waiting + arriving, counter.room[slot] * slotHours);
      waiting += arriving - passing;
      return (passing * counter.readings[slot].hours) / slotHours;
    });
  }

  /** Gives a function from the draws to the miss of each counter in each stretch, in standard deviations. */
  missesOf(counters: readonly FittedCounter[]): (draws: readonly number[]) => number[] {
    const stretches = counters.map(({ readings, isGuessed }) => {
      const counted = range(readings.length).filter((slot) => readings[slot].hours > 0);
      return [...groupBy(counted, (slot) => Math.floor(slot / this.stretchSlots)).values()].map((slots) => {
        const total = (key: 'rate' | 'usual'): number =>
          sumOf(slots, (slot) => readings[slot][key] * readings[slot].hours);
        const ordinary = SPREAD.noise[isGuessed ? 'guessed' : 'usual'] * Math.min(1, total('usual') / total('rate'));
        return {
          slots,
          vehicles: total('rate'),
          spread: Math.hypot(SPREAD.noise.leavers, ordinary, total('rate') ** -0.5),
        };
      });
    });
    return (draws) => {
      const leaving = leavingUnder(this.assumed, this.factorsOf(draws));
      const ordinary = range(this.slots).map((slot) => this.ordinaryOf(draws, slot));
      return counters.flatMap((counter, at) => {
        const [road, counterOrdinary] = draws.slice(SHARED_DRAWS + this.stretches + 2 * at);
        const cars = scale(SPREAD.cars * draws[7] + SPREAD.road * Math.sqrt(1 - counter.share) * road);
        const usual = scale(SPREAD.counterOrdinary[counter.isGuessed ? 'guessed' : 'usual'] * counterOrdinary);
        const expected = this.vehiclesAt(counter, leaving, cars, (slot) => usual * ordinary[slot]);
        return stretches[at].map(
          ({ slots, vehicles, spread }) =>
            Math.log((1 + sumOf(slots, (slot) => expected[slot])) / (1 + vehicles)) / spread,
        );
      });
    };
  }
}

/** The slots in which any main road may have been full. One full road may hold back the cars of the others too. */
function fullSlots(counters: readonly (Screened & Sight)[], ceilings: readonly number[]): Set<number> {
  const slots = counters.flatMap(({ readings, share }, at) => {
    const leavers = readings.map(({ hours, rate, usual }) => (hours > 0 ? rate - usual / 2 : 0));
    const least = FULL_SHARE * Math.max(ceilings[at], ...leavers);
    return share < COUNTERS.mainShare ? [] : range(leavers.length).filter((slot) => leavers[slot] >= least);
  });
  return new Set(slots);
}

function roomOf({ readings }: Screened, full: ReadonlySet<number>, stretchSlots: number): number[] {
  const believed = readings.map(({ hours, rate }) => (hours > 0 ? rate : 0));
  const seenFull = [...full].filter((slot) => believed[slot] > 0);
  const most = seenFull.length > 0 ? Math.max(...believed) : Infinity;
  const stretchOf = (slot: number): number => Math.floor(slot / stretchSlots);
  const byStretch = groupBy(seenFull, stretchOf);
  return believed.map((_, slot) => {
    // The room is the same all through a stretch. Otherwise every dip in the counts would be read as a queue.
    const fullInStretch = byStretch.get(stretchOf(slot));
    return fullInStretch?.includes(slot) ? meanOf(fullInStretch, (other) => believed[other]) : most;
  });
}

/** Drivers choose roads by the traffic, so the road test runs twice: before the fit, and at the pace of a rough fit. */
export function fitCounts(test: RoadTest, assumed: Assumed, screened: readonly Screened[], slots: number): Fit {
  const model = new CountModel(assumed, slots);
  function seenUnder<Counter extends Screened>(counters: Counter[], draws: readonly number[]): (Counter & Sight)[] {
    if (counters.length === 0) return [];
    const sights = sightsOf(test, assumed, counters, leavingUnder(assumed, model.factorsOf(draws)));
    return sights.map((sight, at) => ({ ...counters[at], ...sight }));
  }
  const working = screened.filter(({ readings }) => readings.some(({ hours }) => hours > 0));
  const chosen = seenUnder(working, model.firstDraws(0))
    .filter(({ share }) => share >= COUNTERS.leastShare)
    .sort((a, b) => b.share - a.share)
    .slice(0, COUNTERS.most);
  const full = fullSlots(chosen, chosen.length > 0 ? ceilingsOf(test, assumed, chosen) : []);
  const first = chosen.map(
    (counter): FittedCounter => ({ ...counter, room: roomOf(counter, full, model.stretchSlots) }),
  );
  const rough = likeliest(model.missesOf(first), model.firstDraws(first.length));

  const counters = seenUnder(first, rough);
  const misses = model.missesOf(counters);
  const errors = (draws: readonly number[]): number[] =>
    misses(draws).map(
      (miss) => Math.sign(miss) * Math.sqrt((DEGREES_OF_FREEDOM + 1) * Math.log1p(miss ** 2 / DEGREES_OF_FREEDOM)),
    );
  const best = likeliest(errors, rough);

  const ordinary = model.ordinaryOf(best);
  const promptly = leavingUnder(assumed, asAssumed(assumed));
  const planned = counters.map((counter) => model.vehiclesAt(counter, promptly, 1, () => ordinary));
  const sizes = misses(best)
    .map(Math.abs)
    .sort((a, b) => a - b);
  return {
    counters,
    full,
    factors: model.factorsOf(best),
    ordinary,
    miss: sizes[sizes.length >> 1] ?? 0,
    goneBy: (times) => {
      const gone = (draws: readonly number[]): number[] => goneBy(leavingUnder(assumed, model.factorsOf(draws)), times);
      const spreads = spreadOf((draws) => gone(draws).map(Math.log1p), errors, best);
      return gone(best).map((people, at) => ({ gone: people, spread: spreads[at] }));
    },
    vehicles: range(slots).map((slot) => ({
      counted: sumOf(counters, ({ readings }) => readings[slot].rate * readings[slot].hours),
      planned: sum(planned.map((bySlot) => bySlot[slot])),
    })),
  };
}
