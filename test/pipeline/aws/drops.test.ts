import { dirname } from 'node:path';
import { expect, test } from 'vitest';
import { failureInWords } from '../../../shared/pipeline/aws/messages.js';
import { zipOf } from '../../support/archives.js';
import type { Cloud } from '../../support/aws/cloud.js';
import { useCloud } from '../../support/aws/use-cloud.js';
import { stormcall, succeeded } from '../../support/command.js';
import { EXAMPLE, filesIn, folderWith } from '../../support/folders.js';
import { brooklyn, hasShared } from '../../support/optional.js';
import { noticeOf, planOf, warningsUpTo } from '../../support/planning.js';
import { TOWN, town, update } from '../../support/town.js';

let cloud: Cloud;
useCloud((started) => {
  cloud = started;
});

const KEY = `inbox/t/${TOWN}`;

async function expectSameAsCommand(manifest: string, name: string) {
  const out = folderWith();
  await succeeded(stormcall(['plan', manifest, '--out', out]));
  const files = filesIn(dirname(manifest));
  const data = Object.entries(files).filter(([own]) => !own.endsWith('.scenario.json') && !own.includes('/'));
  await cloud.drop('inbox/a/', { ...Object.fromEntries(data), [name]: files[name] });

  expect(cloud.executions.map(({ status, cause }) => cause ?? status)).toEqual(['SUCCEEDED']);
  const local = Object.entries(filesIn(out)).filter(([own]) => !own.startsWith('.'));
  expect(cloud.results(`inbox/a/${name}`)).toEqual(
    Object.fromEntries(local.map(([own, bytes]) => [own, String(bytes)])),
  );
  expect(cloud.stepFunctions.largestPayload).toBeLessThan(32 * 1024);
}

test('the example gives the same files as the command line, with one invocation a period', async () => {
  await expectSameAsCommand(EXAMPLE, 'harbor.scenario.json');
  const [{ attempts, events }] = cloud.executions;
  expect(attempts).toEqual([
    'Ingest',
    'Route a batch of shelters',
    'Allocate shelters',
    ...Array(12).fill('Solve period'),
    'Assess the plan',
    'Road test',
    'Plan buses',
    'Publish',
  ]);
  const [first] = cloud.plan('inbox/a/harbor.scenario.json').periods;
  expect(JSON.parse(events[3].stateExitedEventDetails.output).solved).toEqual({
    period: 1,
    localTime: 'Sat 14 Sep 12:00',
    zonesWarned: first.zonesWarned,
    peopleOut: Math.round(first.evacuated.car + first.evacuated.transit),
    peopleLeft: Math.round(first.remaining.car + first.remaining.transit),
    bottleneck: expect.stringContaining('Pelican Causeway'),
    gap: first.gap,
  });
  expect(cloud.notifications).toMatchObject([
    {
      subject: 'Stormcall. New plan: Harbor Island (an invented town)',
      message: expect.stringMatching(/Safe: [\d,]+ of 82,210 people get out[\s\S]*results\/report\.html/),
    },
  ]);
  expect(new Set(cloud.calls.map(({ caller }) => caller))).toEqual(
    new Set(Object.keys(cloud.functions).filter((name) => !['tick', 'poll', 'drive'].includes(name))),
  );
  const lines = cloud.functions.publish.log
    .split('\n')
    .filter((line) => line.startsWith('{'))
    .map((line) => JSON.parse(line));
  expect(lines).toMatchObject([
    { level: 'INFO', run: cloud.executions[0].name },
    {
      _aws: {},
      service: 'publish',
      PeopleSafe: Math.round(cloud.plan('inbox/a/harbor.scenario.json').safe),
      PeopleLeft: expect.any(Number),
    },
  ]);
});

test.runIf(hasShared())('sandy gives the same files as the command line', () =>
  expectSameAsCommand(brooklyn('sandy'), 'sandy.scenario.json'),
);

test("an execution's input can choose the method, the routing and the policies", async () => {
  await cloud.drop('inbox/t/', town());
  const overrides = { method: 'horizon', routing: 'balanced', neverStepDown: true } as const;
  cloud.stepFunctions.start('by-hand', { key: KEY, overrides });
  await cloud.settled();
  expect(cloud.plan(KEY)).toEqual(await planOf(town(), { overrides, whole: true }));
});

test.each([true, false])('odd keys work, and keys that read alike stay apart (encoded: %s)', async (encodesKeys) => {
  cloud.encodesKeys = encodesKeys;
  const names = ['Sandy run+1 (año)', 'Sandy run 1 (año)', 'Sandy+run+1+(año)', '100%', '嵐', 'x'.repeat(200)];
  const { [TOWN]: _, ...data } = town();
  const manifests = names.map((name) => [`${name}.scenario.json`, town({ name })[TOWN]]);
  await cloud.drop('inbox/', { ...data, ...Object.fromEntries(manifests) });
  expect(cloud.executions).toHaveLength(names.length);
  expect(names.map((name) => cloud.plan(`inbox/${name}.scenario.json`).name)).toEqual(names);
  expect(cloud.latest(`inbox/${names[0]}.scenario.json`).run).toMatch(/^sandy-run-1-ano-\w{10}-plan-\w{16}$/);
  for (const { subject } of cloud.notifications) expect(subject).toMatch(/^[ -~]{1,99}$/);
});

test('data files, and scenarios outside the inbox, start nothing', async () => {
  const { [TOWN]: _, ...data } = town();
  await cloud.drop('inbox/t/', { ...data, 'a.update.json': update({ fromPeriod: 1 }) });
  await cloud.drop('elsewhere/', town());
  expect(cloud.executions).toEqual([]);
});

test('a zip of the folder is planned, with the update inside it', async () => {
  const files = town({}, { 'a.update.json': update({ fromPeriod: 2, links: [{ id: 3, closed: true }] }) });
  await cloud.drop('inbox/', { 'Town.ZIP': zipOf(files, 'my town/') });
  expect(cloud.plan('inbox/Town.ZIP')).toEqual(await planOf(files, { whole: true }));
  expect(cloud.plan('inbox/Town.ZIP').routeChanges).toHaveLength(2);
});

test.each([
  ['a path that climbs out', () => town({ zones: '../other/zones.csv' }), /"\.\.\/other\/zones\.csv" leads outside/],
  ['an absolute path', () => town({ zones: '/latest/x.json' }), /leads outside/],
  [
    'a zip entry that climbs out',
    () => ({ 'a.zip': zipOf({ ...town(), '../../latest/x.json': '{}' }) }),
    /leads outside/,
  ],
  ['a zip with no scenario', () => ({ 'a.zip': zipOf({ 'a.txt': 'x' }) }), /holds no \.scenario\.json/],
  ['a zip with two', () => ({ 'a.zip': zipOf({ ...town(), 'b.scenario.json': '{}' }) }), /several scenarios/],
  [
    'an unknown node',
    () => town({}, { 'zones.csv': 'zone_id,population,carless_share,node_id\nA,1,0,zz\n' }),
    /^zones\.csv, row 2: .*correct the id\.$/,
  ],
])('%s fails at once, with its cure', async (_, files, cause) => {
  await cloud.drop('inbox/t/', files());
  expect(cloud.executions).toMatchObject([{ status: 'FAILED', error: 'InputError', attempts: ['Ingest'] }]);
  expect(failureInWords(cloud.executions[0])).toMatch(cause);
  expect(cloud.notifications[0].message).toContain(failureInWords(cloud.executions[0]));
  expect([...cloud.bucket.objects.keys()].filter((key) => key.startsWith('latest/'))).toEqual([]);
});

test('a data file that comes after its manifest is waited for, within a bound', async () => {
  const { 'zones.csv': zones, ...rest } = town();
  await cloud.drop('inbox/never/', rest);
  expect(cloud.executions[0]).toMatchObject({ status: 'FAILED', attempts: Array(9).fill('Ingest') });
  expect(failureInWords(cloud.executions[0])).toContain('"zones.csv" is missing');

  cloud.intercept = (_, answer) => {
    if (cloud.executions[1]?.attempts.length === 3) cloud.bucket.put('inbox/t/zones.csv', zones);
    return answer();
  };
  await cloud.drop('inbox/t/', rest);
  expect(cloud.executions[1].attempts.filter((task) => task === 'Ingest')).toHaveLength(3);
  expect(cloud.plan(KEY).population).toBe(300);
});

test('an update written while period 3 is being solved shapes period 4 on', async () => {
  const files = town(
    { periods: 6 },
    { 'zones.csv': 'zone_id,population,carless_share,node_id\nA,300,0,a\nB,400,0,b\n' },
  );
  const before = await planOf(files);
  cloud.intercept = ({ action, key }, answer) => {
    if (action === 's3:PutObject' && key?.endsWith('periods/3.json'))
      cloud.bucket.put(
        'inbox/t/late.update.json',
        update({ fromPeriod: 1, links: [{ street: 'Bridge Rd', lanes: 3 }] }),
      );
    return answer();
  };
  await cloud.drop('inbox/t/', files);
  const plan = cloud.plan(KEY);
  expect(warningsUpTo(plan, 3)).toEqual(warningsUpTo(before, 3));
  expect(plan.periods.map(({ updates }) => updates.length)).toEqual([0, 0, 0, 1, 1, 1]);
  expect(plan.periods[3].evacuated.car).toBeGreaterThan(160);
  expect(noticeOf(plan, 'update-late')?.message).toContain('late.update.json');
});
