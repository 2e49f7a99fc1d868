import FlatQueue from 'flatqueue';
import { groupBy } from '../../base/arrays.js';
import { buildGraph, type Graph, shortestPaths } from '../../model/network/graph.js';
import type { Network } from '../../model/network/network.js';
import { type Route, routeAlong } from './routes.js';

export interface PricedRoute {
  route: Route;
  cost: number;
}

/** Cheapest routes within a time limit. It keeps one label a junction, so it can miss a cheap route that only just fits. */
export class RouteFinder {
  private readonly graph: Graph;
  private readonly toNearestShelter: Float64Array;
  private readonly sheltersAt: Map<number, number[]>;
  private readonly cost: Float64Array;
  private readonly minutes: Float64Array;
  private readonly via: Int32Array;
  private readonly previous: Int32Array;
  /** The search that last reached, and last settled, each junction. This saves clearing the arrays. */
  private readonly reachedIn: Int32Array;
  private readonly settledIn: Int32Array;
  private searches = 0;
  /** Nodes settled so far: the measure of work. */
  work = 0;

  /** A closed shelter's node is -1. */
  constructor(
    private readonly network: Network,
    closedArcs: ReadonlySet<number>,
    shelterNodes: readonly number[],
  ) {
    this.graph = buildGraph(network, 'outward', closedArcs);
    const count = this.graph.first.length - 1;
    const open = shelterNodes.filter((node) => node >= 0);
    const { minutes } = shortestPaths(buildGraph(network, 'inward', closedArcs), open);
    const nodes = this.graph.junctions?.node;
    this.toNearestShelter = nodes ? Float64Array.from(nodes, (node) => minutes[node]) : minutes;
    this.previous = new Int32Array(count);
    this.sheltersAt = groupBy(shelterNodes.keys(), (shelter) => shelterNodes[shelter]);
    [this.cost, this.minutes] = [new Float64Array(count), new Float64Array(count)];
    [this.via, this.reachedIn, this.settledIn] = [new Int32Array(count), new Int32Array(count), new Int32Array(count)];
  }

  /** The route to each shelter that costs less than `ceiling`, the cheapest first. */
  find(
    origin: number,
    longest: number,
    ceiling: number,
    costOf: (arc: number, minutes: number) => number,
  ): PricedRoute[] {
    const { first, neighbour, arc, minutes: edgeMinutes, junctions } = this.graph;
    const { cost, minutes, via, previous, reachedIn, settledIn, toNearestShelter } = this;
    const search = ++this.searches;
    const found: PricedRoute[] = [];
    const queue = new FlatQueue<number>();
    [cost[origin], minutes[origin], via[origin], reachedIn[origin]] = [0, 0, -1, search];

    for (let node: number | undefined = origin; node !== undefined; node = queue.pop()) {
      if (settledIn[node] === search) continue;
      settledIn[node] = search;
      this.work++;
      if (toNearestShelter[node] === 0) {
        for (const shelter of this.sheltersAt.get(junctions?.node[node] ?? node) ?? [])
          if (!junctions || found.every(({ route }) => route.shelter !== shelter))
            found.push({ route: this.trace(shelter, node), cost: cost[node] });
      }
      for (let edge = first[node]; edge < first[node + 1]; edge++) {
        const other = neighbour[edge];
        const elapsed = minutes[node] + edgeMinutes[edge];
        if (settledIn[other] === search || elapsed + toNearestShelter[other] > longest) continue;
        const total = cost[node] + costOf(arc[edge], edgeMinutes[edge]);
        if (total >= ceiling || (reachedIn[other] === search && total >= cost[other])) continue;
        cost[other] = total;
        minutes[other] = elapsed;
        via[other] = arc[edge];
        previous[other] = node;
        reachedIn[other] = search;
        queue.push(other, total);
      }
    }
    return found;
  }

  private trace(shelter: number, end: number): Route {
    const arcs: number[] = [];
    for (let at = end; this.via[at] >= 0; at = this.previous[at]) arcs.push(this.via[at]);
    return routeAlong(this.network, shelter, arcs.reverse());
  }
}
