import { type Polling, pollFeed } from '../shared/cloud/feed.js';
import { forEachLatest } from '../shared/cloud/latest.js';
import { dueReplan } from '../shared/cloud/news.js';
import { store } from './runtime/bucket.js';
import { setting } from './runtime/environment.js';
import { launch } from './runtime/launch.js';

export async function handler(): Promise<void> {
  const polling: Polling = JSON.parse(setting('POLLING'));
  await forEachLatest(store, async (latest) => {
    const now = Date.now();
    if (now >= Date.parse(latest.activeUntil)) return;
    await pollFeed(store, latest, polling, now);
    const due = await dueReplan(store, latest, now);
    if (due) await launch(due);
  });
}
