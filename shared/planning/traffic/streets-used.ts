// Nine in ten of a county's links are local streets, and few of those lead anybody anywhere. Those that do are found
// by sending everybody on their way, again and again, each time around the roads that the rounds before have filled.

import { groupBy, range } from '../../base/arrays.js';
import { ANY_EXIT, type Flow, type RoadState, startsOf } from './drive.js';
import type { RoadMap } from './road-map.js';
import { ANY_SHELTER, EVERY_EXIT, rootsOf, Search, Signposts } from './signposts.js';

/** A local street passes few cars, or is one slow lane: some networks give every lane the same capacity. */
const LOCAL = { carsAnHour: 600, metersASecond: 35.5 / 3.6 };
/** A road that needs this many hours for its cars seems twice as long, and one that needs twice as many, five times. */
const CROWDED_HOURS = 4;
const ROUNDS = 10;
/** A goal of less than this share of the cars keeps its ways of the first round. */
const BUSY_SHARE = 0.05;

interface Demand {
  goal: number;
  nodes: number[];
  cars: number[];
}

function demandsOf(flows: readonly Flow[]): Demand[] {
  return [...groupBy(flows, ({ goal }) => goal)].map(([goal, own]) => ({
    goal,
    nodes: own.flatMap((flow) => startsOf(flow).map(({ node }) => node)),
    cars: own.flatMap((flow) => startsOf(flow).map(({ share }) => share * flow.cars)),
  }));
}

/** By arc: 1 for the main roads, and for the local streets that some of the flows would take in any of the states. */
export function streetsUsed(map: RoadMap, flows: readonly Flow[], states: readonly RoadState[]): Uint8Array {
  const { after, lanes, capacity } = map;
  const isMain = (arc: number): boolean =>
    lanes[arc] * capacity[arc] > LOCAL.carsAnHour &&
    (lanes[arc] > 1 || map.meters[arc] >= LOCAL.metersASecond * map.seconds[arc]);
  const used = new Uint8Array(lanes.length).map((_, arc) => Number(isMain(arc)));
  const search = new Search(map.inward);
  const posts = new Signposts(map.inward.first.length - 1);
  const demands = demandsOf(flows);
  const total = flows.reduce((before, { cars }) => before + cars, 0);

  for (const [at, state] of states.entries()) {
    const hourly = capacity.map((own, arc) => own * (state.lanes.get(arc) ?? lanes[arc]));
    const seconds = new Float32Array(map.seconds).map((own, arc) => (hourly[arc] > 0 ? own : Infinity));
    const view = { seconds, delay: new Float64Array(lanes.length), heed: 1 };
    const load = new Float64Array(lanes.length);
    const send = ({ goal, nodes, cars }: Demand): void => {
      search.grow(posts, rootsOf(map, goal, state.closedShelters), view, nodes);
      for (const [start, node] of nodes.entries()) {
        const own = cars[start] ?? 0;
        // A way that carries nobody needs following only until it joins another.
        for (let junction = node, arc = posts.via[node]; arc >= 0; junction = after[arc], arc = posts.via[junction]) {
          used[arc] = 1;
          load[arc] += own;
          if (cars.length === 0) posts.via[junction] = -1;
        }
      }
    };

    // Those who are under way when the roads change must find a way on from wherever they are, if there is one.
    if (at > 0 || state.lanes.size > 0 || state.closedShelters.size > 0) {
      const underWay = [...demands.flatMap(({ nodes }) => nodes), ...after.filter((_, arc) => used[arc])];
      for (const goal of [ANY_EXIT, EVERY_EXIT, ANY_SHELTER]) send({ goal, nodes: underWay, cars: [] });
    }
    const busy = demands.filter(({ cars }) => cars.reduce((before, own) => before + own, 0) >= BUSY_SHARE * total);
    for (const round of range(ROUNDS)) {
      for (const demand of round === 0 ? demands : busy) send(demand);
      for (let arc = 0; arc < load.length; arc++) {
        const crowding = load[arc] / ((round + 1) * hourly[arc] * CROWDED_HOURS);
        if (load[arc] > 0) view.delay[arc] = seconds[arc] * crowding * crowding;
      }
    }
  }
  return used;
}
