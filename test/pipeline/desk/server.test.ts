import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import type { DeskAction } from '../../../shared/outputs/desk/action.js';
import { advisory } from '../../support/advisories.js';
import { stormcall } from '../../support/command.js';
import { openDesk, PATIENCE, standingTown } from '../../support/desk.js';
import { folderWith } from '../../support/folders.js';
import { HOUR, TOWN } from '../../support/town.js';

const upload = (...names: string[]): DeskAction => ({
  do: 'advisory',
  files: names.map((name) => ({ name: '../x', base64: readFileSync(`examples/harbor/storm/${name}`, 'base64') })),
});
const STORM = upload('jocasta/10-forecast.txt', 'jocasta/10-public.txt');
const road = (how: 'close' | 'reverse' | 'open', link: string, isWholeRoad = false): DeskAction => ({
  do: 'road',
  how,
  link,
  isWholeRoad,
  isBackward: false,
});
const newsIn = (cwd: string) => readdirSync(cwd).filter((name) => /\.(update\.json|advisory\.txt)$/.test(name));

/** Unlike fetch, it sends any Host and leaves a path as it is. */
function statusOf(address: string, path: string, headers = {}, body?: string): Promise<number> {
  const { hostname, port } = new URL(address);
  return new Promise((resolve, reject) =>
    request({ hostname, port, path, headers, method: body ? 'POST' : 'GET' }, (answer) =>
      resolve(answer.resume().statusCode),
    )
      .on('error', reject)
      .end(body),
  );
}

test('it answers only its own page, writes nothing that it refuses, and serves nothing but the plan', async () => {
  const cwd = folderWith(standingTown());
  const { address, act, plan } = await openDesk([TOWN, '--port', '0'], { cwd });
  await plan();
  const { pathname: secret, hostname, port } = new URL(address);
  const [json, surge] = [{ 'content-type': 'application/json' }, JSON.stringify({ do: 'surge', feet: 5 })];
  expect(hostname).toBe('127.0.0.1');
  expect({
    own: await statusOf(address, secret),
    bare: await statusOf(address, '/'),
    guessed: await statusOf(address, `/${'0'.repeat(48)}/state`),
    host: await statusOf(address, secret, { host: `elsewhere.example:${port}` }),
    origin: await statusOf(address, `${secret}actions`, { ...json, origin: 'http://elsewhere.example' }, surge),
    form: await statusOf(address, `${secret}actions`, { 'content-type': 'text/plain' }, surge),
    large: await statusOf(address, `${secret}actions`, json, surge + ' '.repeat(9 * 2 ** 20)),
    outside: await statusOf(address, `${secret}results/../../${TOWN}`),
    encoded: await statusOf(address, `${secret}results/..%2f..%2f${TOWN}`),
  }).toEqual({
    own: 200,
    bare: 403,
    guessed: 403,
    host: 403,
    origin: 403,
    form: 415,
    large: 413,
    outside: 404,
    encoded: 404,
  });

  expect((await act(upload('jocasta/10-forecast.txt', 'jocasta-orders.csv'))).refused).toContain('neither a forecast');
  expect((await act({ do: 'name', areas: ['Z'] })).refused).toContain('Choose from A and B');
  expect((await act({ do: 'record', kind: 'mandatory', areas: [] })).refused).toContain('Tick at least one area');
  expect((await act(road('open', '3'))).refused).toContain('open as usual already');
  expect(newsIn(cwd)).toEqual([]);
  expect(await stormcall(['desk', TOWN, '--port', port], { cwd })).toMatchObject({ status: 2, stdout: '' });
});

test('two desks share one history, and neither strikes what it has not seen', async () => {
  const links = `${standingTown()['links.csv']}6,Hill Rd,far,hall,false,900,35,1,70,0\n`;
  const nodes = `${standingTown()['nodes.csv']}far,-77.59,33.235\n`;
  const cwd = folderWith(standingTown({ 'links.csv': links, 'nodes.csv': nodes }));
  const [one, other] = await Promise.all([openDesk([TOWN], { cwd }), openDesk([TOWN], { cwd })]);
  await one.act(STORM);
  await Promise.all([one.act({ do: 'record', kind: 'voluntary', areas: ['A'] }), other.act(road('close', '3'))]);
  const seen = newsIn(cwd).find((name) => name.includes('-record-'));
  await other.act({ do: 'record', kind: 'mandatory', areas: ['A'], at: '2030-10-08T17:01' });
  expect((await one.act({ do: 'strike', entry: { area: 'A', file: seen } })).refused).toContain('not the last entry');
  const corrects = { area: 'A', file: newsIn(cwd).findLast((name) => name.includes('-record-')) };
  await one.act({ do: 'record', kind: 'mandatory', areas: ['A'], at: '2030-10-08T17:02', corrects });
  await other.act(road('open', '3'));
  await other.act({ do: 'surge', feet: 8 });
  await other.act(road('reverse', '5', true));

  const plan = await one.plan();
  expect(plan.orders.filter(({ issued }) => issued).map(({ kind, at }) => `${kind} ${at.slice(11, 16)}`)).toEqual([
    'voluntary 17:00',
    'mandatory 17:02',
  ]);
  expect(plan.decision.map(({ status }) => status)).toEqual(['ordered', 'indicated']);
  const { links: shown } = await (await fetch(`${other.address}roads`)).json();
  expect(shown.flatMap(({ id, state }) => (state ? `${id} ${state}` : []))).toEqual(['5 changed', '6 changed']);
  // Link 6 is drawn against link 5, and must be reversed with it all the same.
  expect(plan.updates.at(-1).links.flatMap(({ fromNode, lanes }) => (lanes > 0 ? fromNode : []))).toEqual([
    'fork',
    'hall',
  ]);
  expect((await other.state()).parts.log).toBe((await one.state()).parts.log);
});

test('a desk that is killed loses nothing, and a plan that failed to be renewed is stale until it is', async () => {
  const cwd = folderWith(standingTown());
  const first = await openDesk([TOWN], { cwd });
  await first.plan();
  await first.act(STORM);
  await first.act({ do: 'record', kind: 'mandatory', areas: ['A'] });
  expect(await first.state()).toMatchObject({ freshness: 'planning', runningSince: expect.any(Number) });
  const cutShort = first.act(road('close', '3')).catch(() => undefined);
  await Promise.all([first.kill(), cutShort]);

  const second = await openDesk([TOWN], { cwd });
  const plan = await second.plan();
  expect(plan.decision[0].status).toBe('ordered');
  expect(plan.updates.map(({ file }) => file).sort()).toEqual(newsIn(cwd).filter((name) => name.endsWith('.json')));

  writeFileSync(join(cwd, 'zones.csv'), 'zone_id\n');
  await expect.poll(second.state, PATIENCE).toMatchObject({
    freshness: 'stale',
    reason: expect.stringContaining('zones.csv'),
    parts: { 'first-screen': expect.stringContaining('Issued.'), log: expect.stringContaining('Recorded') },
  });
  writeFileSync(join(cwd, 'zones.csv'), standingTown()['zones.csv']);
  expect((await second.plan()).safe).toBe(plan.safe);
});

test("a real storm's plan is stale once the next advisory is overdue, however that one is saved", async () => {
  const { act, state, plan } = await openDesk([TOWN], { cwd: folderWith(standingTown()) });
  const add = (number: number, issued: number) => {
    const saved = Buffer.from(
      `\ufeff${advisory({ number, issued, hoursToOnset: 60 }).replaceAll('\n', '\r\n')}`,
      'utf16le',
    );
    return act({ do: 'advisory', files: [{ name: 'Saved by Notepad.txt', base64: saved.toString('base64') }] });
  };
  await add(1, Date.now() - 10 * HOUR);
  await expect
    .poll(state, PATIENCE)
    .toMatchObject({ freshness: 'stale', reason: expect.stringContaining('newer advisory') });
  await add(2, Date.now() - 60_000);
  expect((await plan()).storm.advisory).toBe('2');
});
