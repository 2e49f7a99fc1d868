// Response rates that follow the hour of the day. They are assumptions, not measurements.

import { range, sum, sumOf } from '../../base/arrays.js';
import { type Clock, HOUR_MS, localHour, periodStart } from '../../base/clock.js';
import type { EvacueeType } from './scenario.js';
import { isOfficial, SOURCES_OF } from './warnings.js';

/** Periods count from 1. Undefined for a warning without rates. */
export type RateOf = (type: EvacueeType, warning: number, period: number) => number | undefined;

export interface Habits {
  /** The local hours at which night begins and ends. */
  night: [number, number];
  /** The response at night, as a share of the day's. */
  nightShare: number;
  /** The share of people that each source moves by itself: official, Weather Service, media, social network. */
  strengths: number[];
}

export const DAYLIGHT_HABITS: Habits = { night: [21, 6], nightShare: 0.2, strengths: [0.7, 0.5, 0.4, 0.3] };

/** Of those with a car and no order: 32.98% in Darzi and others (2021). */
export const SHADOW_SHARE = 0.33;

const STEPS_A_PERIOD = 12;

/** How readily people set out at an instant: 1 by day, and less by night. */
export function readinessAt(instant: number, timeZone: string, { night, nightShare } = DAYLIGHT_HABITS): number {
  const [hour, [dusk, dawn]] = [localHour(instant, timeZone), night];
  const isNight = dusk <= dawn ? hour >= dusk && hour < dawn : hour >= dusk || hour < dawn;
  return isNight ? nightShare : 1;
}

/** A period's sum of something by the hour since the start, in which an hour of night counts for less. */
export function wakingSum(clock: Clock, habits: Habits, period: number, hourly: (hours: number) => number): number {
  const stepHours = clock.periodHours / STEPS_A_PERIOD;
  return sumOf(range(STEPS_A_PERIOD), (step) => {
    const hours = ((period - 1) * STEPS_A_PERIOD + step + 0.5) * stepHours;
    const awake = readinessAt(periodStart(clock, 1) + hours * HOUR_MS, clock.timeZone, habits);
    return awake * stepHours * hourly(hours);
  });
}

/** The share that at least one of a warning's sources moves, against that of all four. */
export function reachOf(warning: number, { strengths }: Habits): number {
  const reach = (sources: number): number =>
    1 - strengths.reduce((missed, strength, source) => (sources & (1 << source) ? missed * (1 - strength) : missed), 1);
  return reach(SOURCES_OF[warning]) / (reach(0b1111) || 1);
}

/** Under all four sources, nine in ten leave within this many hours of day. */
export const RESPONSE_HOURS = 12;

/**
 * Rates for orders, which may come at any time: they follow the hour of the day, not the hours since the start.
 * Advice with no official source moves no more than leave anyway: in Irma, 34% under a voluntary order and 33% under none.
 */
export function daylightRate(
  clock: Clock & { periods: number },
  habits: Habits,
  shadowShare: number,
  responseHours = RESPONSE_HOURS,
): RateOf {
  const waking = range(clock.periods).map((at) => wakingSum(clock, habits, at + 1, () => 1));
  const unordered = waking.map((hours) => 1 - (1 - shadowShare) ** (hours / (sum(waking) || 1)));
  const ordered = waking.map((hours) => 1 - 0.1 ** (hours / responseHours));
  const reaches = SOURCES_OF.map((_, warning) => (isOfficial(warning) ? reachOf(warning, habits) : 0));
  return (type, warning, period) => {
    // Buses do not run where there is no order.
    const shadow = type === 'car' ? unordered[period - 1] : 0;
    return Math.round(1e5 * Math.max(shadow, ordered[period - 1] * reaches[warning])) / 1e5;
  };
}
