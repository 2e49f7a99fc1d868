import { once } from 'node:events';
import { MessageChannel, receiveMessageOnPort, Worker } from 'node:worker_threads';
import { expect, test } from 'vitest';
import { range } from '../../../shared/base/arrays.js';
import { claim, ENDED, STATE } from '../../../shared/pipeline/local/offers.js';
import { SecondCore } from '../../../shared/pipeline/local/second-core.js';
import { runJob } from '../../../shared/planning/traffic/simulate.js';
import { regionUnderOrders, TENFOLD } from '../../bench/region.js';
import { driveOf, flow, networkOf, SINGLE_CARS } from '../../planning/traffic/corridors.js';
import { stormcall, succeeded } from '../../support/command.js';
import { filesIn, folderWith } from '../../support/folders.js';
import { runOn } from '../../support/planning.js';
import { TOWN } from '../../support/town.js';

const jobOf = (cars: number) => ({
  drive: driveOf(networkOf([[0, 1, 1000, 600]]), [1], [{ ...flow(0, cars), after: 0.25, before: 0.5 }], {
    traced: false,
  }),
  grain: SINGLE_CARS,
});

test('the worker does the drives that the planner has not come to, with the same results', async () => {
  const { port1, port2 } = new MessageChannel();
  const worker = new Worker('./dist/cli/drive-worker.js', { workerData: port2, transferList: [port2], execArgv: [] });
  try {
    const core = new SecondCore(port1);
    const jobs = range(6).map((at) => jobOf(500 + 100 * at));
    const first = core.begin(jobs[0]);
    const [{ done }] = await once(port1, 'message');
    expect(done).toEqual(runJob(jobs[0]));
    // That reply was taken from the planner, who must then do without it.
    const finishes = [first, ...jobs.slice(1).map((job) => core.begin(job))];
    expect(finishes.map((finish) => finish())).toEqual(jobs.map((job) => runJob(job)));
  } finally {
    await worker.terminate();
  }
});

test("the planner takes the worker's result, and does another drive while it waits", () => {
  const { port1, port2 } = new MessageChannel();
  const core = new SecondCore(port1, 1);
  const [taken, left] = [core.begin(jobOf(10)), core.begin(jobOf(20))];
  const offers = range(2).map(() => receiveMessageOnPort(port2).message);
  claim(offers[0]);
  taken();
  expect(claim(offers[1])).toBe(false);
  expect(left().cars).toHaveLength(20);

  const third = core.begin(jobOf(30));
  port2.postMessage({ id: receiveMessageOnPort(port2).message.id, done: { moves: -1 } });
  expect(third()).toEqual({ moves: -1 });
  port1.close();
});

test.each([
  ['never starts', () => {}],
  ['falls silent', claim],
  ['fails', ({ flags }) => Atomics.store(flags, STATE, ENDED)],
])('the planner does a drive itself when the worker %s', (_, befall) => {
  const { port1, port2 } = new MessageChannel();
  const finish = new SecondCore(port1, 1).begin(jobOf(50));
  befall(receiveMessageOnPort(port2).message);
  expect(finish()).toEqual(runJob(jobOf(50)));
  port1.close();
});

test('the command, which has a second core, plans as one thread does', async () => {
  const files = regionUnderOrders({ ...TENFOLD, zones: 16, links: 600, shelters: 3, buses: 20 });
  const cwd = folderWith(files);
  await succeeded(stormcall(['plan', TOWN, '--out', 'out'], { cwd }));
  const { results } = await runOn(files, { whole: true });
  expect(String(filesIn(`${cwd}/out`)['plan.json'])).toBe(results['plan.json']);
});
