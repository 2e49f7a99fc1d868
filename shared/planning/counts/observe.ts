// Traffic counts against the plan that would be made without them: how many have gone, and what the plan must change.

import { range, sumOf } from '../../base/arrays.js';
import { HOUR_MS, localIso } from '../../base/clock.js';
import { type Notice, noticeOf } from '../../base/notice.js';
import { counted, listed, percent } from '../../base/wording.js';
import type { CounterSeries } from '../../import/live/counts.js';
import type { Gone, Observed } from '../../model/plan/observed.js';
import type { Update } from '../../model/updates/update.js';
import { planPeriod } from '../periods/plan-period.js';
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

/** Standard deviations to either side that hold 80%: a normal's 1.28, and more for the shapes that the fit does not know. */
const EIGHTY = 1.4;
/** Beyond these the counts cannot tell: the leavers who pass a counter, the share counted in jams, the median miss, and the spread. */
const TELLING = { share: 0.1, inJams: 0.8, miss: 2, spread: 0.3 };
/** The counts must reach to when this share of those who should have left by now had done so. */
const LEAST_SEEN = 1 / 3;
/** However slow people have been, the roads must be planned for their waking up. */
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
  const faults = screened.flatMap(({ name, faults: own }) =>
    [...own].map(([fault, hours]) => `${name} (${FAULT_IN_WORDS[fault]}, for ${counted(Math.ceil(hours), 'hour')})`),
  );
  const message = `Some counts were left out, and do not mean that nobody is leaving: ${listed(faults)}. Check those counters, and their roads.`;
  return faults.length > 0 ? [noticeOf('counter-faulty', message)] : [];
}

function doubtOf(
  { counters, miss, full, vehicles }: Fit,
  screened: readonly Screened[],
  spread: number,
  { low, high, planned }: Gone,
): string | undefined {
  if (screened.every(({ readings }) => readings.every(({ hours }) => hours === 0))) return 'no counter is working';
  if (sumOf(counters, ({ share }) => share) < TELLING.share)
    return `under ${percent(TELLING.share, 0)} of those who leave would pass a working counter`;
  const inJams = sumOf([...full], (slot) => vehicles[slot].counted) / sumOf(vehicles, (own) => own.counted);
  const isStillFull = full.has(vehicles.findLastIndex((own) => own.counted > 0));
  if (isStillFull && low < planned && (inJams > TELLING.inJams || spread > TELLING.spread))
    return 'the roads are full, and more may be waiting to pass';
  if (miss > TELLING.miss) return 'they disagree with each other, or with any likely response';
  return spread > TELLING.spread && high > planned / 2 ? 'they are too few, or too near ordinary traffic' : undefined;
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
  const records = [...kept];
  for (let period = kept.length + 1; period <= settings.periods; period++) {
    const progress = records.at(-1)?.after ?? firstProgress(scenario);
    records.push(planPeriod(situation, { period, progress, updates }, records, solver));
  }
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

  const lastSlot = Math.min(nowSlot, fit.vehicles.findLastIndex(({ counted: seen }) => seen > 0) + 1);
  const times = [lastSlot, nowSlot, ...range(settings.periods).map((at) => (at + 1) * slotsAPeriod)];
  const [estimates, planned] = [fit.goneBy(times), goneBy(leavingUnder(assumed, asAssumed(assumed)), times)];
  const [atLast, ...fitted] = estimates.map(({ gone, spread }, at): Gone => {
    const high = Math.min(
      sumOf(areas, ({ drivers }) => drivers),
      gone * Math.exp(EIGHTY * spread),
    );
    return { gone, low: gone * Math.exp(-EIGHTY * spread), high, planned: planned[at] };
  });
  // Every estimate narrows as the people run out, so the counts must already have told at their last hour.
  const doubt =
    doubtOf(fit, screened, estimates[0].spread, atLast) ??
    (atLast.planned < LEAST_SEEN * fitted[0].planned ? 'they ended before most would have set out' : undefined) ??
    doubtOf(fit, screened, estimates[1].spread, fitted[0]);
  const [atNow, ...byPeriod] = doubt
    ? fitted.map((own) => ({
        ...own,
        gone: own.planned,
        low: Math.min(own.low, own.planned),
        high: Math.max(own.high, own.planned),
      }))
    : fitted;
  const standing = doubt
    ? 'unknown'
    : atNow.high < atNow.planned
      ? 'behind'
      : atNow.low > atNow.planned
        ? 'ahead'
        : 'as-planned';

  const isBegun = (at: number): boolean => at * slotsAPeriod < slots;
  // What is still to come is never counted on to be quicker than was assumed.
  const pacing = pacingUnder(assumed, fit.factors).map((own, at) =>
    isBegun(at)
      ? own
      : {
          pace: standing === 'behind' ? Math.min(1, Math.max(LEAST_PACE, own.pace)) : 1,
          unwarned: scenario.responseRates.car[at][0] ?? 0,
        },
  );
  const uncounted = records[records.length - 1].after.announcements;
  // Through traffic can pass for people who are ahead, and that must not lengthen anybody's time to decide.
  const isUndecided =
    uncounted?.some(({ period }) => period > kept.length) || scenario.calls?.some(({ status }) => status === 'watch');
  const observed: Observed = {
    ...atNow,
    at: localIso(now, settings.timeZone),
    standing,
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
      const own = fit.vehicles.slice(0, (at + 1) * slotsAPeriod);
      const vehicles = { counted: sumOf(own, (slot) => slot.counted), planned: sumOf(own, (slot) => slot.planned) };
      return isBegun(at) ? { ...row, vehicles } : row;
    }),
    ...((standing === 'behind' || (standing === 'ahead' && !isUndecided)) && { pacing, uncounted }),
  };
  return { observed, notices: [...(standing === 'behind' ? [BEHIND] : []), ...faultNotices(screened)] };
}
