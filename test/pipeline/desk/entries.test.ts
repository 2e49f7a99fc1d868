// What can be entered at the desk, and taken back.

import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readScenario } from '../../../shared/model/scenario/read-scenario.js';
import type { DeskAction } from '../../../shared/outputs/desk/action.js';
import { logRows } from '../../../shared/outputs/desk/log.js';
import { act, readLog } from '../../../shared/pipeline/desk/actions.js';
import { homeInFolder } from '../../../shared/pipeline/local/home.js';
import { standingTown } from '../../support/desk.js';
import { folderWith } from '../../support/folders.js';
import { layerOf, line } from '../../support/live.js';
import { noticeOf, refusal, runOn } from '../../support/planning.js';
import { TOWN } from '../../support/town.js';

const upload = (name: string, text: string) => ({ name, base64: Buffer.from(text).toString('base64') });
const advisory = (number: number): DeskAction => ({
  do: 'advisory',
  files: ['forecast', 'public'].map((kind) =>
    upload(kind, readFileSync(`examples/harbor/storm/jocasta/${number}-${kind}.txt`, 'utf8')),
  ),
});

/** The desk's actions on a folder, with a plan only where the test asks for one. */
async function deskAt(number: number) {
  const cwd = folderWith(standingTown());
  const home = homeInFolder(join(cwd, TOWN));
  const county = await readScenario(home.source);
  const enter = (action: DeskAction) => act(county, home, JSON.stringify(action));
  const log = async () => logRows(await readLog(county, home), 'America/New_York');
  await enter(advisory(number));
  return {
    enter,
    log,
    files: () => readdirSync(cwd),
    takeBack: async (row = 0) => enter({ do: 'take-back', file: (await log())[row].file, by: 'Night shift' }),
    async plan() {
      const { previous } = home.known;
      const { plan, results } = await runOn(home.source, { whole: true, replan: previous && { previous } });
      home.known.previous = plan;
      return { ...plan, results };
    },
  };
}

test("a surge far from the Center's is questioned before it is taken, and can be taken back in either way", async () => {
  const { enter, plan, takeBack, files } = await deskAt(10);
  const before = files();
  expect(await enter({ do: 'surge', feet: 40 })).toEqual({ asks: expect.stringMatching(/40 ft.*gives 3 to 5 ft/) });
  expect(files()).toEqual(before);
  expect(await enter({ do: 'surge', feet: 6 })).toEqual({ done: ['The surge is set at 6 ft.'] });
  await enter({ do: 'surge', feet: 40, isConfirmed: true });
  expect(await enter({ do: 'surge', feet: 39 })).toHaveProperty('asks');
  expect((await plan()).surge.highFeet).toBe(40);
  await takeBack();
  const mended = await plan();
  expect([mended.surge.highFeet, noticeOf(mended, 'update-withdrawn')]).toEqual([6, undefined]);
  await enter({ do: 'surge', feet: null });
  expect((await plan()).surge).toMatchObject({ highFeet: 5, source: 'advisory 10' });
});

test('named areas, a closed road and an advisory are taken back, and so is a taking back', async () => {
  const { enter, plan, takeBack, log } = await deskAt(10);
  await enter({ do: 'name', areas: ['B'] });
  await takeBack();
  await enter({ do: 'road', how: 'close', link: '3', isWholeRoad: false, isBackward: false, note: 'A barge hit it' });
  expect((await log())[0].text).toMatch(/Bridge Rd.* is closed\. A barge hit it\.$/);
  await takeBack();
  await enter(advisory(13));
  expect((await plan()).storm.advisory).toBe('13');
  await takeBack();
  const { storm, surge, updates } = await plan();
  expect([storm.advisory, surge.source, updates.filter(({ links, evacuate }) => links ?? evacuate)]).toEqual([
    '10',
    'advisory 10',
    [],
  ]);
  expect(await refusal(takeBack(1))).toContain('no longer counts');
  await takeBack();
  expect((await plan()).storm.advisory).toBe('13');
});

test('an area is declined, and an order that takes effect tomorrow is brought forward', async () => {
  const { enter, plan } = await deskAt(10);
  await enter({ do: 'record', kind: 'declined', areas: ['B'] });
  await enter({ do: 'record', kind: 'mandatory', areas: ['A'], effective: '2030-10-11T06:00' });
  await enter(advisory(11));
  const slow = await plan();
  expect(slow.decision[1].declined).toBeDefined();
  expect(slow.actions[0]).toMatchObject({ kind: 'advance', areas: ['A'] });
  await enter({ do: 'advance', area: 'A' });
  const { orders, now, safe } = await plan();
  expect(orders.filter(({ issued }) => issued)).toMatchObject([{ at: '2030-10-08T17:00:00-04:00', effective: now }]);
  expect(safe).toBeGreaterThan(slow.safe);
  expect(await refusal(enter({ do: 'advance', area: 'A' }))).toContain('still to take effect');
});

test('a dropped layer is shown before it is entered, and a newer download of closures replaces the last', async () => {
  const { enter, plan, takeBack } = await deskAt(10);
  const drop = (kind: 'counts' | 'closures' | 'shelters', name: string, text: string, isConfirmed = true) =>
    enter({ do: 'layer', kind, files: [upload(name, text)], isConfirmed });
  const closing = (closed: string) =>
    JSON.stringify(layerOf([line([0, 0], [0, 1112]), { street: 'Bridge Rd', direction: 'Both Directions', closed }]));
  const closed = async () => (await plan()).updates.flatMap(({ links = [] }) => links.map(({ id }) => id));
  expect(await drop('closures', 'roads.geojson', closing('yes'), false)).toEqual({
    asks: expect.stringMatching(/1 applied.*Bridge Rd.*closed/s),
  });
  await drop('closures', 'roads.geojson', closing('yes'));
  await drop('closures', 'roads (1).geojson', closing('no'));
  expect(await closed()).toEqual([]);
  await takeBack();
  expect(await closed()).toContain('3');

  await drop('shelters', 'open.csv', 'shelter_id,shelter_name,total_population\nS1,School,40\n');
  await enter({ do: 'record', kind: 'mandatory', areas: ['A'] });
  await enter(advisory(11));
  await drop('counts', 'counts.csv', 'link_id,start,minutes,vehicles\n1,2030-10-08T18:00,60,10\n');
  const counted = await plan();
  expect([counted.observed?.at, counted.updates.flatMap(({ shelters = [] }) => shelters)]).toEqual([
    counted.now,
    [{ id: 'S1', taken: 40 }],
  ]);
  await takeBack();
  expect((await plan()).observed).toBeUndefined();
});

test('the record of the storm keeps what each plan knew and advised, once, and who entered what', async () => {
  const { enter, plan, takeBack } = await deskAt(10);
  const first = await plan();
  expect((await plan()).stormRecord).toEqual(first.stormRecord);
  await enter({ do: 'surge', feet: 7, by: '=Day <shift>', note: 'From the local office' });
  await plan();
  await takeBack();
  await enter(advisory(13));
  const { stormRecord, results } = await plan();
  expect(stormRecord).toEqual(expect.arrayContaining(first.stormRecord));
  expect(results['storm-record.csv']).toMatch(
    /advisory 10.*advised.*decided,The surge is set at 7 ft\. From the local office\.,'=Day <shift>.*Taken back.*Night shift.*advisory 13/s,
  );
  expect(results['storm-record.html']).toContain('=Day &lt;shift&gt;');
});
