// Traffic counts against the plan that would be made without them: how many have gone, and what the plan must change.

import { range, sumOf } from '../../base/arrays.js';
import { HOUR_MS, localIso } from '../../base/clock.js';
import { type Notice, noticeOf } from '../../base/notice.js';
import { counted, listed, percent } from '../../base/wording.js';
import type { CounterSeries } from '../../import/live/counts.js';
import type { Gone, Observed } from '../../model/plan/observed.js';
import type { Update } from '../../model/updates/update.js';
import { recordsToEnd } from '../periods/plan-period.js';
import { firstProgress, type PeriodRecord, routesWith } from '../progress/progress.js';
import type { RoutedRegion } from '../progress/region.js';
import type { Solver } from '../solver/solver.js';
import { RoadTest, roadPeriods } from '../traffic/road-test.js';
import { type Fit, fitCounts, goneBy } from './fit.js';
import { asAssumed, assumedResponse, leavingUnder, pacingUnder } from './response.js';
import { type Fault, type Screened, screen } from './screen.js';

export interface Counted {
  counters: CounterSeries[];
  now: number;
}

/** The 80% range reaches this many standard deviations either way: a normal's 1.28, and more for what the fit lacks. */
const RANGE_DEVIATIONS = 1.4;
/**
 * The counts are doubted if under `share` of the leavers pass a counter, if over `inJams` of the vehicles were counted on
 * full roads, or if the fit's median miss or the estimate's spread is larger than these.
 */
const DOUBT_LIMITS = { share: 0.1, inJams: 0.8, miss: 2, spread: 0.3 };
/** The counts are too old unless, by their last hour, this share of those expected to be gone by now were due to have left. */
const LEAST_SEEN = 1 / 3;
/** The slowest pace that is planned for. However slow people have been, the roads must allow for their speeding up. */
const LEAST_PACE = 0.25;

const BEHIND = noticeOf(
  'people-behind',
  'Traffic counts show people leaving more slowly than was assumed. Expect more on the roads near the deadline.',
);

const FAULT_IN_WORDS: Record<Fault, string> = {
  dead: 'next to nothing',
  stuck: 'one figure again and again',
  jammed: 'a sudden fall, as in a jam',
  impossible: 'more than the road can carry',
};

function faultNotices(screened: readonly Screened[]): Notice[] {
  const faults = screened.flatMap(({ name, faults: hoursByFault }) =>
    [...hoursByFault].map(
      ([fault, hours]) => `${name} (${FAULT_IN_WORDS[fault]}, for ${counted(Math.ceil(hours), 'hour')})`,
    ),
  );
  const message = `Some counts were left out, and do not mean that nobody is leaving: ${listed(faults)}. Check those counters, and their roads.`;
  return faults.length > 0 ? [noticeOf('counter-faulty', message)] : [];
}

/** Why the counts cannot tell how many have gone, if they cannot. */
function doubtOf(
  { counters, miss, full, vehicles }: Fit,
  screened: readonly Screened[],
  spread: number,
  { low, high, planned }: Gone,
): string | undefined {
  if (screened.every(({ readings }) => readings.every(({ hours }) => hours === 0))) return 'no counter is working';
  if (sumOf(counters, ({ share }) => share) < DOUBT_LIMITS.share)
    return `under ${percent(DOUBT_LIMITS.share, 0)} of those who leave would pass a working counter`;
  const inJams = sumOf([...full], (slot) => vehicles[slot].counted) / sumOf(vehicles, (inSlot) => inSlot.counted);
  const isStillFull = full.has(vehicles.findLastIndex((inSlot) => inSlot.counted > 0));
  if (isStillFull && low < planned && (inJams > DOUBT_LIMITS.inJams || spread > DOUBT_LIMITS.spread))
    return 'the roads are full, and more may be waiting to pass';
  if (miss > DOUBT_LIMITS.miss) return 'they disagree with each other, or with any likely response';
  return spread > DOUBT_LIMITS.spread && high > planned / 2
    ? 'they are too few, or too near ordinary traffic'
    : undefined;
}

/** `kept` are the periods that an earlier plan issued. */
export function observe(
  situation: RoutedRegion,
  kept: readonly PeriodRecord[],
  updates: readonly Update[],
  { counters, now }: Counted,
  solver: Solver,
): { observed: Observed; notices: Notice[] } {
  const { scenario, network } = situation;
  const { settings } = scenario;
  const progress = kept.at(-1)?.after ?? firstProgress(scenario);
  const records = recordsToEnd(situation, { period: kept.length + 1, progress, updates }, kept, solver);
  const periods = roadPeriods(
    situation,
    records.map(({ after }) => ({ routes: routesWith(situation, after.rerouted), updates: after.updates })),
  );

  const assumed = assumedResponse(situation, periods, records);
  const { start, slotHours, slotsAPeriod, waking, areas } = assumed;
  const nowSlot = Math.min(waking.length, (now - start) / HOUR_MS / slotHours);
  const slots = Math.ceil(nowSlot - 1e-9);
  const screened = counters.map((counter) => screen(counter, network, assumed, slots));
  const fit = fitCounts(new RoadTest(situation, periods), assumed, screened, slots);

  const lastSlot = Math.min(nowSlot, fit.vehicles.findLastIndex((slot) => slot.counted > 0) + 1);
  const times = [lastSlot, nowSlot, ...range(settings.periods).map((at) => (at + 1) * slotsAPeriod)];
  const [estimates, planned] = [fit.goneBy(times), goneBy(leavingUnder(assumed, asAssumed(assumed)), times)];
  const allDrivers = sumOf(areas, ({ drivers }) => drivers);
  const [atLast, ...fitted] = estimates.map(({ gone, spread }, at): Gone => {
    const high = Math.min(allDrivers, gone * Math.exp(RANGE_DEVIATIONS * spread));
    return { gone, low: gone * Math.exp(-RANGE_DEVIATIONS * spread), high, planned: planned[at] };
  });
  // Every estimate narrows as the people run out, so the counts are also judged as of their own last hour.
  const doubt =
    doubtOf(fit, screened, estimates[0].spread, atLast) ??
    (atLast.planned < LEAST_SEEN * fitted[0].planned ? 'they ended before most would have set out' : undefined) ??
    doubtOf(fit, screened, estimates[1].spread, fitted[0]);
  const [atNow, ...byPeriod] = doubt
    ? fitted.map((estimate) => ({
        ...estimate,
        gone: estimate.planned,
        low: Math.min(estimate.low, estimate.planned),
        high: Math.max(estimate.high, estimate.planned),
      }))
    : fitted;
  const seen = atNow.high < atNow.planned ? 'behind' : atNow.low > atNow.planned ? 'ahead' : 'as-planned';
  const verdict = doubt ? 'unknown' : seen;

  const isBegun = (at: number): boolean => at * slotsAPeriod < slots;
  // What is still to come is never counted on to be quicker than was assumed.
  const pacing = pacingUnder(assumed, fit.factors).map((fittedPacing, at) =>
    isBegun(at)
      ? fittedPacing
      : {
          pace: verdict === 'behind' ? Math.min(1, Math.max(LEAST_PACE, fittedPacing.pace)) : 1,
          unwarned: scenario.responseRates.car[at][0] ?? 0,
        },
  );
  const withoutCounts = records[records.length - 1].after.announcements;
  // Through traffic can pass for people who are ahead, and that must not lengthen anybody's time to decide.
  const isUndecided =
    withoutCounts?.some(({ period }) => period > kept.length) ||
    scenario.calls?.some(({ status }) => status === 'watch');
  const observed: Observed = {
    ...atNow,
    at: localIso(now, settings.timeZone),
    standing: verdict,
    ...(doubt
      ? { doubt }
      : { factors: { pace: fit.factors.pace, turnout: fit.factors.turnout, ordinary: fit.ordinary } }),
    fullHours: fit.full.size * slotHours,
    counters: fit.counters.map(({ name, share, readings }) => ({
      name,
      share,
      hours: sumOf(readings, ({ hours }) => hours),
    })),
    periods: byPeriod.map((row, at) => {
      const soFar = fit.vehicles.slice(0, (at + 1) * slotsAPeriod);
      const vehicles = { counted: sumOf(soFar, (slot) => slot.counted), planned: sumOf(soFar, (slot) => slot.planned) };
      return isBegun(at) ? { ...row, vehicles } : row;
    }),
    ...((verdict === 'behind' || (verdict === 'ahead' && !isUndecided)) && { pacing, uncounted: withoutCounts }),
  };
  return { observed, notices: [...(verdict === 'behind' ? [BEHIND] : []), ...faultNotices(screened)] };
}
