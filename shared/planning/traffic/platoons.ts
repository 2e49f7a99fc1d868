import { sum } from '../../base/arrays.js';
import { Random } from '../../base/random.js';
import type { Drive, Flow, ThroughFlow } from './drive.js';

/** Rounding must not make a platoon more. */
const TOLERANCE = 1e-9;

/** Steps of this size around a circle cover it evenly, however few they are. */
export const GOLDEN_STEP = 0.6180339887498949;

/** The county's own come first, in the order in which they set out, and then the through traffic in its order. */
export interface Platoons {
  own: number;
  /** Among the drive's flows, and then its through traffic. */
  flow: Int32Array;
  origin: Int32Array;
  cars: Float64Array;
  setOut: Float64Array;
  /** Counts through its flow's platoons, so that each flow has drivers of every kind. */
  turn: Int32Array;
}

function startAt({ origin, starts }: Flow, draw: number): number {
  if (!starts) return origin;
  let at = 0;
  for (let left = draw - starts[0].share; left >= 0 && at < starts.length - 1; left -= starts[at].share) at++;
  return starts[at].node;
}

/** `keys` has each platoon's second and flow in one number, to sort by. The rest are each flow's random numbers. */
type Drawn = { keys: Float64Array; turns: Int32Array; draws: Float64Array };

function keysOf(all: readonly (Flow | ThroughFlow)[], counts: Int32Array, periodSeconds: number, seed: number): Drawn {
  const keys = new Float64Array(sum(counts));
  const [turns, draws] = [new Int32Array(all.length), new Float64Array(all.length)];
  const drawn = { keys, turns, draws };
  for (let at = 0, platoon = 0; at < all.length; at++) {
    const flow = all[at];
    const { zone, period, goal, route, after = 0, before = 1 } = flow;
    // A flow's phase does not depend on the other flows, so two plans differ only where their departures do.
    const random = new Random(seed, zone, period, goal, route === 'quickest' ? 0 : 1);
    const phase = random.next();
    turns[at] = random.below(1024);
    draws[at] = random.next();
    for (let turn = 0; turn < counts[at]; turn++) {
      const part = after + ((before - after) * (turn + phase)) / counts[at];
      const second = 'seconds' in flow ? flow.fromSeconds + part * flow.seconds : (period + part) * periodSeconds;
      keys[platoon++] = Math.floor(second) * all.length + at;
    }
  }
  return drawn;
}

/** Each flow as equal platoons at equal intervals, dealt out among its starts. No fraction of a car is lost. */
export function formPlatoons(
  { flows, through = [], periodSeconds, seed, junctionAt }: Drive,
  mostCars: number,
): Platoons {
  const all = flows.concat(through);
  const countOf = ({ cars }: Flow): number => (cars > 0 ? Math.max(1, Math.ceil(cars / mostCars - TOLERANCE)) : 0);
  const counts = new Int32Array(all.map(countOf));
  const { keys, turns, draws } = keysOf(all, counts, periodSeconds, seed);
  const own = sum(counts.subarray(0, flows.length));
  keys.subarray(0, own).sort();
  keys.subarray(own).sort();

  const [flow, origin, turn] = [0, 0, 0].map(() => new Int32Array(keys.length));
  const [cars, setOut] = [0, 0].map(() => new Float64Array(keys.length));
  keys.forEach((key, at) => {
    setOut[at] = Math.floor(key / all.length);
    const of = (key - setOut[at] * all.length) | 0;
    flow[at] = of;
    cars[at] = all[of].cars / counts[of];
    turn[at] = turns[of]++;
    const node = startAt(all[of], (draws[of] + turn[at] * GOLDEN_STEP) % 1);
    origin[at] = junctionAt ? junctionAt[node] : node;
  });
  return { own, flow, origin, cars, setOut, turn };
}
