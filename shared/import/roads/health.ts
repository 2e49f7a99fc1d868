// The short account of a new network that `init` ends with.

import { groupBy, sumOf } from '../../base/arrays.js';
import { counted, listed, percent, whole } from '../../base/wording.js';
import type { Network } from '../../model/network/network.js';
import { connectedPieces } from '../../model/network/pieces.js';
import { coastalExitNotice } from '../../model/scenario/exit-courses.js';
import { cutOffNotice, unreachedNotice } from '../../model/scenario/reach.js';
import type { Shelter, Zone } from '../../model/scenario/scenario.js';
import type { ImportLog } from '../log.js';

/** With more than this share of the junctions outside the main piece, the network is likelier broken than ragged. */
const RAGGED_SHARE = 0.1;

function piecesLine(network: Network, log: ImportLog): string {
  const { nodes, links } = network;
  const [main, ...others] = connectedPieces(network);
  if (others.length === 0) return 'All of them join up.';
  const nameOf = (piece: readonly number[]): string => {
    const within = new Set(piece);
    const names = links.name.filter(
      (name, link) => name && (within.has(links.from[link]) || within.has(links.to[link])),
    );
    const [commonest] = [...groupBy(names, (name) => name)].sort((a, b) => b[1].length - a[1].length);
    return `${commonest?.[0] ?? 'unnamed roads'} (${counted(piece.length, 'junction')} at ${nodes.x[piece[0]].toFixed(4)},${nodes.y[piece[0]].toFixed(4)})`;
  };
  const apart = 1 - main.length / nodes.id.length;
  const several = others.filter(({ length }) => length > 1);
  const largest = several.slice(0, 3).map(nameOf);
  const which =
    largest.length > 0
      ? `The largest: ${listed(largest)}.`
      : 'Each is a single junction, such as the end of a one-way road.';
  const line = `No car can drive both to and from ${counted(others.length, 'disconnected piece')}, with ${percent(apart)} of the junctions. ${which}`;
  if (apart > RAGGED_SHARE) log.notice('disconnected-roads', line);
  return line;
}

/** What is grave in it also becomes a notice. */
export function healthOf(network: Network, zones: Zone[], shelters: Shelter[], log: ImportLog): string[] {
  const { nodes, links, bannedTurns = [] } = network;
  const kilometers = sumOf(links.meters, (meters) => meters / 1000);
  const lines = [
    `${whole(kilometers)} km of links, ${percent(links.directed.filter(Boolean).length / links.id.length, 0)} of them one-way, between ${counted(nodes.id.length, 'junction')}${bannedTurns.length > 0 ? `, with ${counted(bannedTurns.length, 'banned turn')}` : ''}.`,
    piecesLine(network, log),
  ];
  if (zones.length === 0 || shelters.length === 0) return lines;
  const [cutOff, unreached] = [cutOffNotice(network, zones, shelters), unreachedNotice(network, zones, shelters)];
  for (const notice of [cutOff, unreached, coastalExitNotice(network, zones, shelters)])
    if (notice) log.notices.push(notice);
  return [
    ...lines,
    cutOff?.message ?? 'Every zone can reach a shelter or an exit.',
    unreached?.message ?? 'Every shelter and exit can be reached.',
  ];
}
