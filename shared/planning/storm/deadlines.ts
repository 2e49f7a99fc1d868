import { HOUR_MS } from '../../base/clock.js';
import type { StormSettings } from '../../model/settings/storm.js';
import { type Arrival, EARLIEST_REASONABLE, MOST_LIKELY, timeAt } from './arrival.js';

export interface Deadline {
  time: number | null;
  /** `held`: the deadline is that of an earlier plan, because the storm has turned away since. */
  basis: 'forecast' | 'earliest-reasonable' | 'most-likely' | 'held';
}

export function lessMargin(time: number | null, { safetyMarginHours }: StormSettings): number | null {
  return time === null ? null : time - safetyMarginHours * HOUR_MS;
}

/** A deadline before `soonest` has passed, or leaves no period to use. `earlier` is the one that the last plan had. */
export function deadlineOf(
  arrival: Arrival,
  onset: number | null,
  settings: StormSettings,
  soonest: number,
  earlier: number | null = null,
): Deadline {
  if (settings.deadline === 'forecast') return { time: lessMargin(onset, settings), basis: 'forecast' };

  const cautious = lessMargin(timeAt(arrival, EARLIEST_REASONABLE), settings);
  if (cautious === null || arrival.chance < settings.chanceThreshold)
    return { time: earlier, basis: earlier === null ? 'earliest-reasonable' : 'held' };
  // Giving up caution must not go so far as to send people into the winds of the forecast itself.
  const likely = Math.min(timeAt(arrival, MOST_LIKELY) as number, onset ?? Infinity);
  const relaxed = lessMargin(likely, settings) as number;
  return cautious < soonest && relaxed > cautious
    ? { time: relaxed, basis: 'most-likely' }
    : { time: cautious, basis: 'earliest-reasonable' };
}
