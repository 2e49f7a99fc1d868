// What an operator does at the desk, as ordinary files beside the scenario. All is checked before anything is written.

import { userInfo } from 'node:os';
import { posix } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { localIso, periodAt, periodStart } from '../../base/clock.js';
import { refuse } from '../../base/errors.js';
import { parseJson, validate } from '../../formats/json.js';
import { orderIn, recordOf } from '../../model/scenario/record.js';
import type { ScenarioData } from '../../model/scenario/scenario.js';
import { isAdvisoryFile, isCountsFile } from '../../model/scenario/source.js';
import { type Conditions, conditionsIn } from '../../model/updates/conditions.js';
import { type DraftUpdate, draftUpdate, type UpdateContent } from '../../model/updates/draft.js';
import { entriesOf } from '../../model/updates/entries.js';
import { gatherUpdates, readUpdates } from '../../model/updates/gather.js';
import { readUpdate } from '../../model/updates/read-update.js';
import { updateSchema } from '../../model/updates/update.js';
import { digestOf, lessWithdrawn } from '../../model/updates/withdrawn.js';
import { textsOf } from '../../outputs/alerts/texts.js';
import { type ActionOf, actionSchema, type DeskAction, type SeenEntry } from '../../outputs/desk/action.js';
import { type Log, logRows } from '../../outputs/desk/log.js';
import type { DeskReply } from '../../outputs/desk/state.js';
import { updateInWords } from '../../outputs/phrases/entries.js';
import { feetInWords } from '../../outputs/phrases/grounds.js';
import { draftRecord, type Recording } from '../../planning/situation/recording.js';
import { type Situated, situate } from '../../planning/situation/situate.js';
import { threatens } from '../../planning/storm/forecast.js';
import type { Home } from '../store/home.js';
import { advisoryFile, readDroppedLayer } from './dropped-files.js';
import { roadChanges } from './road-changes.js';

/** A typed surge is questioned this far outside the Center's range, or above the other figure where it gives none. */
const DOUBTFUL_FEET = { outside: 3, unaided: 15 };
const FOR_ANY_METHOD: DeskAction['do'][] = ['advisory', 'layer', 'road', 'what-if', 'accept', 'take-back', 'mark'];

/** What an action comes to. With a `question`, nothing is written until the operator has seen it. */
interface Prepared {
  files: DraftUpdate[];
  lines: string[];
  question?: string;
}

/** The storm, the news and the roads as a plan made now would find them, with `unwritten` files beside the others. */
export async function presentAt(
  county: ScenarioData,
  { live, known }: Home,
  unwritten: readonly DraftUpdate[] = [],
): Promise<Situated & { now: number; conditions: Conditions }> {
  const texts = new Map(unwritten.map(({ name, text }) => [name, Buffer.from(text)]));
  const source = {
    manifest: live.manifest,
    list: async () => [...(await live.list()), ...texts.keys()],
    read: async (name: string) => texts.get(name) ?? live.read(name),
  };
  const situated = await situate(county, source, { ...known, overrides: {}, wall: Date.now(), isGlance: true });
  const { scenario, news } = situated;
  const now = Math.max(situated.now ?? -Infinity, periodStart(scenario.settings, 1));
  const period = Math.min(scenario.settings.periods, Math.max(1, periodAt(scenario.settings, now)));
  return { ...situated, now, conditions: conditionsIn(scenario, county.network, news.updates, period) };
}

export async function readLog({ scenario, network }: ScenarioData, { live }: Home): Promise<Log> {
  const { withdrawn, read } = await lessWithdrawn(live);
  const names = await live.list();
  const source = { manifest: live.manifest, read, list: async () => names };
  const { updates } = await readUpdates(source, scenario, network, []);
  return { updates, files: names.filter((name) => isAdvisoryFile(name) || isCountsFile(name)), withdrawn };
}

/** One entry, with who made it and their note. */
class Entering {
  constructor(
    private readonly county: ScenarioData,
    private readonly home: Home,
    private readonly signature: { by?: string; note?: string },
  ) {}

  async prepare(action: DeskAction): Promise<Prepared> {
    switch (action.do) {
      case 'advisory': {
        const files = await Promise.all(action.files.map(advisoryFile));
        return this.update('added', { added: files.map(({ name }) => name) }, files);
      }
      case 'layer':
        return this.layer(action);
      case 'surge':
        return { ...(await this.update(action.do, { surgeFeet: action.feet })), question: await this.doubt(action) };
      case 'name':
        return this.update(action.do, { evacuate: action.areas });
      case 'record': {
        const { kind, areas, at, effective, corrects } = action;
        return this.record({ [kind]: areas, at, effective }, corrects);
      }
      case 'strike':
        return this.record({}, action.entry);
      case 'advance':
        return this.advance(action);
      case 'road': {
        const { conditions } = await presentAt(this.county, this.home);
        return this.update(action.do, roadChanges(this.county.network, conditions, action, this.timeZone));
      }
      case 'what-if': {
        const json = parseJson('The what-if', action.update);
        const { note, links, from, fromPeriod } = validate('The what-if', updateSchema, json);
        if (!links) refuse('The what-if', 'It changes no road.');
        return this.update(action.do, { from, fromPeriod, note, links });
      }
      case 'accept': {
        const drafts = this.home.drafts ?? refuse('The draft', 'Only a deployed stack drafts closures.');
        return this.update('accepted', { added: [posix.basename(await drafts.accept(action.id))] });
      }
      case 'take-back':
        return this.takeBack(action);
      case 'mark':
        return this.mark(action);
      case 'later': {
        const offers = this.home.known.previous?.publicTimes?.flatMap(({ later }) => later ?? []) ?? [];
        const laterTimes = action.times.filter((time) => offers.some((offer) => isDeepStrictEqual(offer, time)));
        if (laterTimes.length < action.times.length)
          refuse('The later time', 'The plan no longer offers it. Look again.');
        return this.update(action.do, { laterTimes });
      }
    }
  }

  private get timeZone(): string {
    return this.county.scenario.settings.timeZone;
  }

  /** An update from now on, after the files that it goes with. News of roads and shelters holds for any storm. */
  private async update(label: string, content: UpdateContent, files: DraftUpdate[] = []): Promise<Prepared> {
    const { scenario, forecast, now } = await presentAt(this.county, this.home, files);
    const isOfStorm = forecast && threatens(forecast, scenario) && !content.links && !content.shelters;
    const { by, note } = this.signature;
    const draft = draftUpdate(label, this.home.live.manifest, Date.now(), {
      storm: isOfStorm ? scenario.scope?.storm : undefined,
      from: localIso(now, this.timeZone),
      by,
      ...content,
      note: [content.note?.replace(/\.?$/, note ? '.' : ''), note].filter(Boolean).join(' ') || undefined,
    });
    const file = { name: 'The entry', bytes: Buffer.from(draft.text) };
    const update = await readUpdate(file, this.home.live, scenario, this.county.network);
    return { files: [...files, draft], lines: 'file' in update ? updateInWords(update, this.timeZone) : [] };
  }

  private async record(request: Recording, struck?: SeenEntry): Promise<Prepared> {
    const { live, known } = this.home;
    const { updates } = await gatherUpdates(live, this.county.scenario, this.county.network, []);
    if (struck && entriesOf(updates, this.timeZone).findLast(({ area }) => area === struck.area)?.file !== struck.file)
      refuse('The record', 'That is not the last entry for this area. Look at the log again.');
    const whole = { ...request, ...this.signature, undo: struck && [struck.area] };
    const { lines, notices, ...draft } = await draftRecord(this.county, live, whole, { ...known, wall: Date.now() });
    const doubt = notices.find(({ code }) => code === 'already-ordered');
    if (doubt)
      refuse('The record', `${doubt.message.replace(/ To change.*/s, '')} Untick it, or use Correct in the log.`);
    return { files: [draft], lines: [...lines, ...notices.map(({ message }) => message)] };
  }

  /** The order keeps the time at which it was announced, and takes effect now. */
  private async advance({ area }: ActionOf<'advance'>): Promise<Prepared> {
    const { scenario, now } = await presentAt(this.county, this.home);
    const order = orderIn(recordOf(scenario, area));
    if (!order || order.effective <= now)
      refuse('The record', 'It has no order to that area that is still to take effect.');
    const [at, effective] = [order.at, Math.max(order.at, now)].map((time) => localIso(time, this.timeZone));
    return this.record({ mandatory: [area], at, effective, correct: true });
  }

  private async layer(action: ActionOf<'layer'>): Promise<Prepared> {
    const { now } = await presentAt(this.county, this.home);
    const stored = await this.home.live.list();
    const { lines, label, content, counts } = await readDroppedLayer(action, this.county, now, stored);
    return { ...(await this.update(label, content, counts && [counts])), question: lines.join('\n') };
  }

  private async doubt({ feet }: ActionOf<'surge'>): Promise<string | undefined> {
    if (feet === null) return undefined;
    const untyped = await this.update('surge', { surgeFeet: null });
    const { surge } = (await presentAt(this.county, this.home, untyped.files)).scenario;
    if (!surge)
      return feet > DOUBTFUL_FEET.unaided
        ? `${feet} ft is more than all but the worst storms bring. Is it right?`
        : undefined;
    const outside = Math.max(feet - surge.highFeet, (surge.lowFeet ?? surge.highFeet) - feet);
    return outside > DOUBTFUL_FEET.outside
      ? `You typed ${feet} ft, but the Hurricane Center gives ${feetInWords(surge)}, in ${surge.source}. Is ${feet} ft right?`
      : undefined;
  }

  private async takeBack({ file }: ActionOf<'take-back'>): Promise<Prepared> {
    const log = await readLog(this.county, this.home);
    const row = logRows(log, this.timeZone).find((entry) => entry.file === file && !log.withdrawn.has(file));
    if (!row) refuse('The log', 'That entry no longer counts. Look at the log again.');
    const withdrawn = [file, ...(row.update?.added ?? [])].map(async (name) => {
      const bytes = await this.home.live.read(name);
      return { file: name, digest: bytes && digestOf(bytes), what: name === file ? row.text : undefined };
    });
    return this.update('taken-back', { withdrawn: await Promise.all(withdrawn) });
  }

  /** The note keeps the words, which the record of the storm would otherwise lack. */
  private mark({ identifiers, mark }: ActionOf<'mark'>): Promise<Prepared> {
    const plan = this.home.known.previous;
    const words = identifiers.map((id) => {
      const message = plan?.alerts?.find(({ identifier }) => identifier === id);
      if (!plan || !message) refuse('The draft', 'The plan no longer has it. Look at the drafts again.');
      const [{ short, full }] = textsOf(message, plan, this.county.scenario.settings.alerts);
      return short ?? full;
    });
    const drafts = identifiers.map((identifier) => ({ identifier, mark }));
    return this.update(mark, { drafts, note: [...new Set(words)].join(' ') });
  }
}

/** An account in a container may have no name. */
function accountName(): string | undefined {
  try {
    return userInfo().username;
  } catch {
    return undefined;
  }
}

/** An entry that names nobody is put down to the account that runs the desk. */
export async function act(county: ScenarioData, home: Home, body: string): Promise<DeskReply> {
  const action = validate('The entry', actionSchema, parseJson('The entry', body));
  if (county.scenario.settings.method !== 'orders' && !FOR_ANY_METHOD.includes(action.do))
    refuse(home.live.manifest, 'Only the method orders reads a record, a surge or areas.');
  const signature = { by: action.by ?? accountName(), note: action.note };
  const { files, lines, question } = await new Entering(county, home, signature).prepare(action);
  if (question && !action.isConfirmed) return { asks: question };
  for (const file of files) await home.add(file);
  return { done: lines };
}
