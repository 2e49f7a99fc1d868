// The advisories that a plan may use: those named, those beside the scenario, a feed's, and the last plan's.

import { HOUR_MS } from '../../base/clock.js';
import { InputError, unlessRefused } from '../../base/errors.js';
import { type Notice, noticeOf } from '../../base/notice.js';
import type { NamedFile } from '../../formats/named-file.js';
import type { Plan } from '../../model/plan/plan.js';
import { isAdvisoryFile, type ScenarioSource } from '../../model/scenario/source.js';
import type { Settings } from '../../model/settings/manifest.js';
import { type Advisory, parseAdvisories, parseAdvisory } from '../../model/storm/advisory.js';
import { type Bulletin, bulletinText, newest } from '../../model/storm/bulletin.js';
import type { PublicAdvisory } from '../../model/storm/public-advisory.js';
import { advisoryKinds, parsePublicAdvisories, readPublicAdvisories } from '../../model/storm/public-advisory.js';
import { type CountingSource, lessWithdrawn } from '../../model/updates/withdrawn.js';
import { FORECAST_HOURS } from './arrival.js';

export interface AdvisoryRequest {
  /** The files that the user named. If one cannot be used, the run is refused. */
  chosen?: readonly NamedFile[];
  /** A feed's advisories compete with those beside the scenario. `failure` completes "The feed ...". */
  feed?: { advisory?: NamedFile; failure?: string };
  previous?: Plan;
}

export interface Advisories {
  /** All are of one storm, unless a standing scenario names no storm. */
  forecasts: Advisory[];
  publics: PublicAdvisory[];
  /** Whether the user named the forecasts. */
  isChosen: boolean;
  notices: Notice[];
}

export async function readAdvisory(file: NamedFile, stormId?: string): Promise<Advisory> {
  return parseAdvisory(file.name, await bulletinText(file), stormId);
}

class Shelf {
  readonly forecasts: Advisory[] = [];
  readonly publics: PublicAdvisory[] = [];

  constructor(
    private readonly settings: Settings,
    public stormId?: string,
  ) {}

  async addForecasts(file: NamedFile): Promise<void> {
    const kinds = await advisoryKinds(file);
    if (kinds.public && !kinds.forecast && this.settings.method === 'orders') return;
    if (kinds.forecast && this.settings.standing && !this.stormId) {
      this.forecasts.push(...parseAdvisories(file.name, await bulletinText(file)));
      return;
    }
    this.forecasts.push(await readAdvisory(file, this.stormId));
    this.stormId ??= this.forecasts[0].id;
  }

  async addPublics(file: NamedFile): Promise<void> {
    if (this.settings.method === 'orders' && (await advisoryKinds(file)).public)
      this.publics.push(...(await readPublicAdvisories(file, this.stormId)));
  }
}

/** The last plan's advisories of both kinds, unless their files have been taken back. */
async function textsKept(source: CountingSource, previous?: Plan): Promise<string[]> {
  const reading = [...source.withdrawn].filter(isAdvisoryFile).map(async (name) => {
    const bytes = await source.read(name);
    return bytes && unlessRefused(bulletinText({ name, bytes }));
  });
  const squeezed = (text = ''): string => text.replace(/\s/g, '');
  const withdrawn = (await Promise.all(reading)).map(squeezed);
  const { advisory, publicAdvisory, otherAdvisories = [] } = previous?.basis ?? {};
  return [advisory, publicAdvisory, ...otherAdvisories].flatMap((text) =>
    text && !withdrawn.some((whole) => whole.includes(squeezed(text))) ? text : [],
  );
}

/** Naming one storm's advisory must not drop another storm of the same days, which may have orders or a higher surge. */
function notReplaced<Kind extends Bulletin>(kept: readonly Kind[], named: readonly Kind[]): Kind[] {
  return kept.filter(({ id, issued }) =>
    named.every((other) => other.id !== id && Math.abs(other.issued - issued) < FORECAST_HOURS * HOUR_MS),
  );
}

export async function gatherAdvisories(
  folder: ScenarioSource,
  settings: Settings,
  { chosen = [], feed, previous }: AdvisoryRequest,
): Promise<Advisories> {
  const stormId = (settings.storm.id ?? (settings.standing ? undefined : previous?.storm?.id))?.trim().toUpperCase();
  const shelf = new Shelf(settings, stormId || undefined);
  const { forecasts, publics } = shelf;
  for (const file of chosen) await shelf.addForecasts(file);
  for (const file of chosen) await shelf.addPublics(file);
  const [isChosen, isSurgeChosen] = [forecasts.length > 0, publics.length > 0];

  const notices: Notice[] = [];
  const source = await lessWithdrawn(folder);
  const texts = await textsKept(source, previous);
  const kept = texts.flatMap((text) => parseAdvisories('the last plan', text, stormId));
  const named = newest(forecasts);
  const newer = kept.find(({ id, issued }) => id === named?.id && issued > named.issued);
  if (newer) {
    const message = `${chosen[0].name} is older than advisory ${newer.number}, which the last plan used.`;
    notices.push(noticeOf('advisory-older', message));
  }
  const keptPublics = texts.flatMap((text) => parsePublicAdvisories('the last plan', text, stormId));
  forecasts.push(...notReplaced(kept, forecasts));
  publics.push(...notReplaced(keptPublics, publics));

  const fetched = feed?.advisory;
  const readers = (await source.list())
    .filter(isAdvisoryFile)
    .map((name) => async () => ({ name, bytes: (await source.read(name)) ?? new Uint8Array() }));
  const adders = [...(isChosen ? [] : [shelf.addForecasts]), ...(isSurgeChosen ? [] : [shelf.addPublics])];
  for (const read of fetched ? [...readers, async () => fetched] : readers) {
    for (const add of adders) {
      try {
        await add.call(shelf, await read());
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        notices.push(noticeOf('advisory-broken', `An advisory was NOT used. ${error.message}`));
      }
    }
  }
  // Without triggers a Public Advisory is of no use, so the user meant to name a forecast/advisory. Reading it as one says so.
  if (chosen.length > 0 && forecasts.length === 0 && !settings.orders.triggers) await readAdvisory(chosen[0]);
  return { forecasts, publics, isChosen, notices };
}
