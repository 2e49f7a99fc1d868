import { join } from 'node:path';
import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { advisory } from '../../support/advisories.js';
import type { Cloud } from '../../support/aws/cloud.js';
import { s3Error } from '../../support/aws/fake-bucket.js';
import { useCloud } from '../../support/aws/use-cloud.js';
import { stormcall, succeeded } from '../../support/command.js';
import { filesIn, folderWith, readJson } from '../../support/folders.js';
import { planOf, warningsUpTo } from '../../support/planning.js';
import { standing } from '../../support/standing.js';
import { county, HOUR, START, TOWN, town, update } from '../../support/town.js';

let cloud: Cloud;
useCloud(
  (started) => {
    cloud = started;
  },
  () => ({ emails: 'Duty@agency.example' }),
);

const KEY = `inbox/town/${TOWN}`;
const operate = (args: string[], env = {}) => stormcall(args, { env: { ...cloud.environment, ...env } });
const jsonLines = (text: string) =>
  text
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));

test('submit uploads the manifest last, follows the run, and download fetches its results', async () => {
  const files = town(
    {},
    {
      'a.update.json': update({ fromPeriod: 2, responseRates: 'late.csv' }),
      'late.csv': 'type,warning,period,rate\ncar,1,2,0.2\n',
      'notes.txt': 'x',
    },
  );
  const { stdout } = await succeeded(
    operate(['submit', join(folderWith(files), TOWN), '--routing', 'balanced', '--watch']),
  );
  const uploaded = [...cloud.bucket.objects.keys()]
    .filter((key) => key.startsWith('inbox/'))
    .map((key) => key.split('/')[2]);
  expect(uploaded).toEqual([
    'nodes.csv',
    'links.csv',
    'zones.csv',
    'shelters.csv',
    'rates.csv',
    'late.csv',
    'a.update.json',
    TOWN,
  ]);
  const expected = await planOf(files, { whole: true, overrides: { routing: 'balanced' } });
  expect(stdout.match(/^Period +\d/gm)).toHaveLength(4);
  expect(stdout).toContain(`Safe: ${Math.round(expected.safe)} of 300 people get out`);

  const out = folderWith();
  await succeeded(operate(['download', 'town', '--out', out]));
  expect(readJson(out, 'plan.json').warnings).toEqual(expected.warnings);
  expect(Object.keys(filesIn(out))).toEqual(expect.arrayContaining(Object.keys(cloud.results(KEY))));
});

test('submit refuses a broken scenario before it uploads anything', async () => {
  const ended = await operate(['submit', join(folderWith(town({ periodz: 1 })), TOWN)]);
  expect([ended.status, cloud.bucket.objects.size]).toEqual([2, 0]);
  expect(ended.stderr).toContain('Did you mean "periods"?');
});

test('submit sends an update only to a folder with a scenario', async () => {
  cloud.setClock(START);
  await cloud.drop('inbox/town/', town());
  const path = join(folderWith({ 'a.update.json': update({ fromPeriod: 2, transitCapacity: 5 }) }), 'a.update.json');
  expect(await operate(['submit', path])).toMatchObject({ status: 2, stderr: expect.stringContaining(KEY) });
  await succeeded(operate(['submit', path, '--folder', 'town']));
  await cloud.settled();
  expect(cloud.plan(KEY).updates).toHaveLength(1);
});

test('runs lists the newest first, across pages, and download warns of a run that is not in force', async () => {
  for (let run = 0; run < 7; run++) await cloud.drop('inbox/town/', town({ periods: 1, name: `Run ${run}` }));
  const names = cloud.executions.map(({ name }) => name).reverse();
  const [runs] = jsonLines((await succeeded(operate(['runs', '--limit', '6', '--json']))).stdout);
  expect(runs).toMatchObject(names.slice(0, 6).map((run) => ({ run, status: 'SUCCEEDED' })));
  expect((await operate(['runs'])).stdout.trim().split('\n')).toHaveLength(8);

  const out = folderWith();
  expect((await succeeded(operate(['download', names[6], '--out', out]))).stderr).toContain('not the plan in force');
  expect(readJson(out, 'plan.json').name).toBe('Run 0');
});

test('watch follows a run that is under way, and shows each period once', async () => {
  const firstCall = cloud.calls.length;
  const polls = () => cloud.calls.slice(firstCall).filter(({ action }) => action === 'states:DescribeExecution').length;
  cloud.intercept = async ({ key }, answer) => {
    if (key?.endsWith('periods/5.json')) await expect.poll(polls, { timeout: 60_000 }).toBeGreaterThan(1);
    return answer();
  };
  cloud.upload('inbox/town/', town({ periods: 8 }));
  await expect.poll(() => cloud.executions, { timeout: 60_000 }).toHaveLength(1);
  const events = jsonLines((await succeeded(operate(['watch', '--json']))).stdout);
  expect(events.filter(({ event }) => event === 'period').map(({ period }) => period)).toEqual([
    1, 2, 3, 4, 5, 6, 7, 8,
  ]);
  expect(events.at(-1)).toMatchObject({ event: 'end', status: 'SUCCEEDED', outcome: 'published' });
});

test('watch and download say why a run failed', async () => {
  await cloud.drop('inbox/town/', town({ periods: 0 }));
  expect(await operate(['watch'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(`${TOWN}, periods: Found "0"`),
  });
  expect(await operate(['download', cloud.executions[0].name, '--out', folderWith()])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('FAILED'),
  });
  expect(await operate(['watch', 'nothing', '--wait', '0'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('stormcall runs'),
  });
  expect(await operate(['runs'], { STORMCALL_STATE_MACHINE: '' })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('STORMCALL_STATE_MACHINE'),
  });
});

test('--profile picks the credentials', async () => {
  const folder = folderWith({
    credentials: '[agency]\naws_access_key_id=AGENCY\naws_secret_access_key=test\n',
    config: '',
  });
  await succeeded(
    operate(['runs', '--profile', 'agency'], {
      AWS_SHARED_CREDENTIALS_FILE: join(folder, 'credentials'),
      AWS_CONFIG_FILE: join(folder, 'config'),
    }),
  );
  expect(cloud.calls.findLast(({ action }) => action === 'states:ListExecutions').caller).toBe('AGENCY');
});

test('submit says when nothing has started, and who will not hear', async () => {
  cloud.subscriptions['chief@agency.example'] = false;
  await cloud.tick(cloud.now);
  cloud.held = [];
  const { stdout, stderr } = await succeeded(operate(['submit', join(folderWith(town()), TOWN), '--wait', '0']));
  expect(stdout).toContain('NOTHING HAS STARTED');
  expect(stderr).toContain('No mail reaches chief@agency.example');
});

test('a changed scenario is refused in the middle of a storm, until it is submitted afresh', async () => {
  cloud.setClock(START + 1.5 * HOUR);
  await cloud.drop('inbox/town/', town());
  const path = join(folderWith(town({ periods: 5 })), TOWN);
  expect(await operate(['submit', path, '--watch', '--replace'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--afresh'),
  });
  await succeeded(operate(['submit', path, '--watch', '--afresh']));
  // Nothing is kept from the last plan, and nothing is planned in the past.
  const afresh = cloud.plan(KEY);
  expect([afresh.changes, warningsUpTo(afresh, 2).filter(({ warning }) => warning > 0)]).toEqual([undefined, []]);
  expect(afresh.evacuated).toBeGreaterThan(0);

  // That drop does not start afresh twice.
  cloud.stepFunctions.start('again', { key: KEY });
  await cloud.settled();
  expect(cloud.plan(KEY).changes.fromPeriod).toBe(3);
});

test('redrive goes on with the newest failed run', async () => {
  cloud.refusal = (name) => (name === 'publish' ? 'Runtime.ExitError' : undefined);
  await cloud.drop('inbox/town/', town());
  cloud.refusal = () => undefined;
  expect((await succeeded(operate(['redrive', '--watch']))).stdout).toContain('people get out');
  expect([cloud.executions.length, cloud.latest(KEY).run]).toEqual([1, cloud.executions[0].name]);
  expect(await operate(['redrive', cloud.executions[0].name])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('Only a run that failed'),
  });
});

test('download passes over stray files under latest/', async () => {
  await cloud.drop('inbox/town/', town());
  cloud.upload('latest/', {
    '.DS_Store': 'x',
    'copy.json': JSON.stringify(cloud.latest(KEY)),
    'a-0123456789.json': '{}',
  });
  expect((await succeeded(operate(['download', '--out', folderWith()]))).stderr).toContain('a-0123456789.json');
});

test('a storm is carried to a laptop, and from there to a second region, with its orders and its news', async () => {
  cloud.setClock(START + 0.5 * HOUR);
  await cloud.drop('inbox/town/', town());
  await cloud.drop('inbox/town/', {
    'a.advisory.txt': advisory({ issued: START, hoursToOnset: 30 }),
    'tables/late.csv': 'type,warning,period,rate\ncar,15,2,0.02\n',
    'a.update.json': update({ fromPeriod: 2, responseRates: 'tables/late.csv' }),
  });
  const [before, out] = [cloud.plan(KEY), folderWith()];
  await succeeded(operate(['download', '--out', out, '--with-scenario']));
  cloud.reset();

  const scenario = join(out, 'scenario', TOWN);
  await succeeded(stormcall(['replan', scenario, '--out', out, '--now', '2030-09-14T13:30']));
  const onLaptop = readJson(out, 'plan.json');
  expect(onLaptop).toMatchObject({ warnings: before.warnings, updates: before.updates, storm: { advisory: '1' } });

  cloud.setClock(START + 2.5 * HOUR);
  // Were the issued periods planned again, this would change them.
  cloud.upload('inbox/town/', { 'b.update.json': update({ fromPeriod: 1, links: [{ id: 3, lanes: 0.1 }] }) });
  await succeeded(operate(['submit', scenario, '--previous', out, '--watch']));
  expect(warningsUpTo(cloud.plan(KEY), 3)).toEqual(warningsUpTo(before, 3));
  expect(cloud.plan(KEY).updates).toHaveLength(2);
});

const submit = (folder: string, ...flags: string[]) => cloud.operate(['submit', join(folder, TOWN), ...flags]);
const ordersIn = ({ orders }) => orders.map(({ area, at }) => `${area} ${at.slice(11, 16)}`).sort();
const bridge = (change: object) => ({ 'bridge.update.json': update({ fromPeriod: 1, links: [{ id: 3, ...change }] }) });

test("one operator's stale folder undoes neither another's closure nor their order", async () => {
  cloud.setClock(START - HOUR);
  const [first, second] = [
    folderWith(county({}, bridge({ lanes: 1 }))),
    folderWith(county({}, bridge({ closed: true }))),
  ];
  await succeeded(submit(first, '--order', 'A=2030-09-14T14:00'));
  const news = ['submit', join(second, 'bridge.update.json'), '--folder', 'town'];
  expect(await cloud.operate(news)).toMatchObject({ status: 2, stderr: expect.stringContaining('another name') });
  await succeeded(cloud.operate([...news, '--replace']));

  expect((await succeeded(submit(first, '--order', 'B=2030-09-14T15:00'))).stderr).toContain(
    'NOT sent: bridge.update.json',
  );
  expect(cloud.plan(KEY).updates).toMatchObject([{ links: [{ closed: true }] }]);
  expect(ordersIn(cloud.plan(KEY))).toEqual(['A 14:00', 'B 15:00']);

  const older = folderWith(county({ shelterShare: 0.5 }));
  expect(await submit(older, '--order', 'B=2030-09-14T14:00')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(TOWN),
  });
});

test("a stale folder replaces none of a colleague's county, under any flag, and a fresh one is not refused", async () => {
  cloud.held = [];
  const send = (folder: string, ...flags: string[]) => submit(folder, '--wait', '0', ...flags);
  const shelters = String(standing()['shelters.csv']).replace('School', 'Academy');
  const newer = standing({ orders: { triggers: { A: 3, B: 6 } } }, { 'shelters.csv': shelters });
  await succeeded(send(folderWith(newer), '--seed', '7'));
  const inbox = () => [...cloud.bucket.objects.values()].map(({ id }) => id);
  const [before, stale] = [inbox(), folderWith(standing())];
  for (const flags of [[], ['--storm', 'AL992030'], ['--afresh']])
    expect(await send(stale, ...flags)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(`shelters.csv and ${TOWN}`),
    });
  expect(inbox()).toEqual(before);
  await succeeded(send(folderWith(newer), '--afresh'));

  const zipped = (files) =>
    join(
      folderWith({
        'town.zip': zipSync(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, Buffer.from(text)]))),
      }),
      'town.zip',
    );
  await succeeded(cloud.operate(['submit', zipped(newer), '--wait', '0']));
  expect(await cloud.operate(['submit', zipped(standing()), '--wait', '0'])).toMatchObject({ status: 2 });
});

test('a second order is added to the first, even one that is sent at the same moment', async () => {
  cloud.setClock(START - HOUR);
  const folder = folderWith(county());
  let hasWaited = false;
  cloud.intercept = async ({ action, key }, answer) => {
    if (action === 's3:PutObject' && key === KEY && !hasWaited) {
      hasWaited = true;
      await succeeded(submit(folder, '--order', 'A=2030-09-14T14:00'));
    }
    return answer();
  };
  await succeeded(submit(folder, '--order', 'B=2030-09-14T15:00'));
  expect(ordersIn(cloud.plan(KEY))).toEqual(['A 14:00', 'B 15:00']);
});

test("a flag that is given now beats a carried plan's, and a clash with the stack's is put to the operator", async () => {
  cloud.setClock(START - HOUR);
  const [folder, out] = [folderWith(county()), folderWith()];
  await succeeded(
    stormcall(['plan', join(folder, TOWN), '--out', out, '--schedule-only', '--order', 'B=2030-09-14T13:00']),
  );
  await succeeded(submit(folder, '--previous', out, '--order', 'B=2030-09-14T15:00'));
  expect(ordersIn(cloud.plan(KEY))).toContain('B 15:00');
  expect(await submit(folder, '--previous', out)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/13:00.*15:00/),
  });
});

test('an address that was deployed and has dropped out is told to the others, and by the commands', async () => {
  cloud.subscriptions = { 'chief@agency.example': true };
  for (const minutes of [0, 5]) await cloud.tick(START + minutes * 60_000);
  const warning = expect.stringMatching(/No mail reaches Duty@agency.example.*aws sns subscribe/);
  expect(cloud.notifications).toMatchObject([{ status: 'UNSUBSCRIBED', message: warning }]);
  expect((await operate(['runs'])).stderr).toEqual(warning);
});

const drill = async (wait: string) => {
  const { status, stdout } = await operate(['drill', '--json', '--wait', wait]);
  return { status, faults: jsonLines(stdout).filter(({ state, link }) => state !== 'ok' && link !== 'feed') };
};

test('a drill passes on a sound stack, and leaves nothing for the schedule to follow', async () => {
  await cloud.tick(cloud.now);
  expect(await drill('150')).toEqual({ status: 0, faults: [] });
  expect(cloud.notifications).toMatchObject([{ subject: expect.stringContaining('DRILL') }]);
  await cloud.tick(cloud.now);
  expect(cloud.executions).toHaveLength(1);
});

test('a drill names the links that are broken', async () => {
  cloud.held = [];
  expect(await drill('0')).toMatchObject({
    status: 1,
    faults: [
      { link: 'event', state: 'broken' },
      { link: 'workflow', state: 'broken' },
      { link: 'plan', state: 'not tested' },
      { link: 'notification', state: 'not tested' },
      { link: 'schedule', state: 'broken' },
      { link: 'subscriptions', state: 'not tested' },
    ],
  });

  cloud.reset();
  cloud.subscriptions['chief@agency.example'] = false;
  await cloud.tick(cloud.now);
  // The drill's first look comes after the run has ended, so that it need not wait for the mail that never comes.
  cloud.intercept = async ({ action, caller }, answer) => {
    if (caller === 'operator' && action !== 's3:PutObject') await cloud.settled();
    return action === 'sns:Publish' ? s3Error(403, 'AuthorizationError') : answer();
  };
  expect((await drill('0')).faults).toMatchObject([
    { link: 'notification', state: 'broken' },
    { link: 'subscriptions', problem: expect.stringContaining('chief@agency.example') },
  ]);
  expect(cloud.faults.splice(0)).toHaveLength(1);
});
