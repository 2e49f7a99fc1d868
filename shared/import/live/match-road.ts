// Which arcs an agency's line or point means, by its place, its direction and its name.

import type { Position } from 'geojson';
import { maxBy, sumOf } from '../../base/arrays.js';
import type { Point } from '../../base/geometry/plane.js';
import { remembered } from '../../base/memory.js';
import { percent } from '../../base/wording.js';
import { headOf, linkOf, roadLabel, tailOf } from '../../model/network/network.js';
import { dot, type Followed, type Passing, type RoadIndex, unit } from './road-index.js';
import { type Agreement, agreementOf, headingOf, streetKeyOf } from './road-names.js';

export interface Described {
  road: string;
  direction: string;
  /** See RoadEvent. */
  drawn?: string;
}

export interface Match {
  arcs: number[];
  /** With arcs, what to check. Without, why a road that is near was not taken. */
  doubts: string[];
}

export const missed = (why: string): Match => ({ arcs: [], doubts: [why] });

const REACH_METERS = 35;
const WIDEST_MEDIAN_METERS = 100;
/** So near that it is the same road, whatever it is called. */
const SURE_METERS = 15;
const NAME_COSTS: Record<Agreement, number> = { same: 0, unknown: 4, other: 12 };
/** A line that overshoots a junction by less than this does not close the next link. */
const LEAST_ALONG_METERS = 45;
/** A road's signed direction is seldom its bearing, so only this much agreement is asked. */
export const LEAST_BEARING = 0.25;
const BOTH = /\b(?:both|all\b|two.?way)|^(?:[ns]b?\W+[ns]b?|[ew]b?\W+[ew]b?)$/i;
const UNSAID = /^(?:|none|unknown|undefined)$/i;

function agreement({ network }: RoadIndex, road: string, arc: number): Agreement {
  const [name, type] = [network.links.name[linkOf(arc)], network.links.facilityType[linkOf(arc)]];
  // "I-95 off ramp" is not I-95.
  if (/\b(?:ramp|frontage|service r(?:oa)?d)\b/i.test(road) && !/ramp|link|frontage|service/i.test(`${name} ${type}`))
    return 'other';
  return agreementOf(road, name);
}

/** Whether an arc may carry the other direction of the same road as another. */
function isPaired({ network }: RoadIndex, arc: number, other: number): boolean {
  const [{ name, facilityType, directed }, link, own] = [network.links, linkOf(arc), linkOf(other)];
  if (tailOf(network, arc) === headOf(network, other) && headOf(network, arc) === tailOf(network, other)) return true;
  const isAlike = name[link] === name[own] || agreementOf(name[link], name[own]) === 'same';
  return directed[link] && directed[own] && facilityType[link] === facilityType[own] && isAlike;
}

function kept(index: RoadIndex, { arcs }: Followed): Followed['arcs'] {
  const whole = sumOf(arcs, ({ along }) => along);
  return arcs.filter(({ arc, along }) => along >= Math.min(LEAST_ALONG_METERS, 0.6 * index.metersOf(arc), 0.4 * whole));
}

export function matchLine(index: RoadIndex, line: Position[], { road, direction, drawn }: Described): Match {
  const nameCost = remembered(Infinity, (arc: number) => NAME_COSTS[agreement(index, road, arc)]);
  const heading = headingOf(direction);
  const bearing = heading
    ? dot(heading, unit(index.plane.toMeters(line[0]), index.plane.toMeters(line[line.length - 1])))
    : 0;
  const doubts: string[] = [];
  let ways = [line, line.toReversed()];
  if (drawn && UNSAID.test(direction)) doubts.push('Its direction is not given, so both ways are taken.');
  else if (drawn ? !BOTH.test(direction) : /^one.?(?:direction|way)/i.test(direction)) {
    ways = [line];
    if (!drawn || bearing < -0.7)
      doubts.push(`It is said to be "${direction}", and is taken to run as its line is drawn.`);
  } else if (Math.abs(bearing) >= LEAST_BEARING) ways = [ways[bearing > 0 ? 0 : 1]];
  else if (!BOTH.test(direction) && !UNSAID.test(direction))
    doubts.push(`Which way "${direction}" runs here is not clear, so both ways are taken.`);

  const followed = ways.map((way) => index.follow(way, REACH_METERS, nameCost));
  let best = maxBy(followed, ({ cost }) => -cost);
  /** The other half of a divided road, which may be farther from the line. */
  const across = (way: Position[], found: Followed): Followed =>
    index.follow(way, WIDEST_MEDIAN_METERS, (arc) =>
      found.arcs.some((own) => isPaired(index, arc, own.arc)) ? 0 : Infinity,
    );
  if (ways.length === 1 && !drawn) {
    // A county draws on its own centre line, which may lie nearer to the other half.
    const other = index.follow(ways[0].toReversed(), REACH_METERS, nameCost);
    const own = other.cost < best.cost ? across(ways[0], other) : best;
    if (own.share > best.share) best = own;
  }

  const arcs = kept(index, best);
  if (arcs.length === 0 || (best.share < 0.5 && sumOf(arcs, ({ along }) => along) < 200))
    return { arcs: [], doubts: [] };
  const others = arcs.filter(({ arc }) => agreement(index, road, arc) === 'other');
  if (sumOf(others, ({ along }) => along) > 0.5 * sumOf(arcs, ({ along }) => along)) {
    const { arc, off } = maxBy(others, ({ along }) => along);
    const found = `${roadLabel(index.network, arc)}, which has another name`;
    if (off > SURE_METERS) return missed(`It runs ${Math.round(off)} m from ${found}.`);
    doubts.push(`It lies on ${found}.`);
  }
  if (best.share < 0.8) doubts.push(`Only ${percent(best.share, 0)} of it follows the network's roads.`);
  const back = ways.length === 2 ? kept(index, across(ways[1 - followed.indexOf(best)], best)) : [];
  return { arcs: [...arcs, ...back].map(({ arc }) => arc), doubts };
}

export function matchPoint(index: RoadIndex, position: Position, { road, direction }: Described): Match {
  const point: Point = index.plane.toMeters(position);
  const near = index.passing(point, WIDEST_MEDIAN_METERS);
  const named = near.filter(({ arc, meters }) => meters <= 2 * REACH_METERS && agreement(index, road, arc) === 'same');
  // 5th Street may cross 5th Avenue.
  const exact = named.find(({ arc }) => streetKeyOf(index.network.links.name[linkOf(arc)]) === streetKeyOf(road));
  const nearest: Passing | undefined = exact ?? named[0] ?? near[0];
  if (!nearest || (named.length === 0 && nearest.meters > REACH_METERS)) return { arcs: [], doubts: [] };
  const label = roadLabel(index.network, nearest.arc);

  const doubts: string[] = [];
  if (named.length === 0) {
    const crosses = ({ meters, heading }: Passing): boolean =>
      meters < REACH_METERS && Math.abs(dot(heading, nearest.heading)) < 0.7;
    if (nearest.meters > SURE_METERS || near.some(crosses) || agreement(index, road, nearest.arc) === 'other')
      return missed(`It is a point ${Math.round(nearest.meters)} m from ${label}, but may mean another road.`);
    doubts.push(`It is a point, matched to ${label} by its place alone.`);
  }

  const opposite = near.find(
    ({ arc, heading }) => dot(heading, nearest.heading) < -0.7 && isPaired(index, arc, nearest.arc),
  );
  const both = opposite ? [nearest, opposite] : [nearest];
  const heading = headingOf(direction);
  const bearing = heading ? dot(heading, nearest.heading) : 0;
  if (bearing >= LEAST_BEARING) return { arcs: [nearest.arc], doubts };
  if (bearing <= -LEAST_BEARING)
    return opposite
      ? { arcs: [opposite.arc], doubts }
      : missed(`It is said to be "${direction}", but ${label} runs the other way.`);
  if (opposite && !BOTH.test(direction)) doubts.push('Its direction is not clear, so both ways are taken.');
  return { arcs: both.map(({ arc }) => arc), doubts };
}
