// Follows docs/first-storm.md at the desk, and draws its pictures. It runs only with STORMCALL_PICTURES=1, since it
// writes into docs/.

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from 'playwright-core';
import { expect, onTestFinished, test } from 'vitest';
import { launchBrowser } from '../support/browser.js';
import { stormcall, succeeded } from '../support/command.js';
import { openDesk, PATIENCE } from '../support/desk.js';
import { documentedCommands } from '../support/documented.js';
import { folderWith } from '../support/folders.js';

const PAGE = 'docs/first-storm.md';
const WIDTH = 1100;

/** From the top of one element to the bottom of another. */
async function draw(page: Page, name: string, first: string, last = first) {
  await page.evaluate(() => scrollTo(0, 0));
  const [top, bottom] = await Promise.all(
    [first, last].map((selector) => page.locator(selector).first().boundingBox()),
  );
  const clip = { x: 0, y: top.y, width: WIDTH, height: bottom.y + bottom.height + 6 - top.y };
  await page.screenshot({ fullPage: true, clip, path: `docs/pictures/${name}.png` });
}

test.runIf(process.env.STORMCALL_PICTURES)(
  'the first storm goes as the manual says',
  async () => {
    const cwd = folderWith();
    const [init, [, ...scenario]] = documentedCommands(PAGE, 'Open the desk');
    await succeeded(stormcall(init, { cwd }));
    const desk = await openDesk(scenario, { cwd });
    const browser = await launchBrowser();
    onTestFinished(() => browser.close());
    const page = await browser.newPage({ viewport: { width: WIDTH, height: 800 } });
    page.setDefaultTimeout(PATIENCE.timeout);
    await page.goto(desk.address);

    const manual = readFileSync(PAGE, 'utf8').replace(/\s+/g, ' ');
    const press = async (...names: string[]) => {
      for (const name of names) {
        expect(manual).toContain(`**${name}**`);
        await page.getByRole('button', { name, exact: true }).click();
      }
    };
    const shows = async (text: RegExp) => {
      await page.locator('dialog[open]').waitFor({ state: 'detached' });
      await expect.poll(() => page.locator('#verdict').innerText(), PATIENCE).toMatch(/is current/);
      expect(await page.locator('main').innerText()).toMatch(text);
    };
    const add = async (number: string, folder = 'jocasta') => {
      await press('Add an advisory');
      const files = ['forecast', 'public'].map((kind) => join(cwd, 'harbor/storm', folder, `${number}-${kind}.txt`));
      await page.locator('#advisory [type=file]').setInputFiles(files);
      await page.locator('#advisory [name=by]').fill('Duty officer');
      await press('Add it');
    };
    const drawTop = (name: string) => draw(page, name, 'header', '#first-screen .decision');

    await shows(/No order is needed/);
    await add('07');
    await shows(/No order yet\. Decide on area A by/);
    await draw(page, 'threat', 'header', '#why');
    await add('10');
    await shows(/Announce the mandatory evacuation of area A.*3 to 5 ft.*A draft of the order/s);
    await draw(page, 'order', 'header', '#sure');
    await draw(page, 'words', '#told');
    await press('Record the order to area A', 'Record it');
    await shows(/To review and send/);
    await press('Mark as sent', 'Yes, do it', 'Not area C, for now', 'Record it');
    await shows(/declined for now/);
    await add('13');
    await shows(/Announce the mandatory evacuation of area B/);
    await press('Record the order to area B', 'Record it');
    await shows(/area A were told to leave by/);
    await draw(page, 'later', '#told');
    await press('Accept the later time', 'Yes, do it');
    await shows(/Update: .*Evacuate Zone A by (\w+ [\d:]+ .M).*Zone B by \1|Zone B by (\w+ [\d:]+ .M).*Zone A by \2/s);
    await add('22', 'jocasta-end');
    await shows(/Too late to leave areas A and B.*To review and send: "Shelter now"/s);
    await drawTop('shelter');
    await add('27', 'jocasta-end');
    await shows(/The storm has passed.*A draft of the lifting/s);
    await drawTop('lifting');
    await press('Record the lifting for areas A and B', 'Record it');
    await shows(/no order is in force/);
    await page.goto(`${desk.address}results/storm-record.html`);
    // More plans were made than a folder keeps.
    expect(await page.locator('main').innerText()).toMatch(/advisory 7:.*lifting of the order/s);
    await draw(page, 'record', 'header', 'tbody tr:nth-child(9)');
  },
  900_000,
);
