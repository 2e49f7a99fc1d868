import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { openDesk } from '../support/desk.js';
import { readJson } from '../support/folders.js';
import { absentFrom, atClock, expectRecordKept, lostFields, RELEASE_3 } from './releases.js';

// At that desk A's order was recorded and corrected, advice to B was struck, a surge was typed, B was named and a road closed.
test("today's desk goes on from the folder of release 3's", async () => {
  const cwd = join(RELEASE_3.copy(), 'desk');
  const runs = readdirSync(join(cwd, 'county-plans')).sort();
  const before = readJson(cwd, 'county-plans', runs.at(-1), 'plan.json');
  const env = atClock(Date.parse(before.now) + 60_000);
  const desk = await openDesk(['county.scenario.json', '--port', '0'], { cwd, env });

  const plan = await desk.plan();
  expectRecordKept(plan, before);
  expect(lostFields(plan, before)).toEqual([]);
  expect(plan.decision).toContainEqual(expect.objectContaining({ area: 'B', status: 'indicated', reason: 'named' }));
  expect((await desk.state()).parts.log).toContain('Bridge Rd');
  expect(absentFrom(readdirSync(join(cwd, 'county-plans')), runs)).toEqual([]);

  const { file } = before.updates.findLast(({ issued }) => issued?.some(({ area }) => area === 'A'));
  expect(await desk.act({ do: 'strike', entry: { area: 'A', file } })).toHaveProperty('done');
});
