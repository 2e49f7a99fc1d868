import { existsSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { stormcall, succeeded } from '../support/command.js';
import { filesIn, readJson } from '../support/folders.js';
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

const calls = RELEASES.flatMap((release) =>
  release.recorded('commands').calls.map((call) => [release.number, call.line, call, release]),
);

const columnsOf = (table: string) => table.split(/\r?\n/)[0].split(',');

/** How many alerts and buses there are, and so their names, follows from the plan. */
const kindsOf = (files: object) => Object.keys(files).map((name) => name.replace(/\b(alerts|buses)\/.*\./, '$1/*.'));

function lostFrom(name: string, now: string, then: string): string[] {
  if (/\.(geo)?json$/.test(name)) return lostFields(JSON.parse(now), JSON.parse(then));
  return name.endsWith('.csv') ? absentFrom(columnsOf(now), columnsOf(then)) : [];
}

test.each(calls)('release %i: stormcall %s', async (_, line, { status, printed, files, now: clock }, { copy }) => {
  const cwd = copy();
  const ended = await stormcall(line.split(' ').filter(Boolean), { cwd, env: atClock(clock) });
  expect(ended.status, ended.stderr).toBe(status);
  if (printed) expect(lostFields(JSON.parse(ended.stdout), printed)).toEqual([]);

  const made = existsSync(join(cwd, 'made')) ? filesIn(join(cwd, 'made')) : {};
  expect(absentFrom(kindsOf(made), kindsOf(files))).toEqual([]);
  for (const name of Object.keys(files).filter((own) => own in made))
    expect(lostFrom(name, String(made[name]), files[name]), name).toEqual([]);
  if (!files['plan.json']) return;

  const [now, then] = [readJson(cwd, 'made/plan.json'), JSON.parse(files['plan.json'])];
  expect([now.basis.fingerprint, now.windOnset]).toEqual([then.basis.fingerprint, then.windOnset]);
  if (then.basis.standing) expectRecordKept(now, { ...then, alerts: [] });
  else if (line.includes('--order ')) expectOrdersKept(now, then, Infinity);
  // The search for orders, and how an advisory sets the deadline, may improve. The paper's methods may not.
  else if (!then.windOnset && then.method !== 'orders') expect(decisionsOf(now)).toEqual(decisionsOf(then));
});

async function replanned({ copy, scenario, closure }: Release, results: string, now = '2030-09-14T14:30', env = {}) {
  const cwd = copy();
  writeFileSync(join(cwd, dirname(scenario), 'closure.update.json'), closure['closure.update.json']);
  writeFileSync(join(cwd, results, 'notes.txt'), 'Ours.');
  await succeeded(stormcall(['replan', scenario, '--out', results, '--now', now], { cwd, env }));
  return { plan: readJson(cwd, results, 'plan.json'), files: filesIn(join(cwd, results)) };
}

/** The release's list of its own files was understood: no stale result stays, and nothing else goes. */
function expectReplaced(files: Record<string, Buffer>, before: object) {
  const own = ['.stormcall-plan-files', ...String(files['.stormcall-plan-files']).split('\n')];
  expect(absentFrom(own, Object.keys(files))).toEqual(['notes.txt', 'replaced/plan.json']);
  expect(JSON.parse(String(files['replaced/plan.json']))).toEqual(before);
}

test.each(['calm', 'storm'])('replan goes on from the results folder "%s"', async (name) => {
  const { plan, files } = await replanned(RELEASE_1, `results/${name}`);
  const { replans } = RELEASE_1.recorded('commands');
  const before = readJson(RELEASE_1.folder, `results/${name}/plan.json`);
  expectContinued(plan, before, 3);
  expect(plan.basis).toMatchObject(before.basis);
  expect(plan.updates.map(({ file }) => file)).toEqual(['early.update.json', 'closure.update.json']);
  expect(lostFields(plan, replans[name])).toEqual([]);
  if (!before.windOnset) expect(decisionsOf(plan)).toEqual(decisionsOf(replans[name]));
  expectReplaced(files, before);
});

// Area B is ordered in period 1. Area A is advised then, and ordered in period 3.
test.each([
  ['12:30', 1],
  ['14:30', 3],
])("replan at %s goes on from release 2's orders", async (time, begun) => {
  const { plan, files } = await replanned(RELEASE_2, 'results/orders', `2030-09-14T${time}`);
  const before = readJson(RELEASE_2.folder, 'results/orders/plan.json');
  expectOrdersKept(plan, before, begun);
  expect(plan.periods.filter(({ issued }) => issued)).toHaveLength(begun);
  expect(plan.updates.map(({ file }) => file)).toEqual(['closure.update.json']);
  expect(lostFields(plan, RELEASE_2.recorded('commands').replans.orders)).toEqual([]);
  expectReplaced(files, before);
});

test("replan goes on from release 3's standing plan, with its record and its counts", async () => {
  const now = '2030-09-14T16:30-04:00';
  const { plan, files } = await replanned(RELEASE_3, 'results/orders', now, atClock(Date.parse(now)));
  const before = readJson(RELEASE_3.folder, 'results/orders/plan.json');
  expectRecordKept(plan, before);
  expect(plan.updates.map(({ file }) => file)).toContain('closure.update.json');
  expect(plan.observed.counters).toMatchObject([{ hours: 3 }]);
  expect(lostFields(plan, RELEASE_3.recorded('commands').replans.orders)).toEqual([]);
  expectReplaced(files, before);
});

test('with storm.deadline "forecast", an advisory gives the plan that it gave', async () => {
  const cwd = RELEASE_1.copy();
  const manifest = readJson(cwd, RELEASE_1.scenario);
  writeFileSync(
    join(cwd, RELEASE_1.scenario),
    JSON.stringify({ ...manifest, storm: { ...manifest.storm, deadline: 'forecast' } }),
  );
  const flags = ['--out', 'made', '--schedule-only', '--advisory', 'news/testa.advisory.txt'];
  await succeeded(stormcall(['plan', RELEASE_1.scenario, ...flags], { cwd }));
  expect(decisionsOf(readJson(cwd, 'made/plan.json'))).toEqual(
    decisionsOf(readJson(RELEASE_1.folder, 'results/storm/plan.json')),
  );
});
