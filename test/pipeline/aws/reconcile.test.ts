import { expect, test } from 'vitest';
import { latestKeyOf } from '../../../shared/pipeline/aws/keys.js';
import { advisory } from '../../support/advisories.js';
import type { Cloud } from '../../support/aws/cloud.js';
import { s3Error } from '../../support/aws/fake-bucket.js';
import { useCloud } from '../../support/aws/use-cloud.js';
import { warningsUpTo } from '../../support/planning.js';
import { HOUR, START, TOWN, town, update } from '../../support/town.js';

let cloud: Cloud;
useCloud((started) => {
  cloud = started;
});

const KEY = `inbox/t/${TOWN}`;
const MINUTE = 60_000;
const closure = { 'a.update.json': update({ fromPeriod: 1, links: [{ id: 3, closed: true }] }) };
const subjects = () => cloud.notifications.map(({ subject }) => /^Stormcall\. ([^:]*)/.exec(subject)[1]);
const outcomeOf = ({ output }) => JSON.parse(output).outcome;

function breakStep(step?: string, error = 'Runtime.ExitError') {
  cloud.refusal = (name) => (name === step ? error : undefined);
}

/** The town, planned a minute into its first period. */
async function begin(files = {}) {
  cloud.setClock(START + MINUTE);
  await cloud.drop('inbox/t/', town({}, files));
  return cloud.plan(KEY);
}

test('a failed re-plan is retried with backoff, and operators hear once that the plan is stale, and of its recovery', async () => {
  await begin();
  breakStep('ingest');
  await cloud.drop('inbox/t/', closure);
  const attempts: number[] = [];
  for (let minute = 5; minute <= 30; minute += 5) {
    await cloud.tick(START + minute * MINUTE);
    attempts.push(cloud.executions.length - 1);
  }
  expect(attempts).toEqual([2, 3, 3, 4, 4, 5]);
  expect(subjects().filter((subject) => subject !== 'Run FAILED')).toEqual(['New plan', 'Plan is STALE']);

  breakStep();
  for (const minute of [35, 40, 45]) await cloud.tick(START + minute * MINUTE);
  expect(cloud.plan(KEY).routeChanges).toMatchObject([{ period: 2 }, { period: 2 }]);
  expect(cloud.notifications.at(-1).message).toContain('RECOVERED');
  expect(cloud.executions).toHaveLength(7);
});

const numbered = (number: number) => ({
  'a.advisory.txt': advisory({ number, issued: START - HOUR + number * MINUTE, hoursToOnset: 36 }),
});

test('two minor re-plans of one plan send no mail, though the second replaces the first', async () => {
  await begin(numbered(1));
  let assessed = 0;
  cloud.intercept = async ({ key }, go) => {
    const turn = key?.endsWith('assess/plan.json') && !cloud.bucket.objects.has(key) ? ++assessed : 0;
    if (turn === 1) cloud.upload('inbox/t/', numbered(3));
    if (turn === 1) await expect.poll(() => assessed, { timeout: 60_000 }).toBe(2);
    if (turn === 2) await expect.poll(() => cloud.plan(KEY).storm.advisory, { timeout: 60_000 }).toBe('2');
    return go();
  };
  await cloud.drop('inbox/t/', numbered(2));
  expect(cloud.executions.map(outcomeOf)).toEqual(['published', 'published', 'published']);
  expect(cloud.latest(KEY).origin.base).toBe(cloud.executions[0].name);
  expect(subjects()).toEqual(['New plan']);
});

test('a minor change sends no mail, unless it follows a failure', async () => {
  await begin(numbered(1));
  await cloud.drop('inbox/t/', numbered(2));
  expect(cloud.plan(KEY)).toMatchObject({ storm: { advisory: '2' }, changes: { minor: true } });
  expect(subjects()).toEqual(['New plan']);

  breakStep('assess');
  await cloud.drop('inbox/t/', numbered(3));
  breakStep();
  await cloud.drop('inbox/t/', numbered(4));
  expect(cloud.plan(KEY).changes.minor).toBe(true);
  expect(subjects()).toEqual(['New plan', 'Run FAILED', 'New plan']);
});

test('a scenario dropped again keeps the issued periods, and takes its new settings for the rest', async () => {
  const before = await begin();
  cloud.setClock(START + 1.5 * HOUR);
  await cloud.drop(
    'inbox/t/',
    town({ name: 'Again' }, { 'rates.csv': String(town()['rates.csv']).replaceAll('0.5', '0.3') }),
  );
  const plan = cloud.plan(KEY);
  expect([plan.name, warningsUpTo(plan, 2)]).toEqual(['Again', warningsUpTo(before, 2)]);
  expect(plan.evacuated).toBeLessThan(before.evacuated);

  cloud.setClock(START + 4.1 * HOUR);
  await cloud.drop('inbox/t/', town({ start: '2031-09-01T12:00' }));
  expect(cloud.plan(KEY).periods[0]).toMatchObject({ start: '2031-09-01T12:00:00-04:00', issued: false });
});

test.each(['ingest', 'publish'])(
  'an old drop that failed at %s and is redriven undoes no later re-plan',
  async (step) => {
    await begin();
    breakStep(step);
    await cloud.drop('inbox/t/', town({ name: 'Again' }));
    breakStep();
    await cloud.drop('inbox/t/', closure);
    const replanned = cloud.plan(KEY);
    cloud.setClock(START + 1.5 * HOUR);
    cloud.stepFunctions.redrive(cloud.executions[1]);
    await cloud.settled();
    expect(outcomeOf(cloud.executions[1])).toBe(step === 'ingest' ? 'published' : 'superseded');
    expect(cloud.plan(KEY).routeChanges).toEqual(replanned.routeChanges);

    // Nor is the drop itself lost.
    await cloud.tick(START + 1.6 * HOUR);
    expect(cloud.plan(KEY)).toMatchObject({ name: 'Again', warnings: replanned.warnings });
  },
);

test('the tick starts a drop whose event never came, once, and leaves refused and old drops alone', async () => {
  cloud.held = [];
  cloud.setClock(START - 30 * HOUR);
  await cloud.drop('inbox/old/', town());
  cloud.setClock(START - HOUR);
  await cloud.drop('inbox/t/', town());
  await cloud.drop('inbox/deep/er/', town({ periods: 0 }));
  await cloud.tick(START - 0.9 * HOUR);
  expect(cloud.executions).toHaveLength(2);
  expect(cloud.latest(KEY).run).toBeDefined();
  for (const event of cloud.held) if (!JSON.stringify(event).includes('/old/')) cloud.emit(event);
  cloud.bucket.objects.delete(latestKeyOf(KEY));
  await cloud.tick(START + 2 * HOUR);
  expect(cloud.executions.map(({ status }) => status).sort()).toEqual(['FAILED', 'SUCCEEDED']);
});

test('a corrected table that an update names is news, by event and by tick', async () => {
  const table = (rate: number) => ({ 'tables/late.csv': `type,warning,period,rate\ncar,15,3,${rate}\n` });
  const rate = () => cloud.plan(KEY).updates.at(-1).responseRates[0].rate;
  await begin({ ...table(0.1), 'a.update.json': update({ fromPeriod: 2, responseRates: 'tables/late.csv' }) });
  await cloud.drop('inbox/t/', table(0.2));
  expect(rate()).toBe(0.2);
  cloud.held = [];
  await cloud.drop('inbox/t/', table(0.3));
  await cloud.tick(START + 5 * MINUTE);
  expect(rate()).toBe(0.3);
});

test('an update that came and went during a run does not stay in the plan', async () => {
  cloud.intercept = ({ action, key }, answer) => {
    if (action === 's3:PutObject' && key.endsWith('periods/2.json')) {
      cloud.held = [];
      cloud.upload('inbox/t/', closure);
    }
    if (key?.endsWith('assess/plan.json')) cloud.bucket.objects.delete('inbox/t/a.update.json');
    return answer();
  };
  expect((await begin()).updates).toHaveLength(1);
  cloud.intercept = (_, answer) => answer();
  await cloud.tick(START + 5 * MINUTE);
  expect(cloud.plan(KEY).updates).toEqual([]);
});

test('stray files, a damaged pointer and a storm that cannot be read stop no other storm', async () => {
  await begin();
  for (const folder of ['inbox/a/', 'inbox/b/']) await cloud.drop(folder, town());
  cloud.upload('latest/', { '.DS_Store': 'x', 'notes.json': '{"version":1}' });
  cloud.bucket.put(latestKeyOf(`inbox/a/${TOWN}`), '{"version":1}');
  for (const minute of [5, 10]) await cloud.tick(START + minute * MINUTE);
  expect(subjects().slice(3)).toEqual(['A scenario is NOT being followed']);
  expect(cloud.faults).toEqual([]);

  cloud.held = [];
  await cloud.drop('inbox/t/', closure);
  cloud.intercept = ({ prefix }, answer) => (prefix === 'inbox/b/' ? s3Error(400, 'InvalidRequest') : answer());
  await cloud.tick(START + 15 * MINUTE);
  expect(cloud.plan(KEY).updates).toHaveLength(1);
  expect(cloud.faults.splice(0)).toMatchObject([{ name: 'InvalidRequest' }]);
});

test('a mail links to the report and to the execution', async () => {
  await begin();
  const lines = cloud.notifications[0].message.split('\n');
  const [report, execution] = lines.filter((line) => line.startsWith('https://')).map((line) => new URL(line));
  expect(cloud.bucket.objects.has(report.searchParams.get('prefix'))).toBe(true);
  expect(execution.searchParams.get('region')).toBe('us-east-1');
  expect(execution.hash).toContain(cloud.executions[0].executionArn);
});

test('a run outlasts a function that is slow to wake', async () => {
  let refusals = 0;
  cloud.refusal = (name) =>
    name === 'ingest' && refusals++ < 12 ? 'Lambda.CodeArtifactUserPendingException' : undefined;
  expect((await begin()).population).toBe(300);
});

test('a plan whose event was lost is told by the tick, once, though a minor plan has replaced it', async () => {
  const onset = (number: number, hoursToOnset: number) => ({
    'a.advisory.txt': advisory({ number, issued: START - HOUR + number * MINUTE, hoursToOnset }),
  });
  await begin(onset(1, 55));
  const lost = [];
  cloud.heldEndings = lost;
  await cloud.drop('inbox/t/', onset(2, 30));
  await cloud.drop('inbox/t/', onset(3, 30));
  expect([cloud.plan(KEY).changes.minor, subjects()]).toEqual([true, ['New plan']]);
  for (const minute of [5, 10]) await cloud.tick(START + minute * MINUTE);
  expect(cloud.notifications[1]?.message).toMatch(/advisory 3 of[\s\S]*Not told before: .*deadline moves/);
  for (const event of [...lost, ...lost]) cloud.emit(event);
  await cloud.settled();
  expect(subjects()).toEqual(['New plan', 'New plan']);
});

test('a refused drop whose event was lost is told by the tick, once', async () => {
  cloud.heldEndings = [];
  cloud.setClock(START);
  await cloud.drop('inbox/t/', town({ periods: 0 }));
  for (const minute of [5, 10]) await cloud.tick(START + minute * MINUTE);
  expect(subjects()).toEqual(['Run FAILED']);
  cloud.emit(cloud.heldEndings[0]);
  await cloud.settled();
  expect(subjects()).toEqual(['Run FAILED']);
});

test('a step that times out is tried twice, and its mail does not ask for memory', async () => {
  breakStep('route', 'Sandbox.Timedout');
  cloud.setClock(START);
  await cloud.drop('inbox/t/', town());
  await cloud.tick(START + 5 * MINUTE);
  expect(cloud.executions.map(({ attempts }) => attempts.length)).toEqual([3]);
  expect(cloud.notifications).toMatchObject([{ message: expect.stringContaining('more memory will not help') }]);
});
