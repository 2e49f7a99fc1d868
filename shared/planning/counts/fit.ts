// The factors that best explain the counts. Each is a bounded function of one standard normal draw, which is its prior.
// Those spreads are judgments: no real evacuation's counts were at hand.

import { filled, groupBy, range, sum, sumOf } from '../../base/arrays.js';
import type { RoadTest } from '../traffic/road-test.js';
import { likeliest, spreadOf } from './least-squares.js';
import { type Assumed, asAssumed, type Factors, leavingUnder } from './response.js';
import type { Screened } from './screen.js';
import { ceilingsOf, type Sight, sightsOf } from './sight.js';

/** The standard deviations of logarithms. */
const SPREAD = {
  pace: 1.4,
  shadow: 0.7,
  unforeseen: 1.5,
  /** Of the pace, in a day. */
  trend: 0.8,
  /** Of the pace, for some hours. */
  surge: 0.35,
  /** Of the pace by night. */
  night: 0.8,
  ordinary: 0.2,
  ordinaryTrend: 0.4,
  /** Of the cars for each person. */
  cars: 0.07,
  /** Of the share who take one road. */
  road: 0.2,
  ownOrdinary: { usual: 0.1, guessed: 0.9 },
  /** Of a stretch of counts: the evacuees in it, and the ordinary traffic. */
  noise: { leavers: 0.08, usual: 0.1, guessed: 0.3 },
};
/** Surveys find people far slower than a plan's rates. */
const CENTRE = { pace: 0.4, trend: 0.3, unforeseen: 0.0003, ordinary: 0.95, ordinaryTrend: -0.3 };
const LEAST_TURNOUT = 0.3;
/** Counts are judged, and the pace may change, in stretches of at least so many hours. Each keeps some of the last one's surge. */
const STRETCH = { hours: 3, most: 24, kept: 0.7 };
/** The draws that all counters share, but for the surges. */
const SHARED = 9;
const COUNTERS = { most: 16, leastShare: 0.01, mainShare: 0.15 };
/** With this share of its ceiling a road may be full: real roads carry less than the test's, and jams less again. */
const FULL_SHARE = 0.75;
/** Student's, so that a few wild counts do not carry the fit. */
const FREEDOM = 4;

/** Between e^−4 and e^4. */
const scale = (logarithm: number): number => Math.exp(4 * Math.tanh(logarithm / 4));

export interface Seen extends Screened, Sight {
  /** By slot: the most vehicles an hour. Where the road may have been full it is about the count, which then sets no limit to demand. */
  room: number[];
}

export interface Fit {
  counters: Seen[];
  /** The slots in which the roads may have been full. */
  full: Set<number>;
  factors: Factors;
  ordinary: number;
  /** The median miss, in standard deviations. */
  miss: number;
  /** For each of some times, in slots: the people gone, and the standard deviation of its logarithm. */
  goneBy(times: readonly number[]): { gone: number; spread: number }[];
  /** By slot, over the counts that were used. */
  vehicles: { counted: number; planned: number }[];
}

export function goneBy(leaving: readonly number[][], times: readonly number[]): number[] {
  const bySlot = leaving[0].map((_, slot) => sumOf(leaving, (own) => own[slot]));
  return times.map((time) => sumOf(bySlot, (people, slot) => people * Math.min(1, Math.max(0, time - slot))));
}

class Model {
  readonly stretchSlots: number;
  private readonly stretches: number;

  /** `slots`: those that are begun. */
  constructor(
    private readonly assumed: Assumed,
    private readonly slots: number,
  ) {
    const { slotHours, slotsAPeriod } = assumed;
    const least = Math.max(STRETCH.hours / slotHours, slots / STRETCH.most);
    this.stretchSlots = Math.ceil(least / slotsAPeriod - 1e-9) * slotsAPeriod;
    // A few more, for what is not known of the hours ahead.
    this.stretches = Math.ceil(slots / this.stretchSlots) + 3;
  }

  firstDraws(counters: number): number[] {
    return filled(SHARED + this.stretches + 2 * counters, 0);
  }

  factorsOf(draws: readonly number[]): Factors {
    const { slots, stretchSlots, stretches, assumed } = this;
    const [pace, turnout, shadow, unforeseen, trend] = draws;
    const surges: number[] = [];
    for (const draw of draws.slice(SHARED, SHARED + stretches))
      surges.push(
        surges.length === 0 ? draw : STRETCH.kept * surges[surges.length - 1] + Math.sqrt(1 - STRETCH.kept ** 2) * draw,
      );
    return {
      pace: CENTRE.pace * scale(SPREAD.pace * pace),
      turnout: LEAST_TURNOUT + (1 - LEAST_TURNOUT) / (1 + Math.exp(-1.2 - 1.4 * turnout)),
      shadow: scale(SPREAD.pace * pace + SPREAD.shadow * shadow),
      unforeseen: CENTRE.unforeseen * scale(SPREAD.unforeseen * unforeseen),
      timing: assumed.waking.map((waking, slot) => {
        const night = waking < 1 ? SPREAD.night * draws[8] : 0;
        const days = (Math.min(slot, stretches * stretchSlots) - slots / 2) * (assumed.slotHours / 24);
        const surge = surges[Math.min(stretches - 1, Math.floor(slot / stretchSlots))];
        return scale((CENTRE.trend + SPREAD.trend * trend) * days + SPREAD.surge * surge + night);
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

  /** By slot. What a full road cannot take waits, and passes later. */
  vehiclesAt(counter: Seen, leaving: readonly number[][], cars: number, ordinary: (slot: number) => number): number[] {
    const { slotHours, slotsAPeriod } = this.assumed;
    const demand = counter.readings.map(
      ({ usual }, slot) => usual * ordinary(slot) * slotHours + counter.through[slot],
    );
    for (const [area, own] of counter.areas.entries()) {
      const [whole, part] = [Math.floor(own.lag), own.lag % 1];
      for (let slot = 0; slot + whole < demand.length; slot++) {
        const passing = cars * leaving[area][slot] * own.cars[Math.floor(slot / slotsAPeriod)];
        demand[slot + whole] += (1 - part) * passing;
        if (slot + whole + 1 < demand.length) demand[slot + whole + 1] += part * passing;
      }
    }
    let waiting = 0;
    return demand.map((own, slot) => {
      const passing = Math.min(waiting + own, counter.room[slot] * slotHours);
      waiting += own - passing;
      return (passing * counter.readings[slot].hours) / slotHours;
    });
  }

  /** By counter and stretch, in standard deviations. */
  missesOf(counters: readonly Seen[]): (draws: readonly number[]) => number[] {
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
        const [road, own] = draws.slice(SHARED + this.stretches + 2 * at);
        const cars = scale(SPREAD.cars * draws[7] + SPREAD.road * Math.sqrt(1 - counter.share) * road);
        const usual = scale(SPREAD.ownOrdinary[counter.isGuessed ? 'guessed' : 'usual'] * own);
        const expected = this.vehiclesAt(counter, leaving, cars, (slot) => usual * ordinary[slot]);
        return stretches[at].map(
          ({ slots, vehicles, spread }) =>
            Math.log((1 + sumOf(slots, (slot) => expected[slot])) / (1 + vehicles)) / spread,
        );
      });
    };
  }
}

/** One main road that is full may hold back the cars of the others too. */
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
  const most = [...full].some((slot) => believed[slot] > 0) ? Math.max(...believed) : Infinity;
  const stretchOf = (slot: number): number => Math.floor(slot / stretchSlots);
  const byStretch = groupBy(
    [...full].filter((slot) => believed[slot] > 0),
    stretchOf,
  );
  return believed.map((_, slot) => {
    // Even through a stretch, or every dip would hold cars back as a queue.
    const own = byStretch.get(stretchOf(slot));
    return own?.includes(slot) ? sumOf(own, (other) => believed[other]) / own.length : most;
  });
}

/** Drivers choose their roads by the traffic, so the roads are tested twice: at the prior's pace, and at the first fit's. */
export function fitCounts(test: RoadTest, assumed: Assumed, screened: readonly Screened[], slots: number): Fit {
  const model = new Model(assumed, slots);
  const seenUnder = <Own extends Screened>(some: readonly Own[], draws: readonly number[]): (Own & Sight)[] =>
    some.length === 0
      ? []
      : sightsOf(test, assumed, some, leavingUnder(assumed, model.factorsOf(draws))).map((sight, at) => ({
          ...some[at],
          ...sight,
        }));
  const chosen = seenUnder(
    screened.filter(({ readings }) => readings.some(({ hours }) => hours > 0)),
    model.firstDraws(0),
  )
    .filter(({ share }) => share >= COUNTERS.leastShare)
    .sort((a, b) => b.share - a.share)
    .slice(0, COUNTERS.most);
  const full = fullSlots(chosen, chosen.length > 0 ? ceilingsOf(test, assumed, chosen) : []);
  const first = chosen.map((own): Seen => ({ ...own, room: roomOf(own, full, model.stretchSlots) }));
  const rough = likeliest(model.missesOf(first), model.firstDraws(first.length));

  const counters = seenUnder(first, rough);
  const misses = model.missesOf(counters);
  const errors = (draws: readonly number[]): number[] =>
    misses(draws).map((miss) => Math.sign(miss) * Math.sqrt((FREEDOM + 1) * Math.log1p(miss ** 2 / FREEDOM)));
  const best = likeliest(errors, rough);

  const ordinary = model.ordinaryOf(best);
  const promptly = leavingUnder(assumed, asAssumed(assumed));
  const planned = counters.map((own) => model.vehiclesAt(own, promptly, 1, () => ordinary));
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
      return gone(best).map((own, at) => ({ gone: own, spread: spreads[at] }));
    },
    vehicles: range(slots).map((slot) => ({
      counted: sumOf(counters, ({ readings }) => readings[slot].rate * readings[slot].hours),
      planned: sum(planned.map((own) => own[slot])),
    })),
  };
}
