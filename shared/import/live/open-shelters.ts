// From FEMA's layer of open shelters to an update with the places taken.
// Open shelters vanish from an answer and come back, and 0 may mean unreported, so neither ever frees or closes a place.

import { groupBy, sumOf } from '../../base/arrays.js';
import { DAY_MS, instantOf, localIso, localLabel } from '../../base/clock.js';
import { refuse } from '../../base/errors.js';
import type { Notice } from '../../base/notice.js';
import { listed } from '../../base/wording.js';
import { quoted } from '../../formats/findings.js';
import { coast, metersBetween } from '../../model/coast/coast.js';
import { STATES } from '../../model/coast/regions.js';
import type { Scenario, Shelter } from '../../model/scenario/scenario.js';
import { baseName, type Input } from '../input.js';
import { ImportLog } from '../log.js';
import { readShelterRows, type ShelterRow } from './shelter-rows.js';

type Listed = ShelterRow & { words: string[] };

interface Found {
  sure: Listed[];
  likely: Listed[];
}

export interface ShelterVerdict {
  id: string;
  name: string;
  /** All but `reported` keep the earlier figure, if there is one. */
  verdict: 'reported' | 'unreported' | 'missing' | 'unsure';
  taken?: number;
  /** The rows that it was matched to, or may be. */
  listedAs: { id: string; name: string }[];
}

export interface OpenShelters {
  /** The contents of an `.update.json` file. */
  update: { version: 1; note: string; from: string; shelters: { id: string; taken: number }[] };
  shelters: ShelterVerdict[];
  /** Those in the region, by their place or their city, that the scenario lacks. */
  others: { id: string; name: string }[];
  notices: Notice[];
}

export interface ShelterOptions {
  /** The last update, whose figures stand where this answer says nothing, unless they are another storm's. */
  earlier?: { from?: string; shelters?: readonly { id: string; taken?: number }[] };
  /** The scenario's id of a shelter, and the layer's. */
  same?: readonly (readonly [string, string])[];
}

const STANDS_MS = 7 * DAY_MS;
const MOST_TIMES_FULL = 3;
const SAME_SITE_METERS = 150;
const SAME_NAME_METERS = 2000;
const REGION_METERS = 15_000;
/** A row without a point must be in a state whose coast is this near. */
const STATE_METERS = 150_000;

const SHORT: Record<string, string> = {
  elementary: 'es',
  elem: 'es',
  middle: 'ms',
  high: 'hs',
  ctr: 'center',
  saint: 'st',
};
const PLAIN = /^(?:the|of|school|sch|shelter|special|needs|pet|friendly|senior)$/;

function wordsOf(name: string): string[] {
  const plain = name.toLowerCase().replace(/['’.]/g, '');
  const words = plain.match(/[\p{L}\d]+/gu) ?? [];
  return words.filter((word) => !PLAIN.test(word)).map((word) => (Object.hasOwn(SHORT, word) ? SHORT[word] : word));
}

/** One name holds all of the other: "Twin Lakes Academy ES" and "Twin Lakes Elementary School". */
function isAlike(a: readonly string[], b: readonly string[]): boolean {
  const [short, long] = a.length < b.length ? [a, b] : [b, a];
  if (short.length === long.length) return short.join() === long.join();
  return short.length > 1 && short[0] === long[0] && short.every((word) => long.includes(word));
}

const townOf = ({ city, state }: Listed): string => `${city},${state}`;
const isSameName = ({ name }: Shelter, { words }: Listed): boolean => wordsOf(name).join() === words.join();

/** The rows that may be this shelter by where they are. A row without a point has only its state to go by. */
function rowsAround({ point }: Shelter, rows: readonly Listed[]): Listed[] {
  const near = coast().spots.filter((spot) => metersBetween(point, spot.point) < STATE_METERS);
  const states = new Set(near.flatMap(({ state }) => [state, STATES[state].toUpperCase()]));
  return rows.filter((row) =>
    row.point ? metersBetween(point, row.point) < SAME_NAME_METERS : !row.state || states.has(row.state),
  );
}

/**
 * `sure` may hold several rows, since a site's special-needs wing is one of its own. `towns` are those in which other shelters were
 * found by their whole names: without them, Atlantic High School would pass for an Atlantic Coast High School far away.
 */
function rowsFor(shelter: Shelter, around: readonly Listed[], towns: ReadonlySet<string>): Found {
  const words = wordsOf(shelter.name);
  const local = around.filter((row) => row.point || !row.city || towns.has(townOf(row)));
  const byWholeName = around.filter((row) => isSameName(shelter, row));
  const [best = []] = [
    around.filter(({ id, point, words: own }) => id === shelter.id && (point || isAlike(words, own))),
    byWholeName,
    local.filter((row) => isAlike(words, row.words)),
  ].filter(({ length }) => length > 0);
  const isNear = (row: Listed): boolean =>
    row.words[0] === words[0] ||
    (row.point !== undefined && metersBetween(shelter.point, row.point) < SAME_SITE_METERS);
  const isOneSite = new Set(best.map((row) => `${townOf(row)} ${row.words}`)).size === 1;
  return { sure: isOneSite ? best : [], likely: best.length > 0 ? best : local.filter(isNear) };
}

/** Refuses an answer that is empty, cut short or an error. `now` is in milliseconds since 1970. */
export async function readOpenShelters(
  input: Input,
  scenario: Scenario,
  now: number,
  { earlier, same = [] }: ShelterOptions = {},
): Promise<OpenShelters> {
  const log = new ImportLog();
  const { timeZone } = scenario.settings;
  const rows = await readShelterRows(input, timeZone, now, log);
  const own = scenario.shelters.filter(({ carCapacity }) => carCapacity !== null);
  for (const [id] of same.filter(([id]) => !own.some((shelter) => shelter.id === id)))
    log.problem('--same', `${quoted(id)} is not a shelter in ${scenario.settings.shelters}. Correct the id.`);
  log.refuseIfAny();

  const distinct = rows.map((row): Listed => ({ ...row, words: wordsOf(row.name) }));
  const told = new Set(same.map(([, theirs]) => theirs));
  const free = distinct.filter(({ id }) => !told.has(id));
  const around = own.map((shelter) => rowsAround(shelter, free));
  const named = own.flatMap((shelter, at) => around[at].filter((row) => row.city && isSameName(shelter, row)));
  const towns = new Set(named.map(townOf));
  const found = own.map((shelter, at): Found => {
    const theirs = same.filter(([id]) => id === shelter.id).map(([, id]) => id);
    if (theirs.length === 0) return rowsFor(shelter, around[at], towns);
    return { sure: distinct.filter(({ id }) => theirs.includes(id)), likely: [] };
  });
  const isOld = earlier?.from !== undefined && now - instantOf(earlier.from, timeZone) > STANDS_MS;
  const known = (!isOld && earlier?.shelters) || [];
  const claimed = found.flatMap(({ sure }) => sure);
  const claims = groupBy(claimed, (row) => row);
  const shelters = own.map(({ id, name, carCapacity, transitCapacity }, at): ShelterVerdict => {
    const sure = found[at].sure.filter((row) => claims.get(row)?.length === 1);
    const matched = sure.length > 0 ? sure : found[at].likely.filter((row) => claims.get(row)?.length !== 1);
    const isFull = sure.length > 0 && sure.every(({ status }) => status === 'full');
    const [counted, places] = [sumOf(sure, ({ people }) => people), (carCapacity ?? 0) + (transitCapacity ?? 0)];
    const people = isFull ? Math.max(counted, places) : counted;
    const doubts = sure.flatMap((row) => row.doubts);
    if (sure.length > 1 && !sure[0].id)
      doubts.push(`The rows ${listed(sure.map((row) => quoted(row.name)))} are added up.`);
    if (counted > MOST_TIMES_FULL * places) doubts.push(`It is said to hold ${counted} people, in ${places} places.`);
    if (doubts.length > 0) log.notice('shelter-doubtful', `Check ${name} in ${input.file.name}. ${doubts.join(' ')}`);
    if (sure.length > 0 && sure.every(({ status }) => status === 'closed')) {
      const message = `${name} is listed as closed, and stays open in the plan. If it will not open, close it in an update.`;
      log.notice('shelter-listed-closed', message);
    }
    return {
      id,
      name,
      verdict: people > 0 ? 'reported' : sure.length > 0 ? 'unreported' : matched.length > 0 ? 'unsure' : 'missing',
      taken: people || known.find((before) => before.id === id)?.taken,
      listedAs: matched.map((row) => ({ id: row.id, name: row.name })),
    };
  });
  if (shelters.every(({ verdict }) => verdict === 'missing')) {
    const message =
      "It lists none of this scenario's shelters. They may not be open yet, or the answer may be cut short.";
    refuse(input.file.name, message);
  }

  const isInRegion = (row: Listed): boolean =>
    towns.has(townOf(row)) || own.some(({ point }) => row.point && metersBetween(point, row.point) < REGION_METERS);
  return {
    update: {
      version: 1,
      note: `Places taken in shelters, from ${baseName(input.file.name)}, as of ${localLabel(now, timeZone)}`,
      from: localIso(now, timeZone),
      shelters: shelters.flatMap(({ id, taken }) => (taken ? [{ id, taken }] : [])),
    },
    shelters,
    others: distinct.filter((row) => !claims.has(row) && isInRegion(row)).map(({ id, name }) => ({ id, name })),
    notices: log.notices,
  };
}
