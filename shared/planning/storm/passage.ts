// Whether a storm has left the county for good.

import { earliestOf } from '../../base/arrays.js';
import { DAY_MS, HOUR_MS } from '../../base/clock.js';
import { metersBetween } from '../../model/coast/coast.js';
import type { Scenario } from '../../model/scenario/scenario.js';
import { errorAt } from '../../model/settings/forecast-errors.js';
import { wholeTrack } from './ensemble.js';
import { type Forecast, threatens } from './forecast.js';
import { onsetsUnder, type WindField } from './sweep.js';

/** `storm.windsAt` says when the winds come and not when they go, so they are taken to last this long. */
const STATED_WINDS_MS = 2 * DAY_MS;

/** The part of a track that lies at or after an instant. */
function trackFrom(track: readonly WindField[], time: number): readonly WindField[] {
  const next = track.findIndex((field) => field.time > time);
  if (next <= 0) return next === 0 ? track : track.slice(-1);
  const [from, to] = [track[next - 1], track[next]];
  const between = (a: number, b: number): number => a + ((b - a) * (time - from.time)) / (to.time - from.time);
  const radii = from.radii.map((radius, quadrant) => between(radius, to.radii[quadrant]));
  return [{ time, lon: between(from.lon, to.lon), lat: between(from.lat, to.lat), radii }, ...track.slice(next)];
}

export function haveWindsCome({ onsets }: Forecast, now: number): boolean {
  return (earliestOf(onsets) ?? Infinity) <= now;
}

/**
 * The storm has brought its winds or made its closest approach, and the rest of its forecast keeps the winds off every
 * zone, even if they reach further by the forecast's mean error.
 */
export function haveWindsLeft(forecast: Forecast, scenario: Scenario, now: number): boolean {
  const { settings, zones } = scenario;
  const { advisory } = forecast;
  if (advisory.track.length === 0) return haveWindsCome(forecast, now - STATED_WINDS_MS);
  const points = zones.map(({ point }) => point);
  const ahead = trackFrom(wholeTrack(advisory), now);
  const distances = ahead.map(({ lon, lat }) => metersBetween(points[0], [lon, lat]));
  const isReceding = distances[0] === Math.min(...distances) && !threatens(forecast, scenario);
  if (!isReceding && !haveWindsCome(forecast, now)) return false;

  const widened = ahead.map((field) => {
    const { track, radius } = errorAt(settings.storm.errors, (field.time - advisory.track[0].time) / HOUR_MS);
    return { ...field, radii: field.radii.map((miles) => (field.radii.some(Boolean) ? miles + track + radius : 0)) };
  });
  return onsetsUnder(widened, points).every((onset) => onset === null);
}
