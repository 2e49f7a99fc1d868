// However an agency renames, reorders, splits or encodes a layer's columns, the result is that of the clean layer, or it
// names a column that was changed.

import { isDeepStrictEqual } from 'node:util';
import { DateTime } from 'luxon';
import { expect, test } from 'vitest';
import { InputError } from '../../../shared/base/errors.js';
import type { Random } from '../../../shared/base/random.js';
import { writeCsv } from '../../../shared/formats/write-csv.js';
import { readClosures } from '../../../shared/import/live/closures.js';
import { readCounts } from '../../../shared/import/live/counts.js';
import { readOpenShelters } from '../../../shared/import/live/open-shelters.js';
import { at, inputOf, liveData } from '../../support/live.js';
import { forSeeds } from '../../support/seeded.js';
import { HOUR, START } from '../../support/town.js';

const data = await liveData();
const SEEDS = Number(process.env.STORMCALL_SEEDS ?? 150);

type Column = { name: string; cells: unknown[] };

/** Some are known to the readers, and some are not. */
const NAMES = {
  start: ['StartDate', 'FromDate', 'begin_time', 'DATE_CLOSED', 'effective', 'in_force_since', 'col7'],
  end: ['EndDateTime', 'ToDate', 'est_reopen_date', 'expires', 'good_through', 'col8'],
  reported: ['as_of', 'last_updated', 'report_time', 'tallied'],
  impact: ['laneimpact', 'closure_type', 'Road Status', 'situation'],
  active: ['activeincid', 'IsActive', 'currently_active'],
  direction: ['DirectionOfTravel', 'dir', 'heading', 'side'],
  lane: ['lane_number', 'LaneID', 'traffic_lane'],
  status: ['shelter_status', 'site_status', 'condition'],
};
const WORDS = {
  closed: ['Road Closed', 'ALL_LANES_CLOSED', 'Full Closure', 'shut'],
  open: ['OPEN', 'Passable', 'fine'],
  yes: [true, 1, 'Y'],
  no: [false, 0, 'N', 'nope'],
  NB: ['N', 'Northbound', 'north', 'inbound'],
  full: ['FULL', 'At Capacity', 'no beds'],
};
const local = (ms: number) => DateTime.fromMillis(ms, { zone: 'America/New_York', locale: 'en-US' });
const formatted = (format: string) => (ms: number) => local(ms).toFormat(format);
const spreadsheetDays = (ms: number) => (ms - 4 * HOUR) / (24 * HOUR) + 25_569;
const TIMES = [
  ...[(ms: number) => ms, (ms: number) => ms / 1000, (ms: number) => `/Date(${ms})/`, spreadsheetDays],
  ...[(ms: number) => new Date(ms).toISOString(), (ms: number) => new Date(ms).toUTCString()],
  ...[
    'M/d/yyyy h:mm a',
    'M/d/yy H:mm ZZZZ',
    'dd.MM.yyyy HH:mm',
    'yyyyMMddHHmm',
    "cccc, LLLL d, yyyy 'at' h a",
    "H'h'mm d/M",
  ].map(formatted),
];
const DATES = [...['yyyy-MM-dd', 'M/d/yyyy', 'yyyyMMdd', 'dd-LLL-yy'].map(formatted), () => Date.UTC(2030, 8, 14)];
const CLOCKS = [
  ...['HH:mm', 'h:mm a', 'HHmm', 'H', "'12/30/1899' h:mm:ss a"].map(formatted),
  (ms: number) => local(ms).hour / 24,
];

function reshaped({ name, cells }: Column, random: Random): Column[] {
  const heading = random.pick([name, random.pick(NAMES[name] ?? [name])]);
  const spelt = random.pick([heading, heading.toUpperCase(), NAMES[name] ? heading.slice(0, 10) : heading]);
  if (!cells.every((cell) => Number(cell) > 1e12)) {
    const words = Object.fromEntries(Object.entries(WORDS).map(([word, all]) => [word, random.pick([word, ...all])]));
    return [{ name: spelt, cells: cells.map((cell) => words[String(cell)] ?? cell) }];
  }
  if (random.below(3) > 0) return [{ name: spelt, cells: cells.map(random.pick(TIMES)) }];
  return [
    { name: `${name}_date`, cells: cells.map(random.pick(DATES)) },
    { name: `${name}_${random.pick(['time', 'time', 'hour'])}`, cells: cells.map(random.pick(CLOCKS)) },
  ];
}

function fileOf(columns: Column[], asJson: boolean) {
  const rows = columns[0].cells.map((_, row) => columns.map(({ name, cells }) => [name, cells[row]] as const));
  if (asJson) return inputOf(rows.map((row) => Object.fromEntries(row)));
  return inputOf(
    writeCsv([columns.map(({ name }) => name), ...rows.map((row) => row.map(([, cell]) => String(cell)))]),
  );
}

const hours = (...all: number[]) => all.map((own) => START + own * HOUR);
const wkt = (...points: number[][]) => `LINESTRING (${points.map(([x, y]) => at(x, y).join(' ')).join(', ')})`;

const LAYERS = {
  closures: {
    clean: {
      geometry: [
        wkt([8, 50], [8, 900]),
        wkt([-1500, -505], [-200, -505]),
        wkt([200, -505], [1500, -505]),
        wkt([-1500, -455], [-200, -455]),
      ],
      impact: ['closed', 'closed', 'open', 'closed'],
      active: ['yes', 'no', 'yes', 'yes'],
      direction: ['NB', 'EB', 'EB', 'WB'],
      start: hours(1, -3, -3, -5),
      end: hours(3, 3, 3, 2),
    },
    async read(input) {
      const { update, events, notices } = await readClosures(input, data, START);
      return { result: update.links, notices, reasons: events.flatMap(({ reasons }) => reasons) };
    },
  },
  counts: {
    clean: {
      link_id: [3, 3, 3, 3, 3, 3],
      direction: ['NB', 'NB', 'NB', 'NB', 'SB', 'SB'],
      lane: [1, 2, 1, 2, 1, 1],
      start: hours(0, 0, 1, 1, 0, 1),
      minutes: [60, 60, 60, 60, 60, 60],
      vehicles: [30, 20, 35, 25, 4, 5],
    },
    async read(input) {
      const { counters, notices } = await readCounts(input, data);
      return { result: counters.map(({ arcs, counts }) => ({ arcs, counts })), notices };
    },
  },
  shelters: {
    clean: {
      name: ['Pine Coast HS', 'Pine Coast HS', 'Old Town Hall'],
      people: [120, 90, 10],
      status: ['open', 'open', 'full'],
      reported: hours(-4, -1, -1),
    },
    async read(input) {
      const { update, notices } = await readOpenShelters(input, data.scenario, START);
      return { result: update.shelters, notices };
    },
  },
};

test.each(Object.entries(LAYERS))(
  '%s, reshaped, are read the same or name what was not read',
  async (_, { clean, read }) => {
    const columns = Object.entries(clean).map(([name, cells]) => ({ name, cells }));
    const expected = await read(fileOf(columns, false));
    expect(expected.notices).toEqual([]);
    let same = 0;
    await forSeeds(SEEDS, async (random) => {
      const parts = columns.map((column) => (random.below(2) ? reshaped(column, random) : [column]));
      const changed = parts.flatMap((own, at) => (isDeepStrictEqual(own, [columns[at]]) ? [] : own));
      const input = fileOf(random.shuffle(parts.flat()), random.below(2) === 0);
      const {
        result,
        notices,
        reasons = [],
      } = await read(input).catch((error) => {
        if (!(error instanceof InputError)) throw error;
        return { notices: [error] };
      });
      if (isDeepStrictEqual(result, expected.result)) return same++;
      const told = [...notices.map(({ message }) => message), ...reasons].join('\n').toLowerCase();
      const isNamed = changed.some(
        ({ name, cells }) =>
          told.includes(name.toLowerCase()) || cells.some((cell) => told.includes(`"${cell}"`.toLowerCase())),
      );
      expect(isNamed, `${input.file.bytes}\n${told}`).toBe(true);
    });
    // A reader that doubted everything would pass the rest.
    expect(same).toBeGreaterThan(SEEDS / 4);
  },
);
