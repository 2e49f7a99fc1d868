import { sumOf } from '../../shared/base/arrays.js';
import { Cloud } from '../support/aws/cloud.js';
import type { Files } from '../support/folders.js';

/** US East list prices in dollars. */
const PRICES = { gbSecond: 0.0000166667, transition: 0.000025, put: 0.000005, get: 0.0000004 };

/** Runs a drop through the synthesized stack, and gives each function's slowest call and highest memory. */
export async function throughWorkflow(files: Files, manifest: string) {
  const cloud = await Cloud.start();
  // A Lambda has one call at a time. A Map's calls share a process here, and would count each other's seconds and memory.
  for (const own of Object.values(cloud.functions)) {
    const invoke = own.invoke.bind(own);
    let last: Promise<unknown> = Promise.resolve();
    own.invoke = (...call) => {
      const turn = () => invoke(...call);
      last = last.then(turn, turn);
      return last;
    };
  }
  try {
    const { [manifest]: last, ...data } = files;
    await cloud.drop('inbox/bench/', { ...data, [manifest]: last });
    const [{ status, cause, attempts }] = cloud.executions;
    if (status !== 'SUCCEEDED') throw new Error(cause);
    const used = Object.values(cloud.functions).filter(({ usage }) => usage.length > 0);
    const gbSeconds = sumOf(
      used,
      ({ deployed, usage }) => (deployed.memoryMb / 1024) * sumOf(usage, ({ seconds }) => seconds),
    );
    const gets = cloud.calls.filter(({ action }) => action === 's3:GetObject').length;
    // Each of these also passes a Choice. The rest are the start, the Map, the Parallel, two Choices, a Pass and the end.
    const transitions = attempts.length + attempts.filter((task) => /^(Solve period|Road test)/.test(task)).length + 7;
    console.log(`  Calls: ${used.map(({ deployed, usage }) => `${deployed.name} ${usage.length}`).join(', ')}`);
    const puts = cloud.calls.filter(({ action }) => action.startsWith('s3:')).length - gets;
    const dollars =
      gbSeconds * PRICES.gbSecond + transitions * PRICES.transition + puts * PRICES.put + gets * PRICES.get;
    console.log(
      `  ${gbSeconds.toFixed(0)} GB-s, ${transitions} transitions, ${puts} puts and lists, ${gets} gets: $${dollars.toFixed(4)}`,
    );
    return Object.fromEntries(
      used.map(({ deployed, usage }) => [
        deployed.name,
        {
          ...deployed,
          seconds: Math.max(...usage.map(({ seconds }) => seconds)),
          peakMb: Math.max(...usage.map(({ peakMb }) => peakMb)),
        },
      ]),
    );
  } finally {
    cloud.stop();
  }
}
