// A road that was clicked, as the link changes of an update.

import { maxBy, sumOf } from '../../base/arrays.js';
import { refuse } from '../../base/errors.js';
import { arcsOf, headOf, linkOf, type Network, nodePoint, roadName, tailOf } from '../../model/network/network.js';
import { oppositeArc } from '../../model/network/opposite.js';
import type { Conditions } from '../../model/updates/conditions.js';
import { findArcs } from '../../model/updates/find-arcs.js';
import type { LinkChange } from '../../model/updates/update.js';
import type { ActionOf } from '../../outputs/desk/action.js';
import { distanceInWords } from '../../outputs/phrases/distance.js';
import { linkChangesOf, reversedLanes } from '../../planning/clearance/contraflow.js';

function alignment(network: Network, a: number, b: number): number {
  const angleOf = (arc: number): number => {
    const [[x0, y0], [x1, y1]] = [tailOf(network, arc), headOf(network, arc)].map((node) => nodePoint(network, node));
    return Math.atan2(y1 - y0, x1 - x0);
  };
  return Math.cos(angleOf(a) - angleOf(b));
}

/** The arcs of a road that carry traffic on from one of them, and up to it. A compass would go wrong on a bend. */
function streamThrough(network: Network, road: readonly number[], seed: number): number[] {
  const stream = [seed];
  const reached = new Set([tailOf(network, seed), headOf(network, seed)]);
  for (const [near, far] of [
    [tailOf, headOf],
    [headOf, tailOf],
  ]) {
    for (let arc = seed; ; stream.push(arc)) {
      const last = arc;
      const next = road.filter((own) => near(network, own) === far(network, last) && !reached.has(far(network, own)));
      arc = maxBy(next, (own) => alignment(network, last, own));
      // Where a divided road's two halves meet, the only way on is back.
      if (arc === undefined || alignment(network, last, arc) < -0.7) break;
      reached.add(far(network, arc));
    }
  }
  return stream;
}

export function roadChanges(
  network: Network,
  { lanes }: Conditions,
  { how, link: id, isWholeRoad, isBackward }: ActionOf<'road'>,
  timeZone: string,
): { note: string; links: LinkChange[] } {
  const { links } = network;
  const link = links.id.indexOf(id);
  if (link < 0) refuse('The road', 'It is no longer in the scenario. Choose it again.');
  const name = roadName(network, link);
  const road = isWholeRoad ? findArcs(network, { street: links.name[link] }) : [];
  const back = oppositeArc(network, 2 * link);
  const stretch = [link, linkOf(back ?? 2 * link)];
  const chosen = [...new Set([...stretch, ...road.map(linkOf)])];
  const what =
    road.length > 0 ? `All of ${name}` : `A stretch of ${name} (${distanceInWords(links.meters[link], timeZone)})`;
  if (how === 'close')
    return { note: `${what} is closed`, links: chosen.map((own) => ({ id: links.id[own], closed: true })) };

  if (how === 'open') {
    const changed = chosen.filter((own) => arcsOf(network, own).some((arc) => lanes(arc) !== links.lanes[own]));
    if (changed.length === 0) refuse(name, 'It is open as usual already.');
    return {
      note: `${what} is open as usual`,
      links: changed.map((own) => ({ id: links.id[own], closed: false, lanes: links.lanes[own] })),
    };
  }

  const seed = isBackward ? back : 2 * link;
  const outward = seed === undefined ? [] : streamThrough(network, road, seed);
  const reversed = reversedLanes(network, lanes, outward);
  if (outward.some((arc) => lanes(arc) === 0)) refuse(name, 'It is closed that way. Open it as usual first.');
  if (reversed.size === 0) refuse(name, 'It has no open lanes the other way, so there is nothing to reverse.');
  const meters = sumOf(outward, (arc) => (reversed.has(arc) ? links.meters[linkOf(arc)] : 0));
  return {
    note: `Contraflow on ${distanceInWords(meters, timeZone)} of ${name}`,
    links: linkChangesOf(network, reversed),
  };
}
