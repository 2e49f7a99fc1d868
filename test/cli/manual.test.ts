import { cpSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { stormcall, succeeded } from '../support/command.js';
import { openDesk } from '../support/desk.js';
import { documentedCommands } from '../support/documented.js';
import { exampleFiles, folderWith, readJson } from '../support/folders.js';
import { planOf, runOn } from '../support/planning.js';

const jsonIn = (page: string, start = '{') =>
  [...readFileSync(page, 'utf8').matchAll(/```json\n(.*?)```/gs)].find(([, json]) => json.startsWith(start))[1];

async function follow(page: string, heading: string): Promise<string> {
  const cwd = folderWith();
  for (const words of documentedCommands(page, heading)) {
    if (words[0] === 'cp') cpSync(join(cwd, words[1]), join(cwd, words[2], basename(words[1])));
    else await succeeded(stormcall(words, { cwd }));
  }
  return cwd;
}

test("the README's commands work", async () => {
  const cwd = await follow('README.md', "A county's year");
  expect(readJson(cwd, 'out/plan.json').decision.map(({ status }) => status)).toEqual(['indicated', 'watch', 'watch']);
  expect(['study/study.html', 'replayed/replay.json'].filter((path) => !existsSync(join(cwd, path)))).toEqual([]);
});

test('--help, init, the README and the first storm all lead to one desk, which opens', async () => {
  const cwd = folderWith();
  const commands = documentedCommands('docs/first-storm.md', 'Open the desk');
  expect(documentedCommands('README.md', 'The first ten minutes')).toEqual(commands);
  const [init, desk] = commands.map((words) => `stormcall ${words.join(' ')}`);
  expect((await stormcall(['--help'])).stdout).toContain(`${init}\n  ${desk}`);
  expect((await stormcall(commands[0], { cwd })).stdout.replaceAll('\\', '/')).toContain(`Next: ${desk}`);
  const named = [...readFileSync('docs/first-storm.md', 'utf8').matchAll(/`(\d+-\w+\.txt)`/g)].map(([, name]) => name);
  const shipped = ['jocasta', 'jocasta-end'].flatMap((folder) => readdirSync(join(cwd, 'harbor/storm', folder)));
  expect([named.length, named.filter((name) => !shipped.includes(name))]).toEqual([10, []]);
  expect((await (await openDesk(commands[1].slice(1), { cwd })).plan()).phase).toBe('quiet');
});

test('the command that fixes an order works', async () => {
  const { orders } = readJson(await follow('docs/orders.md', 'Orders'), 'mine/plan.json');
  expect(orders.filter(({ area }) => area === 'A')).toMatchObject([{ period: 1, warning: 15 }]);
});

test('the walk-through of a storm does what it says', async () => {
  const { periods, routeChanges, windOnset } = readJson(await follow('docs/storm.md', 'walk-through'), 'out/plan.json');
  expect(windOnset).toMatch(/^2030-09-15T19/);
  expect(periods.filter(({ issued }) => issued)).toHaveLength(3);
  expect(periods.findLast(({ zonesWarned }) => zonesWarned > 0).end).toMatch(/^2030-09-15T12/);
  expect(new Set(routeChanges.map(({ streets }) => streets.includes('Pelican Causeway')))).toEqual(new Set([true]));
});

test("the manual's update and translation are valid", async () => {
  expect((await planOf({ ...exampleFiles(), 'a.update.json': jsonIn('docs/storm.md') })).updates).toHaveLength(1);
  const manifest = {
    ...readJson('examples/harbor/harbor.scenario.json'),
    alerts: JSON.parse(`{${jsonIn('docs/alerts.md', '"languages"')}}`),
  };
  const { results } = await runOn(
    { ...exampleFiles(), 'harbor.scenario.json': JSON.stringify(manifest) },
    { whole: true },
  );
  expect(results['alerts/period-01-001.xml']).toMatch(/en-US.*es-US.*Viene un huracán/s);
});

test('the walk-through of the record does what it says', async () => {
  const { orders, decision } = readJson(await follow('docs/standing.md', 'One file'), 'out/plan.json');
  expect(orders.filter(({ issued }) => issued)).toMatchObject([{ area: 'A', at: '2030-09-14T18:20:00-04:00' }]);
  expect(decision).toMatchObject([
    { status: 'ordered' },
    { status: 'indicated', reason: 'chance' },
    { status: 'watch' },
  ]);
});

const pages = ['README.md', ...readdirSync('docs').flatMap((name) => (name.endsWith('.md') ? `docs/${name}` : []))];

/** As GitHub makes them. */
const anchorsOf = (page: string) =>
  [
    ...readFileSync(page, 'utf8')
      .replace(/```.*?```/gs, '')
      .matchAll(/^#+ (.*)/gm),
  ].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  );

test("the manual's links lead to files, and to headings in them", () => {
  const links = pages.flatMap((page) =>
    [...readFileSync(page, 'utf8').matchAll(/\]\((?!https)([^)#]*)(?:#([^)]+))?\)/g)].map(([, path, anchor]) => ({
      page,
      target: path ? join(dirname(page), path) : page,
      anchor,
    })),
  );
  expect(links.filter(({ anchor }) => anchor).length).toBeGreaterThan(10);
  expect(
    links.filter(({ target, anchor }) => !existsSync(target) || (anchor && !anchorsOf(target).includes(anchor))),
  ).toEqual([]);
});

test("the manual's tables are not padded", () => {
  expect(pages.filter((page) => /^\|.*( {3}|-{5})/m.test(readFileSync(page, 'utf8')))).toEqual([]);
});
