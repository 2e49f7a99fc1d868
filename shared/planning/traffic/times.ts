import { groupBy, range, sumOf } from '../../base/arrays.js';
import { localIso, periodStart } from '../../base/clock.js';
import type { Cleared, RoadTestFigures } from '../../model/plan/road-test.js';
import type { Settings } from '../../model/settings/manifest.js';
import type { Drive, Driven } from './drive.js';

export const CLEARANCE_SHARES = [0.9, 0.99, 1];

/** For each share, the least value that so many of the platoons' cars do not exceed. */
function quantiles(
  { cars }: Driven,
  platoons: readonly number[],
  values: Float64Array,
  shares: readonly number[],
): number[] {
  const sorted = platoons.toSorted((a, b) => (values[a] === values[b] ? 0 : values[a] - values[b]));
  const total = sumOf(sorted, (platoon) => cars[platoon]);
  const lastWithin = (share: number): number => {
    // Counted from the far end, so that "all" is exact. A trace of a car does not hold up the clearance.
    let spare = Math.max((1 - share) * total, Math.min(0.01, total / 2));
    let at = sorted.length - 1;
    for (; at > 0 && cars[sorted[at]] <= spare; at--) spare -= cars[sorted[at]];
    return at;
  };
  return shares.map((share) => values[sorted[lastWithin(share)]]);
}

/** The hours until each share of the platoons' cars has arrived. */
export function clearanceHours(
  driven: Driven,
  platoons: readonly number[] = range(driven.cars.length),
): (number | null)[] {
  return quantiles(driven, platoons, driven.arrived, CLEARANCE_SHARES).map((seconds) =>
    seconds < Infinity ? seconds / 3600 : null,
  );
}

/** To the next minute. */
export function timeAt(settings: Settings, seconds: number): string {
  return localIso(periodStart(settings, 1) + Math.ceil(seconds / 60 - 1e-9) * 60_000, settings.timeZone);
}

export function clearanceOf(settings: Settings, driven: Driven): Cleared[] {
  return clearanceHours(driven).map((hours, at) => ({
    share: CLEARANCE_SHARES[at],
    hours,
    time: hours === null ? null : timeAt(settings, hours * 3600),
  }));
}

export function platoonsByZone({ flows }: Drive, { flow }: Driven): Map<number, number[]> {
  return groupBy(flow.keys(), (platoon) => flows[flow[platoon]].zone);
}

export function tripMinutesOf(driven: Driven): RoadTestFigures['tripMinutes'] {
  const { arrived, setOut } = driven;
  const done = range(arrived.length).filter((platoon) => arrived[platoon] < Infinity);
  const minutes = arrived.map((seconds, platoon) => (seconds - setOut[platoon]) / 60);
  const [median, p95] = quantiles(driven, done, minutes, [0.5, 0.95]);
  return done.length > 0 ? { median, p95 } : null;
}
