// Polls a scenario's closures, shelters and counts. It has a function of its own, so no agency's server can delay the tick.

import { createHash } from 'node:crypto';
import { DAY_MS, HOUR_MS, MINUTE_MS } from '../../base/clock.js';
import { despiteFailures } from '../../base/concurrently.js';
import { InputError } from '../../base/errors.js';
import { readScenario } from '../../model/scenario/read-scenario.js';
import type { ScenarioData } from '../../model/scenario/scenario.js';
import { polledFileOf, type Source } from '../../model/settings/sources.js';
import type { S3Store } from '../store/s3-store.js';
import { draftOf, type LayerState, readLayerState } from './drafts.js';
import type { Launch } from './execution.js';
import { TICK_SLACK_MS } from './feed.js';
import { FeedError } from './fetch-feed.js';
import { fetchLayer, nearTo } from './fetch-layer.js';
import { layerKeyOf, polledFolderOf } from './keys.js';
import { forEachLatest, isFollowed, type Latest } from './latest.js';
import { doubtMail, draftMail, layerDownMail, unsureMail } from './layer-mail.js';
import { readLayer } from './layers.js';
import type { Mail, Post } from './mail.js';
import { replanIfDue } from './route-event.js';
import { bucketSource } from './sources.js';
import { tellOnce } from './told.js';

const EVERY_MINUTES = { closures: 15, shelters: 60, counts: 60 };
/** A draft that waits is told of once in this long, and other troubles once a day. */
const REPEAT_MS = 6 * HOUR_MS;
/** A scenario with a clock has no news from further ahead of its start. */
const AHEAD_MS = 7 * DAY_MS;

export interface LayerServices extends Post {
  origins: string[];
  start(launch: Launch): Promise<void>;
}

class Poller {
  private county?: Promise<ScenarioData>;
  hasNews = false;

  constructor(
    private readonly store: S3Store,
    private readonly services: LayerServices,
    private readonly latest: Latest,
    private readonly now: number,
  ) {}

  async poll(source: Source): Promise<void> {
    const { store, latest, now } = this;
    const stored = await readLayerState(store, latest, source);
    const every = (source.everyMinutes ?? EVERY_MINUTES[source.kind]) * MINUTE_MS;
    if (stored && now - stored.checkedAt < every - TICK_SLACK_MS) return;
    // After a gap this is another storm.
    const last = stored && now - stored.checkedAt < every + DAY_MS ? stored : undefined;
    const state: LayerState = { ...last, version: 1, url: source.url, kind: source.kind, checkedAt: now };
    try {
      await this.read(source, state);
      await this.apply(source, state);
    } catch (error) {
      if (!(error instanceof FeedError || error instanceof InputError)) throw error;
      const problem = error instanceof FeedError ? `It ${error.message}.` : error.message;
      await this.tell(source, ['down'], () => layerDownMail(latest, source, problem), DAY_MS);
    }
    await store.put(layerKeyOf(latest.origin.key, source.name), JSON.stringify(state));
  }

  private async read(source: Source, state: LayerState): Promise<void> {
    const { store, now } = this;
    const { inputs, manifest } = this.latest.origin;
    this.county ??= readScenario(bucketSource(store, inputs, manifest));
    const county = await this.county;
    const bytes = await fetchLayer(source.url, this.services.origins, nearTo(county.network));
    // The same answer means more as the days pass, or to another county.
    const answer = createHash('sha256')
      .update(`${inputs} ${Math.floor(now / DAY_MS)}`)
      .update(bytes)
      .digest('hex');
    if (answer === state.answer) return;
    state.reading = await readLayer(source, bytes, { county, now, last: state.reading });
    state.answer = answer;
  }

  private async apply(source: Source, { reading }: LayerState): Promise<void> {
    const { store, latest, services } = this;
    if (!reading) return;
    const file = polledFileOf(source);
    if (file) {
      const key = polledFolderOf(latest.origin.key) + file;
      const isSame = new TextDecoder().decode((await store.get(key))?.bytes) === reading.text;
      if (!isSame) await store.put(key, reading.text);
      this.hasNews ||= !isSame;
    }
    const draft = await draftOf(store, latest, source, reading);
    const unsure = reading.events?.filter((event) => event.startsWith('unsure')) ?? [];
    if (draft) await this.tell(source, reading.events, () => draftMail(services.site, latest, draft), REPEAT_MS);
    else if (unsure.length > 0)
      await this.tell(source, unsure, () => unsureMail(latest, source, reading.unsure), DAY_MS);
    const { doubts } = reading;
    // A draft is not in use yet, and its own lines say what to check.
    if (file && doubts?.lines.length)
      await this.tell(source, ['doubts', doubts.gist], () => doubtMail(latest, source, doubts.lines), DAY_MS);
  }

  private tell({ name }: Source, about: unknown, mail: () => Mail, every: number): Promise<void> {
    const occasion = [this.latest.scenario, name, about, Math.floor(this.now / every)];
    return tellOnce(this.store, [{ occasion }], this.now, () => this.services.send(mail()));
  }
}

export function pollLayers(store: S3Store, services: LayerServices, now: number): Promise<void> {
  return forEachLatest(store, async (latest) => {
    const { sources = [], periodStarts } = latest;
    const isNear = now > Date.parse(periodStarts[0]) - AHEAD_MS;
    if (sources.length === 0 || !isNear || !(await isFollowed(store, latest, now))) return;
    const poller = new Poller(store, services, latest, now);
    await despiteFailures(sources, (source) => poller.poll(source));
    if (poller.hasNews) await replanIfDue(store, latest, now, services.start);
  });
}
