// What a layer's columns say of where its lines meet: the nodes at their ends, or their levels.

import type { Position } from 'geojson';
import { groupBy, maxBy } from '../../base/arrays.js';
import { Plane } from '../../base/geometry/plane.js';
import type { Tags } from './access.js';
import type { LineTable } from './line-tags.js';
import type { Vertex } from './ways.js';

/** Ids are believed if this share of the lines end this near to the other lines that name the same nodes. */
const [FITTING_SHARE, FITTING_METERS] = [0.9, 30];
const HIGHEST_LAYER = 5;

const vertexAt = (point: Position, key = point.join()): Vertex => ({ key, point: [point[0], point[1]] });

/** A line may be drawn from either end, so a node lies where most of its lines have an end. */
function nodePlaces(lines: readonly { ids: string[]; points: Position[] }[]): Map<string, Position> {
  const visits = lines.flatMap(({ ids, points }) => [
    { id: ids[0], other: ids[1], points },
    { id: ids[1], other: ids[0], points: points.toReversed() },
  ]);
  const places = new Map<string, Position>();
  // The busiest first, so that a dead end gets the end that its neighbour has not taken.
  for (const [id, own] of [...groupBy(visits, (visit) => visit.id)].sort((a, b) => b[1].length - a[1].length)) {
    const free = [0, 1].flatMap((end) =>
      own
        .filter(({ other, points }) => places.get(other)?.join() !== points[end].join())
        .map(({ points }) => points[end]),
    );
    places.set(id, maxBy([...groupBy(free, String).values()], ({ length }) => length)?.[0] ?? own[0].points[0]);
  }
  return places;
}

/** Each row as one line from its first node to its second, which meets others nowhere else. Undefined without sound ids. */
export function linesBetweenNodes(table: LineTable, lines: readonly Position[][][]): Vertex[][][] | undefined {
  const rows = table.rows.filter((row) => lines[row].length > 0);
  if (rows.length === 0 || rows.some((row) => table.isBlank(row, 'from_node') || table.isBlank(row, 'to_node')))
    return undefined;
  const ends = rows.map((row) => {
    const line = lines[row].flat();
    const ids = [table.text(row, 'from_node'), table.text(row, 'to_node')];
    return { row, line, ids, points: [line[0], line[line.length - 1]] };
  });
  const places = nodePlaces(ends);
  const plane = Plane.at(ends[0].points[0][1]);
  const result: Vertex[][][] = lines.map(() => []);
  let fitting = 0;
  for (const { row, line, ids, points } of ends) {
    const [from, to] = ids.map((id) => places.get(id) as Position);
    const [asDrawn, reversed] = [points, points.toReversed()].map(
      ([a, b]) => plane.distance(a, from) + plane.distance(b, to),
    );
    if (Math.min(asDrawn, reversed) <= FITTING_METERS) fitting++;
    // A oneway column speaks of the line as it is drawn.
    const isBackward = reversed < asDrawn;
    const inner = line.slice(1, -1).map((point) => vertexAt(point, `${ids.toSorted()} ${point}`));
    const vertices = [vertexAt(from, ids[0]), ...(isBackward ? inner.reverse() : inner), vertexAt(to, ids[1])];
    result[row] = [isBackward && table.has('oneway') ? vertices.reverse() : vertices];
  }
  // Ids that no two lines share would join nothing.
  const joinsLines = places.size < 2 * rows.length || rows.length === 1;
  return joinsLines && fitting >= FITTING_SHARE * rows.length ? result : undefined;
}

/** Lines that meet at their vertices. Where the ends have levels, they meet only on the same one. */
export function linesOnLevels(table: LineTable, lines: readonly Position[][][]): Vertex[][][] {
  if (!table.has('from_level') || !table.has('to_level'))
    return lines.map((parts) => parts.map((line) => line.map((point) => vertexAt(point))));
  return lines.map((parts, row) => {
    const [from, to] = (['from_level', 'to_level'] as const).map((name) => {
      const number = table.isBlank(row, name) ? 0 : table.looseNumber(row, name);
      return Number.isNaN(number) ? table.text(row, name) : String(number);
    });
    return parts.map((line, part) =>
      line.map((point, at) => {
        const [isFirst, isLast] = [part === 0 && at === 0, part === parts.length - 1 && at === line.length - 1];
        const level = isFirst || from === to ? from : isLast ? to : `${from} to ${to}`;
        return { ...vertexAt(point, `${point} ${level}`), level };
      }),
    );
  });
}

/** 0 on the ground. A `layer` that is no small number is the name of a drawing's layer. */
export function layerOf({ layer, bridge, tunnel }: Tags): number {
  const is = (value = 'no'): number => Number(!/^(?:no|n|f|false|0)$/.test(value));
  const stated = Number(layer);
  return stated && Math.abs(stated) <= HIGHEST_LAYER ? stated : is(bridge) - is(tunnel);
}
