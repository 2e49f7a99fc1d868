import { Cloud } from '../support/aws/cloud.js';
import type { Files } from '../support/folders.js';
import { oneCallAtATime, printCost, useOf } from './stack-use.js';

/** Runs a drop through the synthesized stack, and gives each function's slowest call and highest memory. */
export async function throughWorkflow(files: Files, manifest: string) {
  const cloud = await Cloud.start();
  oneCallAtATime(cloud);
  try {
    const { [manifest]: last, ...data } = files;
    await cloud.drop('inbox/bench/', { ...data, [manifest]: last });
    const [{ status, cause }] = cloud.executions;
    if (status !== 'SUCCEEDED') throw new Error(cause);
    const used = Object.values(cloud.functions).filter(({ usage }) => usage.length > 0);
    console.log(`  Calls: ${used.map(({ deployed, usage }) => `${deployed.name} ${usage.length}`).join(', ')}`);
    printCost('  Its cost', useOf(cloud));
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
