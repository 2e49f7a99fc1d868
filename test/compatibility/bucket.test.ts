// Today's stack, deployed over an earlier release's in the middle of a storm.

import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import type { Cloud } from '../support/aws/cloud.js';
import { s3Error } from '../support/aws/fake-bucket.js';
import { FakeFunction } from '../support/aws/fake-function.js';
import { useCloud } from '../support/aws/use-cloud.js';
import { stormcall, succeeded } from '../support/command.js';
import { filesIn, folderWith } from '../support/folders.js';
import { serve } from '../support/loopback.js';
import { HOUR, START } from '../support/town.js';
import {
  absentFrom,
  atClock,
  decisionsOf,
  expectContinued,
  expectOrdersKept,
  expectRecordKept,
  lostFields,
  RELEASE_1,
  RELEASE_2,
  RELEASE_3,
  RELEASES,
  type Release,
} from './releases.js';
import { factsOfMetrics } from './surface.js';

let cloud: Cloud;
let feed: Awaited<ReturnType<typeof serve>>;
let polls = 0;
const { answers: ANSWERS_TO_RELEASE_3, nowInStorm } = RELEASE_3.recorded('bucket');
beforeAll(async () => {
  feed = await serve(({ url }, _, response) => {
    polls++;
    response.end(ANSWERS_TO_RELEASE_3[url] ?? readFileSync(`${RELEASE_1.folder}/news/testa.advisory.txt`));
  });
});
afterAll(() => feed.close());
useCloud(
  (started) => {
    cloud = started;
  },
  () => ({ feedOrigins: feed.url, everyHours: 6, nearEveryHours: 1 }),
);

function expectPublished(then) {
  const [{ status, cause, output }] = cloud.executions;
  expect(status, cause).toBe('SUCCEEDED');
  const now = JSON.parse(output);
  expect(lostFields(now, then.output)).toEqual([]);
  expect(now).toMatchObject({ outcome: 'published', key: then.input.key });
  expect(cloud.latest(now.key)).toMatchObject({ run: now.run, results: now.results });
  return cloud.plan(now.key);
}

/** What a release wrote and ran, and the ways to take it up again. */
function bucketOf({ recorded, surface }: Release) {
  const { puts, putsInStorm, executions, definition } = recorded('bucket');
  const stored = (key: string) => JSON.parse(puts.findLast(([own]) => own === key)[1]);
  const storedPlan = ({ output }) => stored(`${output.results}plan.json`);

  /** The bucket after the first `count` writes, whose events are long past. */
  function restore(count: number) {
    cloud.held = [];
    for (const [key, content, tagAndTime] of puts.slice(0, count))
      Object.assign(cloud.bucket.put(key, content.replaceAll('http://127.0.0.1:9/', `${feed.url}/`)), tagAndTime);
    cloud.held = undefined;
  }

  async function resume(then, state: string, { input, now, putsBefore }) {
    const { name } = then;
    // An execution keeps the definition that it began with, while the functions change under it.
    const today = cloud.deployment.definition;
    cloud.deployment.definition = definition;
    cloud.reset();
    cloud.deployment.definition = today;

    restore(putsBefore);
    cloud.setClock(now);
    const execution = {
      name,
      input: JSON.stringify(then.input),
      at: { name: state, input },
      events: [],
      attempts: [],
    };
    cloud.executions.push(execution);
    cloud.stepFunctions.redrive(execution);
    await cloud.settled();

    const [plan, planThen] = [expectPublished(then), storedPlan(then)];
    // Only a minor plan has a drift, and a notice that is new since the release makes this one news.
    if (plan.changes?.minor === false && plan.notices.some(({ code }) => !surface.noticeCodes.includes(code)))
      delete planThen.changes.drift;
    expect(lostFields(plan, planThen)).toEqual([]);
    expect(plan.basis).toMatchObject(planThen.basis);
    return [plan, planThen];
  }

  async function expectDownloaded(folder: string, inForce) {
    restore(putsInStorm);
    const out = folderWith();
    await succeeded(stormcall(['download', folder, '--out', out], { env: cloud.environment }));
    const files = filesIn(out);
    expect(absentFrom(Object.keys(files), stored(`${inForce.output.results}files.json`).files)).toEqual([]);
    expect(JSON.parse(String(files['plan.json']))).toEqual(storedPlan(inForce));
  }

  /** Drops the first execution's files again, and gives today's plan of them. */
  async function dropAgain() {
    const [first, second] = executions;
    cloud.setClock(START - 0.5 * HOUR);
    await cloud.drop('', Object.fromEntries(puts.slice(0, first.steps[0].putsBefore)));
    const plan = expectPublished(first);
    expect(cloud.executions).toMatchObject([{ name: first.name, input: JSON.stringify(first.input) }]);

    const written = puts.slice(0, second.steps[0].putsBefore);
    const promised = written.filter(([key]) => /^(latest|runs)\//.test(key) && !/\/alerts\/.*\.xml$/.test(key));
    expect(
      absentFrom(
        [...cloud.bucket.objects.keys()],
        promised.map(([key]) => key),
      ),
    ).toEqual([]);
    for (const [key, content] of promised.filter(([own]) => own.endsWith('.json')))
      expect(lostFields(cloud.bucket.json(key), JSON.parse(content)), key).toEqual([]);
    return plan;
  }

  return { puts, executions, stored, storedPlan, restore, resume, expectDownloaded, dropAgain };
}

async function operate({ copy }: Release, { line, status, printed }, env = {}) {
  const ended = await stormcall(line.split(' '), { cwd: copy(), env: { ...cloud.environment, ...env } });
  await cloud.settled();
  expect(ended.status, ended.stderr).toBe(status);
  const lines = ended.stdout
    .trim()
    .split('\n')
    .map((own) => JSON.parse(own));
  for (const then of printed) {
    const now = lines.find((own) => ['event', 'step', 'link'].every((key) => own[key] === then[key]));
    expect(lostFields(now ?? {}, then), line).toEqual([]);
    expect([now.status, now.error, now.state]).toEqual([then.status, then.error, then.state]);
  }
}

describe('over release 1', () => {
  const { puts, executions, stored, storedPlan, restore, resume, expectDownloaded, dropAgain } = bucketOf(RELEASE_1);
  const [first, afterAdvisory, afterClosure, byHand] = executions;

  test('with no news, a tick polls when the stored feed says so, and plans nothing again', async () => {
    restore(afterClosure.steps[0].putsBefore - 1);
    polls = 0;
    await cloud.tick(START + 0.7 * HOUR);
    expect(polls).toBe(0);
    await cloud.tick(START + 1.6 * HOUR);
    expect([polls, cloud.executions]).toEqual([1, []]);
    const [key] = puts.find(([own]) => own.startsWith('feeds/'));
    expect(lostFields(cloud.bucket.json(key), stored(key))).toEqual([]);
  });

  test('a dropped update re-plans, and keeps the periods that release 1 issued', async () => {
    restore(afterClosure.steps[0].putsBefore - 1);
    cloud.setClock(START + 2.5 * HOUR);
    await cloud.drop('inbox/town/', RELEASE_1.closure);
    const plan = expectPublished(afterClosure);
    expectContinued(plan, storedPlan(afterAdvisory), 3);
    expect(plan.updates.map(({ file }) => file)).toEqual(['early.update.json', 'closure.update.json']);
    expect(cloud.notifications).toMatchObject([{ subject: 'Stormcall. New plan: Town' }]);
  });

  test("the feed's first advisory re-plans release 1's plan", async () => {
    restore(afterAdvisory.steps[0].putsBefore - 1);
    await cloud.tick(START + 0.5 * HOUR);
    expectContinued(expectPublished(afterAdvisory), storedPlan(afterAdvisory), 1);
  });

  test('download fetches the plan in force', () => expectDownloaded('town', afterClosure));

  /** Each execution is taken up at these of its steps, so that every function meets release 1's state. */
  describe.each([
    ['a first plan', first, [1, 2, 5, 9, 10, 11]],
    ['a re-plan', afterClosure, [0, 1, 2, 4, 5, 6, 7]],
    ['a horizon plan with every override', byHand, [8, 11]],
  ])('%s that was under way', (_, then, cuts) => {
    const { steps } = then;

    test.each(cuts.map((at) => [at + 1, steps[at].state, steps[at]]))(
      'goes on from step %i, %s',
      async (_, state, step) => {
        const [plan, planThen] = await resume(then, state, step);
        // What is not settled yet may improve: a search over the horizon, or the deadline that ingest takes from a storm.
        const isFree = then === byHand || (then === afterClosure && state === 'Ingest');
        const settled = isFree ? (step.input.nextPeriod ?? planThen.changes.fromPeriod) - 1 : Infinity;
        expect(decisionsOf(plan, settled)).toEqual(decisionsOf(planThen, settled));
      },
    );
  });

  test('a drop has the same run name, keys and pointer as it had', async () => {
    expect(decisionsOf(await dropAgain())).toEqual(decisionsOf(storedPlan(first)));
  });

  test("the operator's commands print every event and field that they did, and every metric is still sent", async () => {
    const calls = RELEASE_1.recorded('operator');
    cloud.setClock(START - 0.5 * HOUR);
    for (const call of calls.slice(0, -1)) await operate(RELEASE_1, call);
    await cloud.drop('inbox/bad/', { 'town.scenario.json': '{}' });
    await operate(RELEASE_1, calls.at(-1));

    cloud.intercept = () => s3Error(403, 'AccessDenied');
    const denied = cloud.functions.ingest.invoke({ input: first.input, run: 'denied' }, 0);
    await expect(denied).rejects.toMatchObject({ name: 'StepError' });
    const logs = () => Object.values(cloud.functions).map(({ log }) => log);
    await expect
      .poll(
        () =>
          absentFrom(
            factsOfMetrics(logs().join('\n')),
            RELEASES.flatMap(({ surface }) => surface.metrics),
          ),
        { timeout: 10_000 },
      )
      .toEqual([]);
  });

  test('a run that release 1 ended is told of, with the status that subscribers filter by', async () => {
    const sent: URLSearchParams[] = [];
    const topic = await serve((_, body, response) => {
      if (String(body).includes('Action=Publish')) sent.push(new URLSearchParams(String(body)));
      response.end('<PublishResponse><PublishResult><MessageId>1</MessageId></PublishResult></PublishResponse>');
    });
    const notify = new FakeFunction(cloud.functions.notify.deployed, topic.url);
    onTestFinished(() => {
      notify.kill();
      topic.close();
    });
    const { name, status, output } = afterClosure;
    await notify.invoke({ detail: { name, status, output: JSON.stringify(output) } }, 0);
    await notify.invoke({ detail: { name, status: 'TIMED_OUT' } }, 0);
    expect(sent.map((form) => form.get('Subject'))).toEqual([
      'Stormcall. New plan: Town',
      `Stormcall. Run FAILED: ${name}`,
    ]);
    const statusOf = (form: URLSearchParams) =>
      form.get([...form].find(([, value]) => value === 'status')[0].replace('Name', 'Value.StringValue'));
    expect(sent.map(statusOf)).toEqual(['SUCCEEDED', 'TIMED_OUT']);
  });
});

describe('over release 2', () => {
  const { executions, storedPlan, restore, resume, expectDownloaded, dropAgain } = bucketOf(RELEASE_2);
  const [first, afterClosure] = executions;

  test('a tick with no news plans nothing again, and a dropped update keeps the orders that were issued', async () => {
    restore(afterClosure.steps[0].putsBefore - 1);
    await cloud.tick(START + 0.6 * HOUR);
    expect(cloud.executions).toEqual([]);
    cloud.setClock(START + 2.5 * HOUR);
    await cloud.drop('inbox/county/', RELEASE_2.closure);
    expectOrdersKept(expectPublished(afterClosure), storedPlan(first), 3);
  });

  test('download fetches the plan in force', () => expectDownloaded('county', afterClosure));

  test.each([
    ['a first plan', 'Solve period', first, 3, 0],
    ['a first plan', 'Solve period', first, 4, 1],
    ['a first plan', 'Roads and buses', first, 12, Infinity],
    ['a re-plan', 'Allocate shelters', afterClosure, 1, 3],
    ['a re-plan', 'Assess the plan', afterClosure, 7, Infinity],
    ['a re-plan', 'Publish', afterClosure, 10, Infinity],
  ])('%s of orders that was under way goes on from %s (%#)', async (_, state, then, at, settled) => {
    const [plan, planThen] = await resume(then, state, then.steps[at]);
    expectOrdersKept(plan, planThen, settled);
  });

  test('a drop has the same run name, keys and pointer as it had', async () => {
    expectOrdersKept(await dropAgain(), storedPlan(first), 0);
  });

  test('a failed run of orders, its redrive and a drill print every event and field that they did', async () => {
    const [submit, redrive, runs, drill] = RELEASE_2.recorded('operator');
    cloud.setClock(START - 0.5 * HOUR);
    cloud.refusal = (name) => (name === 'publish' ? 'Runtime.ExitError' : undefined);
    await operate(RELEASE_2, submit);
    cloud.refusal = () => undefined;
    for (const call of [redrive, runs]) await operate(RELEASE_2, call);
    cloud.held = [];
    await operate(RELEASE_2, drill);
  });
});

// A standing county follows a feed. Area A is ordered, counts are polled, and a draft of closures waits.
describe('over release 3', () => {
  const { puts, executions, stored, storedPlan, restore, resume, expectDownloaded } = bucketOf(RELEASE_3);
  const [first, afterRecord, afterCounts] = executions;
  const inForce = executions.at(-1);

  test('a tick with no news plans nothing and repeats no draft, and a dropped update keeps the record', async () => {
    restore(puts.length);
    await cloud.tick(nowInStorm + 0.1 * HOUR);
    expect(cloud.executions).toEqual([]);
    expect(cloud.notifications.filter(({ status }) => status !== 'DUE')).toEqual([]);
    for (const key of new Set(puts.map(([key]) => key).filter((key) => /^feeds\/.*\.json$/.test(key))))
      expect(lostFields(cloud.bucket.json(key), stored(key)), key).toEqual([]);

    await cloud.drop('inbox/county/', RELEASE_3.closure);
    const plan = expectPublished(inForce);
    expectRecordKept(plan, storedPlan(inForce));
    expect(plan.observed.counters).toMatchObject([{ hours: 5 }]);
    expect(plan.updates.map(({ file }) => file)).toContain('closure.update.json');
  });

  test('download fetches the plan in force', () => expectDownloaded('county', inForce));

  test.each([
    ['a first plan', 'Allocate shelters', first, 2],
    ['a first plan', 'Solve period', first, 4],
    ['a re-plan with a record', 'Ingest', afterRecord, 0],
    ['a re-plan with counts', 'Solve period', afterCounts, 3],
    ['a re-plan with counts', 'Assess the plan', afterCounts, 8],
    ['a re-plan with counts', 'Roads and buses', afterCounts, 9],
    ['a re-plan with counts', 'Publish', afterCounts, 11],
  ])('%s that was under way goes on from %s', async (_, state, then, at) => {
    expectRecordKept(...(await resume(then, state, then.steps[at])));
  });

  test('its draft is accepted, and record, runs and stop print every event and field that they did', async () => {
    restore(puts.length);
    cloud.setClock(nowInStorm + 0.1 * HOUR);
    for (const call of RELEASE_3.recorded('operator')) await operate(RELEASE_3, call, atClock(cloud.now));
    const { orders, updates } = cloud.plan(first.input.key);
    expect(orders.filter(({ issued }) => issued)).toMatchObject([{ area: 'A' }, { area: 'B', kind: 'voluntary' }]);
    expect(updates.flatMap(({ links = [] }) => links)).toMatchObject(Array(2).fill({ id: '3', closed: true }));
  });
});
