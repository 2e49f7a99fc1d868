import { expect, test } from 'vitest';
import { range } from '../../shared/base/arrays.js';
import { buildGraph, shortestPaths } from '../../shared/model/network/graph.js';
import { connectedPieces } from '../../shared/model/network/pieces.js';
import { forSeeds } from '../support/seeded.js';

test('travel times and connected pieces agree with Floyd-Warshall', () =>
  forSeeds(50, (random) => {
    const [nodes, links] = [range(2 + random.below(10)), range(random.below(22))];
    const column = (draw: () => unknown) => links.map(draw);
    const [from, to] = [column(() => random.pick(nodes)), column(() => random.pick(nodes))];
    const [directed, minutes] = [column(() => random.next() < 0.6), column(() => random.below(9))];
    const network = { nodes: { id: nodes.map(String) }, links: { id: links.map(String), from, to, directed, minutes } };

    const best = nodes.map((a) => nodes.map((b) => (a === b ? 0 : Infinity)));
    for (const link of links) {
      const ends = [from[link], to[link]];
      for (const [a, b] of directed[link] ? [ends] : [ends, ends.toReversed()])
        best[a][b] = Math.min(best[a][b], minutes[link]);
    }
    for (const via of nodes)
      for (const a of nodes) for (const b of nodes) best[a][b] = Math.min(best[a][b], best[a][via] + best[via][b]);

    const pieces = connectedPieces(network);
    for (const end of nodes) {
      expect([...shortestPaths(buildGraph(network, 'inward'), [end]).minutes]).toEqual(
        nodes.map((node) => best[node][end]),
      );
      expect(new Set(pieces.find((piece) => piece.includes(end)))).toEqual(
        new Set(nodes.filter((node) => best[node][end] + best[end][node] < Infinity)),
      );
    }
  }));
