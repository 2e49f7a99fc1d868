import type { Point } from '../../base/geometry/plane.js';
import type { Advisory, TrackPoint } from '../../model/storm/advisory.js';
import { Cell, NEVER, STEP_MS, type WindField } from './sweep.js';

/** The track for as long as its radii are known. Those missing before later ones are interpolated. */
export function knownFields({ track }: Advisory): (TrackPoint & WindField)[] {
  const lastGiven = track.findLastIndex(({ radii }) => radii?.some(Boolean));
  const end = track.findIndex(({ radii }, at) => !radii && at > lastGiven);
  const known = track.filter((point): point is TrackPoint & WindField => point.radii !== null);
  return track.slice(0, end < 0 ? undefined : end).map((point) => {
    const to = known.find(({ time }) => time >= point.time) as WindField;
    const from = known.findLast(({ time }) => time <= point.time) ?? to;
    const part = from === to ? 0 : (point.time - from.time) / (to.time - from.time);
    return { ...point, radii: from.radii.map((radius, quadrant) => radius + part * (to.radii[quadrant] - radius)) };
  });
}

/** When 34-knot winds first reach each point, rounded down to five minutes; null if the known radii never do. */
export function windOnsets(advisory: Advisory, points: readonly Point[]): (number | null)[] {
  return onsetsUnder(knownFields(advisory), points);
}

export function onsetsUnder(storm: readonly WindField[], points: readonly Point[]): (number | null)[] {
  const onsets = new Array<number | null>(points.length);
  for (const cell of Cell.allOf(points)) {
    for (const [at, [step]] of cell.sweep([storm]).entries())
      onsets[cell.places[at]] = step === NEVER ? null : storm[0].time + step * STEP_MS;
  }
  return onsets;
}
