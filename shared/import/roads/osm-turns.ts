// OpenStreetMap's turn restrictions, as pairs of arcs.

import { groupBy } from '../../base/arrays.js';
import { counted, listed } from '../../base/wording.js';
import { headOf, linkOf, roadName, tailOf } from '../../model/network/network.js';
import type { ImportLog } from '../log.js';
import { CAR_KEYS, conditionalValues } from './access.js';
import type { OsmRelation } from './osm-files.js';
import { allArcs, networkOf, type Roads } from './roads.js';

type Turn = [number, number];

/** A restriction through more links than this is no turn. */
const MOST_VIA_LINKS = 20;

/** Whether it forbids its turn, or all the others. One that holds at some hours is taken to hold at all. */
function kindOf({ tags }: OsmRelation, year: number): string | undefined {
  if (tags.except?.split(';').some((own) => CAR_KEYS.includes(own.trim()))) return undefined;
  const keys = [...CAR_KEYS.map((key) => `restriction:${key}`), 'restriction'];
  const value = keys
    .flatMap((key) => [tags[key], ...conditionalValues(tags, key, year)])
    .find((own) => own && own !== 'none');
  return value?.endsWith('_on_red') ? undefined : /^(no|only)_/.exec(value ?? '')?.[1];
}

export function bannedTurnsOfOsm(
  file: string,
  restrictions: readonly OsmRelation[],
  roads: Roads,
  year: number,
  log: ImportLog,
): Turn[] {
  if (restrictions.length === 0) return [];
  const network = networkOf(roads);
  const arcs = allArcs(network);
  const wayOf = (arc: number): number | undefined => roads.links[linkOf(arc)].osmWay;
  const ofWay = groupBy(arcs, wayOf);
  const leaving = groupBy(arcs, (arc) => tailOf(network, arc));
  const entering = groupBy(arcs, (arc) => headOf(network, arc));
  const after = (arc: number): number[] => leaving.get(headOf(network, arc)) ?? [];
  const isBack = (a: number, b: number): boolean => wayOf(a) === wayOf(b) && tailOf(network, a) === headOf(network, b);
  const hasNoFork = (arc: number): boolean => after(arc).filter((next) => !isBack(arc, next)).length <= 1;
  const hasNoMerge = (arc: number): boolean =>
    (entering.get(tailOf(network, arc)) ?? []).filter((last) => !isBack(last, arc)).length <= 1;

  /** The arcs that a restriction speaks of, from the last of its first way to the first of its last. */
  const pathsOf = (from: number, via: OsmRelation['members'], to: number): number[][] => {
    const [nodes, ways] = ['node', 'way'].map((type) => via.filter((own) => own.type === type).map(({ ref }) => ref));
    const paths: number[][] = [];
    for (const first of ofWay.get(from) ?? []) {
      if (ways.length === 0 && roads.nodes[headOf(network, first)].key !== String(nodes[0])) continue;
      for (const path = [first]; path.length <= MOST_VIA_LINKS; ) {
        const last = path[path.length - 1];
        const ends = ways.every((way) => path.some((arc) => wayOf(arc) === way))
          ? after(last).filter((arc) => wayOf(arc) === to)
          : [];
        for (const end of ends) if (from !== to || ways.length > 0 || isBack(last, end)) paths.push([...path, end]);
        const next = after(last).find((arc) => ways.includes(wayOf(arc) as number) && !isBack(last, arc));
        if (ends.length > 0 || next === undefined) break;
        path.push(next);
      }
    }
    return paths;
  };

  const turns: Turn[] = [];
  const missed: string[] = [];
  let kept = 0;
  for (const restriction of restrictions) {
    const kind = kindOf(restriction, year);
    const [froms, via, tos] = ['from', 'via', 'to'].map((role) =>
      restriction.members.filter((own) => own.role === role),
    );
    // One that names a road which is closed, or beyond the extract, has no car to stop.
    const pairs = froms
      .flatMap((from) => tos.map((to) => [from.ref, to.ref]))
      .filter((pair) => pair.every((way) => ofWay.has(way)));
    if (!kind || pairs.length === 0) continue;
    const found = pairs.map(([from, to]) => pathsOf(from, via, to));
    // Several paths mean a way that runs through the junction, so that its side is not known.
    let isKept = via.length > 0 && found.every(({ length }) => length <= 1);
    for (const path of isKept ? found.flat() : []) {
      // A pair of arcs stands for the whole path only if all who drive the pair came by it, and go on by it.
      const steps = path.slice(1).map((arc, at): Turn => [path[at], arc]);
      const cameByIt = (at: number): boolean => path.slice(1, at + 1).every(hasNoMerge);
      if (kind === 'only') {
        for (const [at, [from, to]] of steps.entries()) {
          const others = after(from).filter((arc) => arc !== to);
          if (cameByIt(at)) turns.push(...others.map((arc): Turn => [from, arc]));
          else isKept &&= hasNoFork(from);
        }
      } else {
        const step = steps.find((_, at) => cameByIt(at) && path.slice(at + 1, -1).every(hasNoFork));
        if (step) turns.push(step);
        else isKept = false;
      }
    }
    if (!isKept) missed.push(roadName(network, linkOf((ofWay.get(pairs[0][0]) as number[])[0])));
    else if (found.flat().length > 0) kept++;
  }

  if (kept > 0)
    log.assume(
      `Drivers keep to ${counted(kept, 'turn restriction')} at all hours, and may turn round wherever none forbids it.`,
    );
  if (missed.length > 0) {
    const sentence = `${file}: routes may break ${counted(missed.length, 'turn restriction')} that ${missed.length === 1 ? 'runs' : 'run'} through several junctions or cannot be placed, from ${listed([...new Set(missed)], 3)}.`;
    log.doubt('turns-not-honoured', sentence);
  }
  return turns;
}
