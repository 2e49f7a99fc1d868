// A large network cut down to what drivers use: the main roads and the useful local streets, with each run of like
// links that no such road joins made into one. The drive is simulated on that, and its result is given by the real arcs.

import { groupBy, sumOf } from '../../base/arrays.js';
import { edgesOf } from '../../model/network/junctions.js';
import { closuresOf, type Drive, type Driven, type Flow, type RoadState, startsOf } from './drive.js';
import type { RoadMap } from './road-map.js';
import { streetsUsed } from './streets-used.js';

const NONE = -1;
const KEPT = 4;

/** By arc: the one that carries it on, through a junction where no driver has a choice or meets another. */
function sequels(map: RoadMap, used: Uint8Array, isFixed: Uint8Array): Int32Array {
  const { inward, outward, after, lanes, capacity, aadt } = map;
  const tails = new Uint8Array(used.length);
  for (const arc of outward.arc) tails[arc]++;
  const onlyOne = ({ first, arc: arcs }: RoadMap['inward'], junction: number, but: number): number => {
    let only = NONE;
    for (let edge = first[junction]; edge < first[junction + 1]; edge++) {
      if (!used[arcs[edge]] || arcs[edge] === but) continue;
      if (only !== NONE) return NONE;
      only = arcs[edge];
    }
    return only;
  };
  return after.map((junction, arc) => {
    const next = used[arc] && !isFixed[junction] ? onlyOne(outward, junction, arc ^ 1) : NONE;
    const isAlike = next !== NONE && [lanes, capacity, aadt].every((values) => values[arc] === values[next]);
    return isAlike && tails[next] === 1 && onlyOne(inward, junction, next ^ 1) === arc ? next : NONE;
  });
}

export class Skeleton {
  /** By its own arc: the real ones, in driving order. */
  private readonly parts: number[][] = [];
  /** By real arc that begins a run. */
  private readonly arcAt: Int32Array;
  /** By real junction, and the other way. */
  private readonly junctionAt: Int32Array;
  private readonly realJunctions: number[] = [];
  private readonly shape: Pick<RoadMap, 'seconds' | 'meters' | 'after' | 'inward' | 'outward' | 'shelters'>;
  private readonly goalsOf: Map<number, Flow[]>;

  constructor(map: RoadMap, flows: readonly Flow[], states: readonly RoadState[]) {
    const { first, arc: arcs, other } = map.outward;
    this.goalsOf = groupBy(flows, ({ zone }) => zone);
    const used = streetsUsed(map, flows, states);
    const changed = new Set(states.flatMap(({ lanes }) => [...lanes.keys()]));
    const places = [...flows.flatMap(startsOf).map(({ node }) => node), ...map.shelters.flat()];
    const isFixed = new Uint8Array(first.length - 1);
    for (const junction of places) isFixed[junction] = 1;
    for (let junction = 0; junction < isFixed.length; junction++)
      for (let edge = first[junction]; edge < first[junction + 1]; edge++)
        if (changed.has(arcs[edge])) isFixed[junction] = isFixed[other[edge]] = used[arcs[edge]] = 1;
    const sequel = sequels(map, used, isFixed);
    for (const next of sequel) if (next !== NONE) used[next] = 0;

    this.arcAt = new Int32Array(used.length).fill(NONE);
    this.junctionAt = new Int32Array(isFixed.length).fill(NONE);
    const keep = (junction: number): number => {
      if (this.junctionAt[junction] === NONE) this.junctionAt[junction] = this.realJunctions.push(junction) - 1;
      return this.junctionAt[junction];
    };
    const [tails, heads, own, after]: number[][] = [[], [], [], []];
    for (let junction = 0; junction < isFixed.length; junction++) {
      if (isFixed[junction]) keep(junction);
      for (let edge = first[junction]; edge < first[junction + 1]; edge++) {
        const arc = arcs[edge];
        if (!used[arc]) continue;
        if (this.arcAt[arc] === NONE) {
          const run = [arc];
          for (let next = sequel[arc]; next !== NONE; next = sequel[next]) run.push(next);
          this.arcAt[arc] = this.parts.push(run) - 1;
          after.push(keep(map.after[run[run.length - 1]]));
        }
        tails.push(keep(junction));
        heads.push(after[this.arcAt[arc]]);
        own.push(this.arcAt[arc]);
      }
    }
    const summed = (values: Float64Array) => Float64Array.from(this.parts, (run) => sumOf(run, (arc) => values[arc]));
    this.shape = {
      seconds: summed(map.seconds),
      meters: summed(map.meters),
      after: Int32Array.from(after),
      inward: edgesOf(this.realJunctions.length, heads, tails, own),
      outward: edgesOf(this.realJunctions.length, tails, heads, own),
      shelters: map.shelters.map((junctions) => junctions.map(keep)),
    };
  }

  /** Whether it was cut for these flows' zones and goals. */
  serves(flows: readonly Flow[]): boolean {
    return flows.every(({ zone, goal }) => this.goalsOf.get(zone)?.some((own) => own.goal === goal));
  }

  /** The same drive on the skeleton. */
  reduce(drive: Drive): Drive {
    const { map, states } = drive;
    const { parts, arcAt } = this;
    const firsts = (values: Float64Array) => new Float64Array(parts.length).map((_, arc) => values[parts[arc][0]]);
    const [lanes, capacity, aadt] = [map.lanes, map.capacity, map.aadt].map(firsts);
    return {
      ...drive,
      map: { ...map, ...this.shape, lanes, capacity, aadt, parts },
      states: states.map((state) => ({
        ...state,
        lanes: new Map([...state.lanes].flatMap(([arc, count]) => (arcAt[arc] === NONE ? [] : [[arcAt[arc], count]]))),
      })),
      junctionAt: this.junctionAt,
    };
  }

  /** Time lost on a run is put down to its last link, where the queue begins. */
  expand(driven: Driven): Driven {
    const { parts } = this;
    const [passed, lost] = [0, 0].map(() => new Float64Array(this.arcAt.length));
    for (let arc = 0; arc < parts.length; arc++) {
      if (driven.passed[arc] === 0) continue;
      for (const part of parts[arc]) passed[part] = driven.passed[arc];
      lost[parts[arc][parts[arc].length - 1]] = driven.lost[arc];
    }
    return {
      ...driven,
      origin: driven.origin.map((junction) => this.realJunctions[junction]),
      arcsOf: (path) => driven.arcsOf(path).flatMap((arc) => parts[arc]),
      passed,
      lost,
      gridlocks: driven.gridlocks.map(({ seconds, arcs }) => ({ seconds, arcs: arcs.flatMap((arc) => parts[arc]) })),
    };
  }
}

/**
 * A region's skeletons, one for each course of closures. They are cut for everybody's trips, not for one schedule's, so
 * that all schedules are compared on the same roads.
 */
export class Skeletons {
  private readonly known = new Map<string, Skeleton>();

  constructor(
    private readonly map: RoadMap,
    private readonly everybody: () => readonly Flow[],
  ) {}

  /** Undefined for a drive that needs the whole network. */
  of({ states, flows }: Drive): Skeleton | undefined {
    if (flows.some(({ route }) => typeof route === 'object')) return undefined;
    const turns = states.filter((state, at) => at === 0 || closuresOf(state) !== closuresOf(states[at - 1]));
    const key = turns.map(closuresOf).join();
    const skeleton = this.known.get(key) ?? new Skeleton(this.map, this.everybody(), turns);
    if (this.known.size >= KEPT && !this.known.has(key)) this.known.delete([...this.known.keys()][1]);
    this.known.set(key, skeleton);
    return skeleton.serves(flows) ? skeleton : undefined;
  }
}
