import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { sum } from '../../shared/base/arrays.js';
import { shellWord } from '../../shared/base/wording.js';
import { matters } from '../../shared/outputs/report/advice.js';
import { RESULTS } from '../../shared/outputs/report/trial/command.js';
import { type Kit, type Question, unpackKit } from '../../shared/outputs/report/trial/kit.js';
import { runTrial } from '../../shared/outputs/report/trial/trial.js';
import { EMPTY, QUEUED } from '../../shared/planning/traffic/playback.js';
import { advisory, given } from '../support/advisories.js';
import { runPrinted } from '../support/browser.js';
import { execute } from '../support/command.js';
import { type Files, folderWith, readJson } from '../support/folders.js';
import { type Options, runOn } from '../support/planning.js';
import { county, HOUR, rateTable, START, town, update } from '../support/town.js';

const road = ({ roads }: Kit, name: string) => roads.findIndex((own) => own.name === name);

async function published(files: Files, options: Options = {}) {
  const { plan, results, run } = await runOn(files, { whole: true, ...options });
  const kit = unpackKit(JSON.parse(/id="kit">(.*?)<\/script>/.exec(results['report.html'])[1]));
  /** The trial, and the plan of the command that it prints. */
  const tried = async (question: Question) => {
    const trial = runTrial(kit, question);
    const cwd = folderWith({ ...files, [`${RESULTS}/plan.json`]: results['plan.json'] });
    for (const { name, text } of trial.recipe.files) writeFileSync(join(cwd, name), text);
    await runPrinted(trial.recipe.command, cwd);
    const real = readJson(cwd, 'trial/plan.json');
    return { trial, real, figure: trial.recipe.field.split('.').reduce((own, key) => own[key], real) };
  };
  return { plan, kit, tried, run };
}

describe.skipIf(process.platform === 'win32')('a trial gives the figure of its command', () => {
  const expectSame = ({ trial, figure }, before: number) => {
    expect(trial.doubts).toEqual([]);
    expect(trial.figures.safe).toBeCloseTo(figure, 9);
    expect(Math.abs(figure - before)).toBeGreaterThan(0.5);
  };

  test("with an order moved and another turnout, under the plan's own flags", async () => {
    const { plan, tried } = await published(county({ periods: 6 }), { overrides: { seed: 7, routeCompliance: 0.5 } });
    const result = await tried({ periods: [[6, 6]], turnout: 0.8 });
    expectSame(result, plan.safe);
    expect(result.real.basis.overrides).toMatchObject({ seed: 7, routeCompliance: 0.5 });
  });

  test('with another turnout in a storm, where people leave as the surveys found', async () => {
    const storm = given(advisory({ issued: START - HOUR, hoursToOnset: 11 }));
    const { plan, tried } = await published(county({ periods: 6 }), storm);
    expectSame(await tried({ turnout: 0.8 }), 0.8 * plan.safe);
  });

  test('with advice moved, and an order that takes in its advice', async () => {
    const fixed = ['A', 'B'].flatMap((area) => [`${area}=2030-09-14T12:00/3`, `${area}=2030-09-14T15:00`]);
    const rates = { 3: Array(5).fill(0.2), 15: Array(5).fill(0.5) };
    const files = county({ periods: 5 }, { 'rates.csv': rateTable({ car: rates }) });
    const { plan, tried } = await published(files, { overrides: { order: fixed } });
    const result = await tried({
      periods: [
        [3, 4],
        [2, 2],
      ],
    });
    expectSame(result, plan.safe);
    expect(result.real.orders.map(({ area, period, warning }) => `${area}${period}:${warning}`).sort()).toEqual([
      'A3:3',
      'A4:15',
      'B2:15',
    ]);
  });

  test('with a road reversed', async () => {
    const { plan, kit, tried } = await published(county({ periods: 3 }));
    const result = await tried({ road: { action: 'reverse', road: road(kit, 'Hill Rd'), fromPeriod: 1 } });
    expectSame(result, plan.safe);
    expect(result.real.updates[0].links).toEqual([
      { id: '5', fromNode: 'fork', lanes: 1.7 },
      { id: '5', fromNode: 'hall', lanes: 0 },
    ]);
  });

  test('in a re-plan, which keeps what was issued and the update of an earlier trial', async () => {
    const files = county({ periods: 6, orders: { fixed: [{ area: 'A', at: '2030-09-14T12:00' }] } });
    const { plan: previous } = await runOn(files, { overrides: { order: ['B=2030-09-14T15:00'] } });
    const narrowed = { 'trial-1.update.json': update({ fromPeriod: 2, links: [{ id: '5', lanes: 0.8 }] }) };
    const { plan, kit, tried } = await published(
      { ...files, ...narrowed },
      { replan: { previous, now: START + 1.5 * HOUR } },
    );
    const result = await tried({
      periods: [[], [6]],
      road: { action: 'close', road: road(kit, 'Bridge Rd'), fromPeriod: 4 },
    });
    expectSame(result, plan.safe);
    expect(result.real.orders.map(({ area, period }) => area + period).sort()).toEqual(['A1', 'B6']);
    expect(result.real.updates.map(({ file }) => file)).toEqual(['trial-1.update.json', 'trial-2.update.json']);
  });

  test('by the record, where one order stands and another is moved, and a road closes', async () => {
    const standing = {
      start: undefined,
      periods: undefined,
      responseRates: undefined,
      orders: { triggers: { A: 4, B: 4 } },
    };
    const record = update({ from: '2030-09-14T11:20', surgeFeet: 5, issued: [{ area: 'A', at: '2030-09-14T11:20' }] });
    const storm = given(advisory({ issued: START - HOUR, hoursToOnset: 11 }));
    const files = county(standing, { 'a.update.json': record });
    const { plan, kit, tried } = await published(files, { ...storm, now: '2030-09-14T12:40' });
    const result = await tried({
      periods: [[null], [5, 5]],
      road: { action: 'close', road: road(kit, 'Bridge Rd'), fromPeriod: 3 },
    });
    expectSame(result, plan.safe);
    expect(result.trial.recipe.command).not.toContain('A=');
    expect(result.real.notices.map(({ code }) => code)).not.toContain('order-due');
  });

  test("under the paper's method, when fewer follow the routes", async () => {
    const { plan, tried } = await published(town({ periods: 2 }), { overrides: { method: 'all-warnings' } });
    const result = await tried({ routeCompliance: 0 });
    expectSame(result, plan.safe);
    expect(result.figure).toBeCloseTo(plan.safeIfNoneFollows, 9);
  });

  test("users' text is one word to a shell", async () => {
    const words = [`a b'c"d`, '$(echo x)`echo y`', '*', '~', '#1', '=ls', 'a;b', '', 'Peña\\'];
    const { stdout } = await execute('sh', ['-c', `printf '%s\\n' ${words.map(shellWord).join(' ')}`]);
    expect(stdout.split('\n').slice(0, -1)).toEqual(words);
  });
});

test('a trial that changes nothing is the published plan, and its film adds up', async () => {
  const { plan, kit, run } = await published(county());
  const { figures, playback, stayed } = runTrial(kit, {});
  expect([figures.safe, figures.cleared]).toEqual([expect.closeTo(plan.safe, 9), plan.roadTest.clearance]);
  expect(playback).toEqual((await run.read('road-test/result')).playback);
  expect(sum(stayed.flat())).toBe(0);
  expect([playback.underWay.at(-1), playback.arrived.at(-1)]).toEqual([0, Math.round(plan.roadTest.setOut)]);
  expect(playback.sheltered.map((own) => own.at(-1))).toEqual(
    plan.roadTest.destinations.map(({ people }) => Math.round(people)),
  );
  expect(playback.roads.map(({ changes }) => changes.at(-1))).toEqual(playback.roads.map(() => EMPTY));
  const hillRoad = playback.roads.find(({ arc }) => arc === kit.roads[road(kit, 'Hill Rd')].arcs[0][0]);
  expect(hillRoad.changes.some((level, at) => at % 2 === 1 && level >= QUEUED)).toBe(true);
});

test('a trial says when its command would plan more afresh than it can', async () => {
  const closing = async (files: Files, name: string) => {
    const { kit } = await published(files);
    return runTrial(kit, { road: { action: 'close', road: road(kit, name), fromPeriod: 2 } }).doubts.join();
  };
  expect(await closing(county(), 'West St')).toContain('can no longer reach their shelter');
  expect(await closing(town(), 'Bridge Rd')).toContain('keeps the published warnings');
});

test('a one-way road cannot be reversed', async () => {
  const links = String(town()['links.csv']).replace('hall,false', 'hall,true');
  const { kit } = await published(county({}, { 'links.csv': links }));
  expect(() => runTrial(kit, { road: { action: 'reverse', road: road(kit, 'Hill Rd'), fromPeriod: 1 } })).toThrow(
    'Hill Rd has no open lanes the other way',
  );
});

test('advice for a handful of people is left out', () => {
  const among = (population: number) => (people: number) => matters({ population, adjustment: 0 }, people);
  expect([3, 10].map(among(300))).toEqual([false, true]);
  expect([99, 100].map(among(2_000_000))).toEqual([false, true]);
});
