// Lines that were meant to meet and just miss: after reprojecting, at the edge of a sheet, or at a T with no vertex.

import { groupBy } from '../../base/arrays.js';
import { Plane } from '../../base/geometry/plane.js';
import { counted, listed } from '../../base/wording.js';
import type { ImportLog } from '../log.js';
import { runsOn } from './crossings.js';
import { type Foot, SegmentIndex } from './segments.js';
import { isOfClass, type Vertex, type Way } from './ways.js';

/** A dead end this near to a road is joined to it. No car fits in such a gap. */
const JOINED_METERS = 2;
/** An end that already meets a road is joined only to another end, and only over a rounding error. */
const ROUNDING_METERS = 0.3;
/** Up to here a gap may be a slip, or a kerb between two streets. */
const DOUBTFUL_METERS = 10;

export function mendGaps(file: string, ways: readonly Way[], log: ImportLog): readonly Way[] {
  if (ways.length === 0) return ways;
  const plane = Plane.at(ways[0].vertices[0].point[1]);
  const lines = ways.map(({ vertices }) => vertices.map(({ point }) => point));
  const index = new SegmentIndex(lines, plane);
  const tips = ways.flatMap((way) => [0, way.vertices.length - 1].map((at) => ({ way, vertex: way.vertices[at] })));
  const ends = groupBy(tips, ({ vertex }) => vertex.key);
  const moved = new Map<string, Vertex>();
  const settled = (vertex: Vertex): Vertex => {
    let own = vertex;
    for (let next = moved.get(own.key); next; next = moved.get(own.key)) own = next;
    return own;
  };
  const added: (Foot & { vertex: Vertex })[] = [];
  const doubtful = new Set<string>();
  let joined = 0;

  for (const [key, [{ way, vertex }]] of ends) {
    const feet = index.within(vertex.point, DOUBTFUL_METERS);
    const endsOf = ({ line, at }: Foot): Vertex[] => ways[line].vertices.slice(at, at + 2);
    const touching = feet.filter((foot) => endsOf(foot).some((own) => own.key === key));
    const neighbours = new Set(touching.flatMap(endsOf).map((own) => own.key));
    const isDeadEnd = neighbours.size <= 2;
    const vertexNear = (foot: Foot, meters: number): Vertex | undefined =>
      endsOf(foot)
        .sort((a, b) => plane.distance(a.point, vertex.point) - plane.distance(b.point, vertex.point))
        .find(({ point }) => plane.distance(point, vertex.point) <= meters);
    const others = feet.filter((foot) => {
      const other = ways[foot.line];
      // Not the line itself, nor the one that it is a short stub of.
      if (touching.some(({ line }) => line === foot.line) || endsOf(foot).some((own) => neighbours.has(own.key)))
        return false;
      const near = vertexNear(foot, isDeadEnd ? foot.meters + JOINED_METERS : ROUNDING_METERS);
      if (near && ends.has(near.key)) return near.level === vertex.level;
      const passesOver =
        (other.layer && other.layer !== way.layer) ||
        (isOfClass(other, 'motorway') && !isOfClass(way, 'motorway', 'ramp'));
      return isDeadEnd && !passesOver && endsOf(foot).some(({ level }) => level === vertex.level);
    });
    const [nearest] = others;
    if (!nearest) continue;
    const near = vertexNear(nearest, JOINED_METERS);
    if (nearest.meters > JOINED_METERS) {
      // Carriageways that end side by side, as at the map's edge, are no gap.
      const behind = endsOf(touching[0]).find((own) => own.key !== key) ?? vertex;
      const names = new Set([way, ways[nearest.line]].map(({ name }) => name || 'an unnamed road'));
      if (runsOn(behind.point, vertex.point, nearest.point)) doubtful.add([...names].sort().join(' at '));
    } else if (!near) {
      joined++;
      // A road that is drawn once each way gets the junction in both lines.
      for (const foot of others) if (foot.meters < nearest.meters + 0.05) added.push({ ...foot, vertex });
    } else if (settled(near).key !== settled(vertex).key) {
      joined++;
      moved.set(settled(vertex).key, settled(near));
    }
  }

  if (joined > 0)
    log.assume(`A line that ends within ${JOINED_METERS} m of another joins it (${counted(joined, 'place')}).`);
  if (doubtful.size > 0) {
    const message = `${file}: roads end ${JOINED_METERS} to ${DOUBTFUL_METERS} m short of another, and were not joined: ${listed([...doubtful], 3)}. Close any gap that cars can cross.`;
    log.notice('roads-nearly-meet', message);
  }
  added.sort((a, b) => b.at - a.at || b.share - a.share);
  const addedTo = groupBy(added, ({ line }) => line);
  return ways.map((way, line) => {
    const vertices = [...way.vertices];
    for (const { at, vertex } of addedTo.get(line) ?? []) vertices.splice(at + 1, 0, vertex);
    return { ...way, vertices: vertices.map(settled) };
  });
}
