// The turns that a GMNS network forbids: those that its movements leave out, and any at a centroid.

import { groupBy } from '../../base/arrays.js';
import { counted } from '../../base/wording.js';
import { quoted } from '../../formats/findings.js';
import { headOf, linkOf, tailOf } from '../../model/network/network.js';
import type { ImportLog } from '../log.js';
import { allArcs, CONNECTOR, networkOf, type RoadLink, type Roads } from './roads.js';

/** A row of movement.csv, by ids. */
export interface Movement {
  node: string;
  from: string;
  to: string;
  isForCars: boolean;
}

/** A spreadsheet or a data frame writes the id 11 as 11.0, and 011 as 11. */
function idMatcher(ids: readonly string[]): (id: string) => string {
  const loose = (id: string): string => id.toLowerCase().replace(/^0+(?=\d)|[.,]0+$/g, '');
  const [exact, alike] = [new Set(ids), groupBy(ids, loose)];
  return (id) => {
    const [twin, another] = alike.get(loose(id)) ?? [];
    return exact.has(id) || !twin || another ? id : twin;
  };
}

/** Movements with their ids as the network spells them. `all` are the ids of the links' file, closed ones too. */
export function matchedMovements(
  movements: readonly Movement[],
  all: { nodes: readonly string[]; links: readonly string[] },
  file: string,
  log: ImportLog,
): Movement[] {
  const [nodeId, linkId] = [idMatcher(all.nodes), idMatcher(all.links)];
  const [nodes, links] = [new Set(all.nodes), new Set(all.links)];
  const matched = movements.map((own) => ({
    ...own,
    node: nodeId(own.node),
    from: linkId(own.from),
    to: linkId(own.to),
  }));
  const lost = matched.filter(({ node, from, to }) => !nodes.has(node) || !links.has(from) || !links.has(to));
  if (lost.length > 0) {
    const message = `${file}: the network lacks the node or a link of ${counted(lost.length, 'movement')}, such as that from ${quoted(lost[0].from)} to ${quoted(lost[0].to)} at ${quoted(lost[0].node)}. Turns there may be wrong. Spell the ids alike in all files.`;
    log.notice('movements-unknown', message);
  }
  return matched;
}

/** A link that has movements at a node has only those. One that has none there may turn anywhere. */
export function bannedTurnsOfGmns(
  roads: Roads,
  movements: readonly Movement[],
  centroids: ReadonlySet<string>,
  log: ImportLog,
): [number, number][] {
  const network = networkOf(roads);
  const arcs = allArcs(network);
  const leaving = groupBy(arcs, (arc) => tailOf(network, arc));
  const listed = groupBy(movements, ({ node, from }) => JSON.stringify([node, from]));
  const linkAt = (arc: number): RoadLink => roads.links[linkOf(arc)];
  const isConnector = (arc: number): boolean => linkAt(arc).roadClass === CONNECTOR;
  let unlisted = 0;
  const turns = arcs.flatMap((from) => {
    const node = headOf(network, from);
    const { id } = roads.nodes[node];
    const own = listed.get(JSON.stringify([id, linkAt(from).id]));
    const banned = (leaving.get(node) ?? []).filter((to) => {
      if (isConnector(from) || isConnector(to)) return centroids.has(id);
      const isUnlisted = own?.every((move) => !move.isForCars || move.to !== linkAt(to).id);
      if (isUnlisted) unlisted++;
      return isUnlisted;
    });
    return banned.map((to): [number, number] => [from, to]);
  });
  if (unlisted > 0)
    log.assume(`A link that has movements at a node has only those, which bans ${counted(unlisted, 'turn')}.`);
  if (arcs.some(isConnector))
    log.assume('Centroid connectors hold nobody back, and no route passes through a centroid.');
  return turns;
}
