import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { type Browser, chromium } from 'playwright-core';
import { folderWith } from './folders.js';
import { onPath } from './optional.js';

export const CHROMIUM = onPath('chromium', 'chromium-browser', 'google-chrome');

export function launchBrowser(): Promise<Browser> {
  const quiet = [
    '--disable-quic',
    '--no-first-run',
    '--disable-background-networking',
    '--disable-component-update',
    '--disable-sync',
  ];
  return chromium.launch({ executablePath: CHROMIUM, args: ['--disable-gpu', ...quiet] });
}

/** Opens a page from a file, offline. `troubles` gathers every console error, dialog and request for anything else. */
export async function openPage(browser: Browser, html: string, { width = 1280, now = '2000-01-01' } = {}) {
  const url = pathToFileURL(join(folderWith({ 'page.html': html }), 'page.html')).href;
  const page = await browser.newPage({ viewport: { width, height: 900 }, offline: true });
  await page.clock.setFixedTime(now);
  const troubles: string[] = [];
  page.on('console', (message) => message.type() === 'error' && troubles.push(message.text()));
  page.on('pageerror', (error) => troubles.push(error.message));
  page.on('dialog', (dialog) => troubles.push(dialog.message()));
  page.on('request', (request) => request.url() !== url && troubles.push(request.url()));
  await page.goto(url);
  return { page, troubles };
}
