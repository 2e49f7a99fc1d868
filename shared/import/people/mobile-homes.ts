// The share of each zone's people who live in mobile homes, from tables that mostly count homes.

import { groupBy, sumOf } from '../../base/arrays.js';
import { refuse } from '../../base/errors.js';
import { counted, listed, people } from '../../base/wording.js';
import { quoted } from '../../formats/findings.js';
import { type Column, optionalCount, type Table } from '../../formats/table.js';
import type { Input } from '../input.js';
import { readLayer } from '../layers/read-layer.js';
import type { ImportLog } from '../log.js';
import { CENSUS_COLUMNS, missingColumn } from '../zones/census.js';
import { countyOf, idsFromParts, ownersOf, plainId } from '../zones/census-ids.js';
import type { County } from './hosts.js';

const COLUMNS = {
  zone_id: CENSUS_COLUMNS.zone_id,
  mobile_homes: optionalCount('e_mobile', 'b25024_010e', 'dp04_0014e'),
  housing_units: optionalCount('e_hu', 'b25024_001e', 'dp04_0001e', 'total_units', 'totunits'),
  mobile_percent: { optional: true, number: 'measure', aliases: ['ep_mobile', 'dp04_0014pe', 'mobilep'] },
  mobile_owners: optionalCount('b25033_006e'),
  mobile_renters: optionalCount('b25033_012e'),
  people_in_homes: optionalCount('b25033_001e'),
  population: CENSUS_COLUMNS.population,
  group_quarters: optionalCount('e_groupq', 'b26001_001e'),
} satisfies Record<string, Column>;

type Name = keyof typeof COLUMNS;
type Homes = Table<Name>;

interface Figure {
  id: string;
  share: number;
  weight: number;
}

const PEOPLE: Name[] = ['mobile_owners', 'mobile_renters', 'people_in_homes'];
const HOMES: Name[] = ['mobile_homes', 'housing_units'];
const hasAll = (table: Homes, names: Name[]): boolean => names.every((name) => table.has(name));

/** Undefined where the row does not say. */
function figureOf(table: Homes, row: number): Omit<Figure, 'id'> | undefined {
  const value = (name: Name): number | undefined => table.reportedNumber(row, name);
  const sumOfAll = (names: Name[]): number => sumOf(names, (name) => value(name) ?? Number.NaN);
  const percent = (): number => {
    const signed = /^([\d.]+)\s*%$/.exec(table.text(row, 'mobile_percent'));
    return signed ? Number(signed[1]) : sumOfAll(['mobile_percent']);
  };
  const [part, all] = hasAll(table, PEOPLE)
    ? [sumOfAll(PEOPLE.slice(0, 2)), sumOfAll(['people_in_homes'])]
    : hasAll(table, HOMES)
      ? [sumOfAll(['mobile_homes']), sumOfAll(['housing_units'])]
      : [percent(), 100];
  if (Number.isNaN(part + all)) return undefined;
  if (part > all) table.problem(row, 'It has more in mobile homes than in all homes. Check the columns.');
  const population = value('population');
  // Barracks, dormitories and prisons are not homes.
  const atHome = population ? Math.max(0, 1 - (value('group_quarters') ?? 0) / population) : 1;
  return { share: all > 0 ? (atHome * part) / all : 0, weight: population ?? value('housing_units') ?? all };
}

export async function readMobileHomes(input: Input, log: ImportLog): Promise<{ file: string; figures: Figure[] }> {
  const table = await readLayer(input, COLUMNS, log, { placed: false });
  const { file } = table.sheet;
  if (!hasAll(table, PEOPLE) && !hasAll(table, HOMES) && !table.has('mobile_percent'))
    throw table.has('mobile_homes')
      ? missingColumn(table, 'housing_units', input.flag)
      : missingColumn(table, 'mobile_homes', input.flag, ' and housing_units=COLUMN, or name mobile_percent');
  const ids = table.has('zone_id') ? table.ids('zone_id') : idsFromParts(table.sheet);
  if (!ids) throw missingColumn(table, 'zone_id', input.flag);
  const figures = table.rows.flatMap((row) => {
    const figure = /^(?:geography|id)$/i.test(ids[row]) ? undefined : figureOf(table, row);
    return figure ? { ...figure, id: plainId(ids[row]) } : [];
  });
  log.refuseIfAny();
  if (!hasAll(table, PEOPLE)) {
    log.assume(
      `${file} counts mobile homes, not their people, so they are taken to hold as many each as the other homes of their zone.`,
    );
    if (!hasAll(table, HOMES) && figures.every(({ share }) => share <= 0.01)) {
      const message = `${file}: ${quoted(table.heading('mobile_percent'))} is never above 1, and was read as percent. If it holds shares, multiply it by 100.`;
      log.notice('mobile-homes-unit', message);
    }
  }
  return { file, figures };
}

function meanShare(figures: readonly Figure[] = []): number | undefined {
  if (figures.length === 0) return undefined;
  const weight = sumOf(figures, (own) => own.weight);
  return weight > 0 ? sumOf(figures, (own) => own.share * own.weight) / weight : figures[0].share;
}

/** A tract that a later census splits keeps the digits before its point: 101.01 becomes 101.04 and 101.05. */
const familyOf = (id: string): string | undefined => (/^\d{11,15}$/.test(id) ? id.slice(0, 9) : undefined);

/** By zone. */
export async function mobileShares(input: Input, { zones, sourceIds }: County, log: ImportLog): Promise<number[]> {
  const { file, figures } = await readMobileHomes(input, log);
  const ids = sourceIds.map(plainId);
  const byId = groupBy(figures, ({ id }) => id);
  const owned = figures.flatMap((figure) => ownersOf(figure.id).map((owner) => ({ ...figure, owner })));
  const within = groupBy(owned, ({ owner }) => owner);
  const around = (id: string): Figure[] | undefined =>
    byId.get(ownersOf(id).findLast((owner) => byId.has(owner)) ?? id);
  const own = ids.map((id) => byId.get(id) ?? within.get(id) ?? around(id));
  const used = new Set(own.flatMap((some = []) => some.map(({ id }) => id)));
  const unused = figures.filter(({ id }) => !used.has(id));
  const [families, counties] = [groupBy(unused, ({ id }) => familyOf(id)), groupBy(figures, ({ id }) => countyOf(id))];
  const [ofFamily, ofCounty]: number[][] = [[], []];
  const shares = ids.map((id, zone) => {
    if (own[zone]) return meanShare(own[zone]) as number;
    const kin = familyOf(id) ? families.get(familyOf(id)) : undefined;
    (kin ? ofFamily : ofCounty).push(zone);
    return meanShare(kin ?? counties.get(countyOf(id)));
  });
  const lacking = shares.indexOf(undefined);
  if (lacking >= 0 || ofCounty.length === zones.length) {
    const message = `It has no figure for the zone ${quoted(ids[Math.max(0, lacking)])}; its ids are like ${quoted(figures[0]?.id)}. Give a table that covers the zones, or make the ids alike with --${input.flag}-column.`;
    refuse(file, message);
  }

  const told = (some: number[]): string =>
    `${counted(new Set(some.map((zone) => ids[zone])).size, 'zone')} with ${people(sumOf(some, (zone) => zones[zone].population))}`;
  const guesses = [
    ofFamily.length > 0 && `in ${told(ofFamily)} it is that of the tracts that they seem to be split from`,
    ofCounty.length > 0 && `in ${told(ofCounty)} it is the county's mean`,
  ].filter((guess) => guess !== false);
  if (guesses.length > 0) {
    const sentence = `${file} lacks some zones, as a table of another census does. The share in mobile homes was guessed: ${listed(guesses)}.`;
    log.doubt('mobile-homes-guessed', sentence, "A table of the zones' own census is better.");
  }
  return shares as number[];
}
