// What an operator does at the desk, as ordinary files beside the scenario. All is checked before anything is written.

import * as z from 'zod';
import { localIso, periodAt, periodStart } from '../../base/clock.js';
import { InputError } from '../../base/errors.js';
import { parseJson, validate } from '../../formats/json.js';
import { ORDER_KINDS } from '../../model/scenario/present.js';
import type { ScenarioData } from '../../model/scenario/scenario.js';
import { parseAdvisories } from '../../model/storm/advisory.js';
import { bulletinText, newest } from '../../model/storm/bulletin.js';
import { advisoryKinds, readPublicAdvisories } from '../../model/storm/public-advisory.js';
import { type Conditions, conditionsIn } from '../../model/updates/conditions.js';
import { type DraftUpdate, draftFile, draftUpdate, type UpdateContent } from '../../model/updates/draft.js';
import { entriesOf } from '../../model/updates/entries.js';
import { gatherUpdates } from '../../model/updates/gather.js';
import { readUpdate } from '../../model/updates/read-update.js';
import { updateSchema } from '../../model/updates/update.js';
import { updateInWords } from '../../outputs/desk/log.js';
import type { DeskAction, SeenEntry } from '../../outputs/desk/state.js';
import { draftRecord, type Recording } from '../../planning/situation/recording.js';
import { type Situated, situate } from '../../planning/situation/situate.js';
import { threatens } from '../../planning/storm/follow.js';
import type { Home } from '../store/home.js';
import { roadChanges } from './road-changes.js';

const text = z.string().min(1);
const areas = z.array(text).min(1, 'Tick at least one area.');
const optional = text.optional();
const seenEntry = z.strictObject({ area: text, file: text });

const actionSchema: z.ZodType<DeskAction> = z.discriminatedUnion('do', [
  z.strictObject({
    do: z.literal('advisory'),
    files: z
      .array(z.strictObject({ name: text, base64: z.base64() }))
      .min(1, 'Choose a file, or paste the text.')
      .max(20),
  }),
  z.strictObject({ do: z.literal('surge'), feet: z.number().min(0).max(50) }),
  z.strictObject({ do: z.literal('name'), areas }),
  z.strictObject({
    do: z.literal('record'),
    kind: z.enum(ORDER_KINDS),
    areas,
    at: optional,
    effective: optional,
    corrects: seenEntry.optional(),
  }),
  z.strictObject({ do: z.literal('strike'), entry: seenEntry }),
  z.strictObject({
    do: z.literal('road'),
    how: z.enum(['close', 'reverse', 'open']),
    link: text,
    isWholeRoad: z.boolean(),
    isBackward: z.boolean(),
  }),
  z.strictObject({ do: z.literal('what-if'), update: text }),
  z.strictObject({ do: z.literal('accept'), id: text }),
]);

interface Written extends DraftUpdate {
  lines: string[];
}

function refuse(file: string, message: string): never {
  throw new InputError({ file, message });
}

/** The storm, the news and the roads as a plan made now would find them. */
export async function presentAt(
  county: ScenarioData,
  { live, known }: Home,
): Promise<Situated & { now: number; conditions: Conditions }> {
  const situated = await situate(county, live, { ...known, overrides: {}, wall: Date.now(), isGlance: true });
  const { scenario, news } = situated;
  const now = Math.max(situated.now ?? -Infinity, periodStart(scenario.settings, 1));
  const period = Math.min(scenario.settings.periods, Math.max(1, periodAt(scenario.settings, now)));
  return { ...situated, now, conditions: conditionsIn(scenario, county.network, news.updates, period) };
}

/** Its name is Stormcall's own, and owes nothing to the one that it came with. */
async function advisoryFile({ name, base64 }: { name: string; base64: string }): Promise<Written> {
  const file = { name, bytes: Buffer.from(base64, 'base64') };
  const [content, kinds] = [await bulletinText(file), await advisoryKinds(file)];
  const [forecasts, publics] = [
    kinds.forecast ? parseAdvisories(name, content) : [],
    kinds.public ? await readPublicAdvisories(file) : [],
  ];
  const found = newest(forecasts) ?? newest(publics);
  if (!found)
    refuse(
      name,
      "This is neither a forecast/advisory nor a Public Advisory. Save the whole of the Hurricane Center's text.",
    );
  const label = `${found.id}-${found.number}-${forecasts.length > 0 ? 'forecast' : 'public'}`.replace(/[^\w-]/g, '');
  const lines = [
    `Added ${forecasts.length > 0 ? 'forecast/advisory' : 'Public Advisory'} ${found.number} for ${found.name}.`,
  ];
  return { ...draftFile(label, Date.now(), content, 'advisory.txt'), lines };
}

async function recordFile(county: ScenarioData, home: Home, request: Recording, struck?: SeenEntry): Promise<Written> {
  const { scenario, network } = county;
  const entries = entriesOf(
    (await gatherUpdates(home.live, scenario, network, [])).updates,
    scenario.settings.timeZone,
  );
  if (struck && entries.findLast(({ area }) => area === struck.area)?.file !== struck.file)
    refuse('The record', 'That is not the last entry for this area. Look at the log again.');
  const { lines, notices, ...draft } = await draftRecord(
    county,
    home.live,
    { ...request, undo: struck && [struck.area] },
    {
      ...home.known,
      wall: Date.now(),
    },
  );
  const doubt = notices.find(({ code }) => code === 'already-ordered');
  if (doubt)
    refuse('The record', `${doubt.message.replace(/ To change.*/s, '')} Untick it, or use Correct in the log.`);
  return { ...draft, lines: [...lines, ...notices.map(({ message }) => message)] };
}

async function updateFile(
  county: ScenarioData,
  home: Home,
  action: Extract<DeskAction, { do: 'surge' | 'name' | 'road' | 'what-if' }>,
): Promise<Written> {
  const { scenario, forecast, now, conditions } = await presentAt(county, home);
  const { timeZone } = scenario.settings;
  const from = localIso(now, timeZone);
  const storm = forecast && threatens(forecast, scenario) ? scenario.scope?.storm : undefined;
  const contentOf = (): UpdateContent => {
    if (action.do === 'surge') return { storm, from, surgeFeet: action.feet };
    if (action.do === 'name') return { storm, from, evacuate: action.areas };
    if (action.do === 'road') return { from, ...roadChanges(county.network, conditions, action, timeZone) };
    const { note, links, ...timing } = validate('The what-if', updateSchema, parseJson('The what-if', action.update));
    if (!links) refuse('The what-if', 'It changes no road.');
    return { from: timing.from, fromPeriod: timing.fromPeriod, note, links };
  };
  const draft = draftUpdate(action.do, home.live.manifest, Date.now(), contentOf());
  const update = await readUpdate(
    { name: 'The entry', bytes: Buffer.from(draft.text) },
    home.live,
    scenario,
    county.network,
  );
  return { ...draft, lines: 'file' in update ? updateInWords(update, timeZone) : [] };
}

function filesFor(county: ScenarioData, home: Home, action: Exclude<DeskAction, { do: 'accept' }>): Promise<Written>[] {
  if (action.do === 'advisory') return action.files.map(advisoryFile);
  if (action.do !== 'road' && action.do !== 'what-if' && county.scenario.settings.method !== 'orders')
    refuse(home.live.manifest, 'Only the method orders reads a record, a surge or areas.');
  if (action.do === 'strike') return [recordFile(county, home, {}, action.entry)];
  if (action.do !== 'record') return [updateFile(county, home, action)];
  const { kind, areas: named, at, effective, corrects } = action;
  return [recordFile(county, home, { [kind]: named, at, effective }, corrects)];
}

/** Says what was done. */
export async function act(county: ScenarioData, home: Home, body: string): Promise<string[]> {
  const action = validate('The entry', actionSchema, parseJson('The entry', body));
  if (action.do === 'accept') {
    await (home.drafts ?? refuse('The draft', 'Only a deployed stack drafts closures.')).accept(action.id);
    return ['The closures are accepted.'];
  }
  const files = await Promise.all(filesFor(county, home, action));
  for (const file of files) await home.add(file);
  return files.flatMap(({ lines }) => lines);
}
