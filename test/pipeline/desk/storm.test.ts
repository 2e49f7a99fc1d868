// A storm at the desk, in Chromium: by mouse and by keyboard, on a folder and on the stack's stand-ins.

import { readFileSync } from 'node:fs';
import type { Browser, Locator, Page } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { boundsOf } from '../../../shared/base/geometry/polygons.js';
import type { DeskRoads } from '../../../shared/outputs/desk/state.js';
import { unpack } from '../../../shared/outputs/report/data.js';
import { rss, stormAt, useFeed, watching } from '../../support/aws/basin.js';
import type { Cloud } from '../../support/aws/cloud.js';
import { useCloud } from '../../support/aws/use-cloud.js';
import { CHROMIUM, launchBrowser, seriousFaults } from '../../support/browser.js';
import { stormcall, succeeded } from '../../support/command.js';
import { openDesk, PATIENCE, standingTown } from '../../support/desk.js';
import { exampleFiles, type Files, filesIn, folderWith, readJson } from '../../support/folders.js';
import { available } from '../../support/optional.js';
import { HOUR, START, TOWN } from '../../support/town.js';

const TABLET = { width: 768, height: 1024 };
const advisories = (number: number) =>
  ['forecast', 'public'].map(
    (kind) => `examples/harbor/storm/jocasta${number > 18 ? '-end' : ''}/${number}-${kind}.txt`,
  );

interface Hands {
  press(control: Locator): Promise<void>;
  chooseRoad(page: Page, name: string): Promise<void>;
}

const mouse: Hands = {
  press: (control) => control.click(),
  async chooseRoad(page, name) {
    const { links }: DeskRoads = await (await fetch(`${page.url()}roads`)).json();
    const ends = ({ line }) => [unpack(line)[0], unpack(line).at(-1)];
    const [west, south, east, north] = boundsOf(links.flatMap(ends));
    const [[x0, y0], [x1, y1]] = ends(links.find((link) => link.name === name));
    const box = await page.locator('#road-map').boundingBox();
    const scale = Math.min((box.width - 26) / (east - west), (box.height - 26) / (north - south));
    await page.mouse.click(
      box.x + box.width / 2 + (scale * (x0 + x1 - west - east)) / 2,
      box.y + box.height / 2 - (scale * (y0 + y1 - south - north)) / 2,
    );
  },
};

async function tabTo(control: Locator) {
  for (let presses = 0; !(await control.evaluate((own) => own === document.activeElement)); presses++) {
    expect(presses).toBeLessThan(25);
    const isAhead = await control.evaluate((own) => document.activeElement.compareDocumentPosition(own) & 4);
    await control.page().keyboard.press(isAhead ? 'Tab' : 'Shift+Tab');
  }
}

const keyboard: Hands = {
  press: (control) => tabTo(control).then(() => control.page().keyboard.press('Space')),
  chooseRoad: (page, name) => tabTo(page.locator('#road [name=road]')).then(() => page.keyboard.type(name.slice(0, 3))),
};

const BRIDGE = 'Old Inlet Drawbridge';

/** With no bus stops and fewer cars. Simulating them is most of the time, and bears on nothing here. */
function example(): Files {
  const { 'county.scenario.json': manifest, ...data } = exampleFiles('county');
  const settings = { ...JSON.parse(String(manifest)), transit: { capacityPerPeriod: 2400 }, personsPerVehicle: 10 };
  return { ...data, [TOWN]: JSON.stringify(settings) };
}

describe.runIf(available('Chromium', Boolean(CHROMIUM)))('in Chromium', () => {
  let [browser, cloud]: [Browser?, Cloud?] = [];
  const feed = useFeed();
  useCloud(
    (own) => {
      cloud = own;
    },
    () => ({ feedOrigins: feed.url }),
  );
  beforeAll(async () => {
    browser = await launchBrowser();
  });
  afterAll(() => browser.close());

  const onFolder = async (files: Files) => {
    const cwd = folderWith(files);
    return { ...(await openDesk([TOWN], { cwd })), files: (): Files => filesIn(cwd) };
  };
  const onStack = async (files: Files) => {
    await cloud.drop('inbox/a/', files);
    const inBucket = () => [...cloud.bucket.objects].filter(([key]) => key.startsWith('inbox/a/'));
    return {
      ...(await openDesk(['town'], { env: cloud.environment })),
      files: (): Files =>
        Object.fromEntries(inBucket().map(([key, { bytes }]) => [key.slice('inbox/a/'.length), bytes])),
    };
  };

  async function sitAt(address: string) {
    const page = await browser.newPage({ viewport: TABLET });
    page.setDefaultTimeout(PATIENCE.timeout);
    const troubles: string[] = [];
    page.on('pageerror', ({ message }) => troubles.push(message));
    page.on(
      'request',
      (request) => /^http/.test(request.url()) && !request.url().startsWith(address) && troubles.push(request.url()),
    );
    await page.goto(address);
    const sees = (selector: string, text: RegExp) =>
      expect.poll(() => page.locator(selector).innerText(), PATIENCE).toMatch(text);
    const settles = async (text: RegExp) => {
      await page.locator('dialog[open]').waitFor({ state: 'detached' });
      await sees('#verdict', /is current/);
      expect(await page.locator('#first-screen').innerText()).toMatch(text);
    };
    return { page, troubles, sees, settles, button: (name: string) => page.getByRole('button', { name, exact: true }) };
  }

  test.each([
    ['by mouse, on a folder', mouse, onFolder],
    ['by keyboard, on a folder', keyboard, onFolder],
    ['by mouse, on a stack', mouse, onStack],
    ['by keyboard, on a stack', keyboard, onStack],
  ])(
    'the example goes through a storm %s',
    async (_, hands, site) => {
      const desk = await site(example());
      const { page, troubles, sees, settles, button } = await sitAt(desk.address);
      const add = async (number: number) => {
        await hands.press(button('Add an advisory'));
        const chooser = page.waitForEvent('filechooser');
        await hands.press(page.locator('#advisory [type=file]'));
        await (await chooser).setFiles(advisories(number));
        await hands.press(button('Add it'));
      };
      await settles(/No order is needed/);
      await add(10);
      await settles(/Announce the mandatory evacuation of area A.*Harbor Sound\.\.\.3-5 ft/s);
      await add(13);
      await settles(/due since .* and not in the record/);
      await hands.press(button('Record an order'));
      await hands.press(button('Record it'));
      await settles(/Mandatory evacuation of areas? A.*Issued\./);
      const before = await desk.plan();

      await hands.press(button('Close or reverse a road'));
      await sees('#road [name=road]', /Choose a road/);
      await hands.chooseRoad(page, BRIDGE);
      expect(await page.locator('#road [name=road]').inputValue()).toBe(BRIDGE);
      if (hands === keyboard && site === onFolder) expect(await seriousFaults(page)).toEqual([]);
      await hands.press(button('Apply it'));
      await settles(/Issued\./);
      await sees('#log', new RegExp(`${BRIDGE}.* is closed.*Recorded.*advisory 13.*advisory 10`, 'is'));
      const after = await desk.plan();
      expect(after.roadTest.personHours).not.toBe(before.roadTest.personHours);
      expect([await page.evaluate(() => document.documentElement.scrollWidth), troubles]).toEqual([TABLET.width, []]);
      await page.close();

      // Once for each site is enough.
      if (hands === keyboard) return;
      const cwd = folderWith(desk.files());
      await succeeded(stormcall(['plan', TOWN, '--out', 'out', '--schedule-only'], { cwd }));
      const gist = ({ safe, orders, decision, answers, updates }) => ({ safe, orders, decision, answers, updates });
      expect(gist(readJson(cwd, 'out/plan.json'))).toEqual(gist(after));
    },
    600_000,
  );

  test.each([
    ['a folder', onFolder],
    ['a stack', onStack],
  ])(
    'a storm goes on past landfall, to a lifted order and the printed record, on %s',
    async (_, site) => {
      const desk = await site(standingTown());
      const { page, troubles, sees, settles, button } = await sitAt(desk.address);
      const add = async (number: number) => {
        await button('Add an advisory').click();
        await page.locator('#advisory [type=file]').setInputFiles(advisories(number));
        await button('Add it').click();
      };
      await add(13);
      await settles(/Announce the mandatory evacuation of areas? A/);
      await sees(
        '#told',
        /not yet announced.*Order.*Evacuate Zone A.* by (\w+ [\d:]+ .M).*Evacúe.*Alert.*Zone A by \1/s,
      );
      await page.getByRole('button', { name: /^Record the order to areas? A/ }).click();
      await page.locator('#record [name=by]').fill('Duty officer');
      await page.locator('#record [name=note]').fill('Signed by the chair');
      await button('Record it').click();
      await settles(/Issued\./);
      await button('Mark as sent').click();
      await button('Yes, do it').click();
      await settles(/Issued\./);
      await sees('#told', /^(?!.*To review).*: announced .*Evacuate Zone A/s);

      await add(22);
      await settles(/shelter now/);
      await sees('#told', /To review and send: "Shelter now".*Refúgiese ahora/s);
      await add(27);
      await settles(/The storm has passed/);
      await sees('#told', /never marked.*The lifting, not yet announced.*Se levanta/s);
      await page.getByRole('button', { name: /^Record the lifting/ }).click();
      await button('Record it').click();
      await settles(/no order is in force/);
      await sees('#told', /To review and send: "Order lifted"/);
      expect([await seriousFaults(page), troubles]).toEqual([[], []]);

      const opening = page.waitForEvent('popup');
      await page.getByRole('link', { name: 'The record of the storm' }).click();
      const record = await opening;
      await record.emulateMedia({ media: 'print' });
      expect(await record.locator('main').innerText()).toMatch(
        /advisory 13.*Advised[^\n]+Announce.*Signed by the chair\.\s+Duty officer.*Marked as sent.*shelter now.*has passed.*lifting of the order.*Duty officer/s,
      );
      expect(String(await record.pdf()).match(/\/Type \/Page\b/g)).toHaveLength(1);
      await Promise.all([record.close(), page.close()]);
    },
    600_000,
  );

  test('an entry is corrected, a what-if is applied, and a desk that has gone leaves its plan stale', async () => {
    const stored = advisories(13).map((path, at) => [`${at}.advisory.txt`, readFileSync(path)]);
    const desk = await onFolder(standingTown(Object.fromEntries(stored)));
    await desk.act({ do: 'record', kind: 'mandatory', areas: ['A'] });
    const { page, troubles, sees, settles, button } = await sitAt(desk.address);
    await button('Correct A').click();
    await page.getByLabel('Announced at').fill('2030-10-09T08:20');
    await button('Record it').click();
    await settles(/08:20\s+Mandatory evacuation of area A\. Issued\./);

    const briefing = page.frameLocator('#briefing');
    await expect.poll(() => briefing.locator('#orders').textContent(), PATIENCE).toContain('08:20');
    await briefing.locator('[name=road]').selectOption({ label: 'Bridge Rd' });
    await briefing.locator('#try').click();
    await briefing.getByRole('button', { name: 'Apply this road change' }).click();
    await button('Yes, do it').click();
    await settles(/Issued/);
    expect((await desk.plan()).updates.at(-1)).toMatchObject({ links: [{ id: '3', closed: true }] });
    expect([await seriousFaults(page), troubles]).toEqual([[], []]);

    await desk.kill();
    await sees('#verdict', /^STALE\. The desk does not answer/);
    await button('Type a surge').click();
    await page.getByLabel('Peak surge').fill('9');
    await button('Set the surge').click();
    await sees('#surge .refusal', /may or may not have been entered/);
  }, 600_000);

  test('a drafted closure is shown, and enters the plan once it is accepted', async () => {
    const geometry = {
      type: 'LineString',
      coordinates: [
        [-77.61, 33.2],
        [-77.6, 33.21],
      ],
    };
    const features = [
      { type: 'Feature', properties: { street: 'West St', direction: 'Both Directions', closed: 'yes' }, geometry },
    ];
    feed.answers = {
      '/': rss(...stormAt(0, { onset: 40, feet: 5 })),
      '/roads': JSON.stringify({ type: 'FeatureCollection', features }),
    };
    cloud.setClock(START);
    const desk = await onStack(
      watching(feed.url, { sources: [{ name: 'roads', kind: 'closures', url: `${feed.url}/roads` }] }),
    );
    await cloud.tick(START + HOUR / 10);
    const { page, sees, settles, button } = await sitAt(desk.address);
    await sees('#drafts', /West St.*closed/);
    await button('Accept the closures from roads').click();
    await button('Yes, do it').click();
    await settles(/No road reaches/);
    expect(await page.locator('#drafts').innerText()).toBe('');
    await page.close();
  }, 600_000);

  test("a stack's re-plan that fails is stale", async () => {
    const desk = await onStack(standingTown());
    cloud.refusal = (name) => (/ingest/i.test(name) ? 'InputError' : undefined);
    await desk.act({ do: 'name', areas: ['A'] });
    await cloud.settled();
    await expect
      .poll(desk.state, PATIENCE)
      .toMatchObject({ freshness: 'stale', reason: expect.stringContaining('run failed') });
  });
});
