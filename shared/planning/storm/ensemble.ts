// Storms that the forecast could turn out to be, after DeMaria and others (2009, doi:10.1175/2009WAF2222286.1).
// They draw from past errors. Here errors are normal, with the table's means.

import { range } from '../../base/arrays.js';
import { HOUR_MS } from '../../base/clock.js';
import { Random } from '../../base/random.js';
import { errorAt, type ForecastError } from '../../model/settings/forecast-errors.js';
import { type Advisory, GALE_KNOTS } from '../../model/storm/advisory.js';
import { cosineOf, eastward, knownFields, MILES_PER_DEGREE, type WindField } from './sweep.js';

export const STORMS = 1000;
/** A forecast's hours count from the observations, which are this much older than the advisory. */
const PREPARATION_HOURS = 3;
/** The standard deviation of a normal error over its mean size, and of each of two such errors over their mean distance. */
const SPREAD = { line: Math.sqrt(Math.PI / 2), plane: Math.sqrt(2 / Math.PI) };
// These were set on half of the storms that docs/benchmarks.md scores.
/** Storms err more along their track than across it. */
const ALONG_TRACK = 1.2;
/** On average they run ahead of the forecast, and reach further, by these shares of the mean error. */
const BIAS = { ahead: 0.15, radius: 0.6 };
/** Over this many hours an error's correlation falls to a half: along the track, across it, of intensity and of size. */
const MEMORY_HOURS = [60, 60, 40, 40];

export type StormField = WindField & { knots: number };

/** A rough reach of 34-knot winds in nautical miles, used only to change a forecast's radii with its intensity. */
function usualRadius(knots: number): number {
  return knots < GALE_KNOTS ? 0 : Math.min(150, 45 + 1.5 * (knots - GALE_KNOTS));
}

function resized({ knots, radii }: StormField, newKnots: number, miles: number): number[] {
  const change = usualRadius(newKnots) - usualRadius(knots) + miles;
  const hasDied = newKnots < GALE_KNOTS && newKnots !== knots;
  return radii.map((radius) => (hasDied ? 0 : Math.max(0, radius + change)));
}

/** Older advisories give no radii for the last days, so the last that are given are carried on with the intensity. */
export function wholeTrack(advisory: Advisory): StormField[] {
  const known = knownFields(advisory) as StormField[];
  const last = known.findLast(({ knots }) => knots >= GALE_KNOTS) ?? { ...known[0], knots: 0, radii: [0, 0, 0, 0] };
  return advisory.track.map(
    ({ knots = 0, radii, ...point }, at) => known[at] ?? { ...point, knots, radii: radii ?? resized(last, knots, 0) },
  );
}

/** The way that the storm moves at a point of its track, as a unit vector east and north. */
function headingAt(track: readonly StormField[], at: number): number[] {
  const [from, to] = [track[at - 1] ?? track[at], track[at + 1] ?? track[at]];
  const [east, north] = [eastward(from.lon, to.lon) * cosineOf(track[at].lat), to.lat - from.lat];
  const length = Math.sqrt(east * east + north * north);
  return length > 0 ? [east / length, north / length] : [0, 1];
}

export function drawStorms(advisory: Advisory, errors: readonly ForecastError[]): StormField[][] {
  const track = wholeTrack(advisory);
  const legs = track.slice(1).map((field, before) => {
    const hours = (field.time - track[before].time) / HOUR_MS;
    return {
      field,
      heading: headingAt(track, before + 1),
      error: errorAt(errors, (field.time - track[0].time) / HOUR_MS + PREPARATION_HOURS),
      milesPerDegreeEast: Math.max(1, MILES_PER_DEGREE * cosineOf(field.lat)),
      kept: MEMORY_HOURS.map((memory) => (before === 0 ? 0 : memory / (memory + hours))),
    };
  });

  return range(STORMS).map((storm) => {
    // Every advisory gets the same draws, so that an answer moves only when the forecast does.
    // Storms come in pairs with opposite errors, which steadies the answer.
    const random = new Random(storm >> 1);
    const sign = storm % 2 ? -1 : 1;
    const draws = [0, 0, 0, 0];
    const fields = legs.map(({ field, heading, error, milesPerDegreeEast, kept }): StormField => {
      for (let at = 0; at < 4; at++)
        draws[at] = kept[at] * draws[at] + Math.sqrt(1 - kept[at] * kept[at]) * sign * random.normal();
      const ahead = (draws[0] * SPREAD.plane * ALONG_TRACK + BIAS.ahead) * error.track;
      const right = draws[1] * SPREAD.plane * error.track;
      const knots = field.knots + draws[2] * SPREAD.line * error.intensity;
      return {
        time: field.time,
        lon: field.lon + (ahead * heading[0] + right * heading[1]) / milesPerDegreeEast,
        lat: Math.max(-90, Math.min(90, field.lat + (ahead * heading[1] - right * heading[0]) / MILES_PER_DEGREE)),
        knots,
        radii: resized(field, knots, (draws[3] * SPREAD.line + BIAS.radius) * error.radius),
      };
    });
    return [track[0], ...fields];
  });
}
