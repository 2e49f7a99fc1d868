// What a stack has used, and its price.

import { sumOf } from '../../shared/base/arrays.js';
import type { Cloud } from '../support/aws/cloud.js';

/** US East list prices in dollars. */
const PRICES = { gbSeconds: 0.0000166667, calls: 0.0000002, transitions: 0.000025, puts: 0.000005, gets: 0.0000004 };
/** A function is billed while it waits for AWS, which a loopback server does not show. This is assumed for each request. */
const WAIT_SECONDS = 0.03;

export type Use = Record<keyof typeof PRICES | 'cpuSeconds', number>;

/** As a Lambda has. A Map's calls share a process here, and would count each other's seconds and memory. */
export function oneCallAtATime(cloud: Cloud) {
  for (const own of Object.values(cloud.functions)) {
    const invoke = own.invoke.bind(own);
    let last: Promise<unknown> = Promise.resolve();
    own.invoke = (...call) => {
      const turn = () => invoke(...call);
      last = last.then(turn, turn);
      return last;
    };
  }
}

/** Since the stack started. */
export function useOf({ functions, calls, executions }: Cloud): Use {
  const all = Object.values(functions);
  const cpuOf = ({ usage }) => sumOf(usage, ({ cpuSeconds }) => cpuSeconds);
  const waitOf = ({ deployed }) => WAIT_SECONDS * calls.filter(({ caller }) => caller === deployed.name).length;
  const gets = calls.filter(({ action }) => action === 's3:GetObject').length;
  // Each of these also passes a Choice. The rest are the start, the Map, the Parallel, two Choices, a Pass and the end.
  const transitionsOf = ({ attempts }) =>
    attempts.length + attempts.filter((task) => /^(Solve period|Road test)/.test(task)).length + 7;
  return {
    cpuSeconds: sumOf(all, cpuOf),
    gbSeconds: sumOf(all, (own) => (own.deployed.memoryMb / 1024) * (cpuOf(own) + waitOf(own))),
    calls: sumOf(all, ({ usage }) => usage.length),
    transitions: sumOf(executions, transitionsOf),
    puts: calls.filter(({ action }) => action.startsWith('s3:')).length - gets,
    gets,
  };
}

/** Each use is taken so many times. */
export const combined = (...parts: [number, Use][]) =>
  Object.fromEntries(
    Object.keys(parts[0][1]).map((name) => [name, sumOf(parts, ([times, use]) => times * use[name])]),
  ) as Use;

export function printCost(title: string, use: Use) {
  const dollars = sumOf(Object.entries(PRICES), ([name, price]) => price * use[name]);
  const figures = Object.entries(use).map(([name, amount]) => `${amount.toFixed(0)} ${name}`);
  console.log(`${title}: ${figures.join(', ')}: $${dollars.toFixed(4)}`);
}
