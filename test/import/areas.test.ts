import { expect, test } from 'vitest';
import { range, sumOf } from '../../shared/base/arrays.js';
import { ImportLog } from '../../shared/import/log.js';
import { importZones } from '../../shared/import/zones/import-zones.js';
import { noticeOf, refusal } from '../support/planning.js';
import { forSeeds } from '../support/seeded.js';
import { at, box, geoJson, imported, inputOf } from './inputs.js';

const layer = (rows: [object, unknown][], settings = {}) =>
  inputOf({ layer: geoJson(...rows.map(([properties, rings]) => [properties, 'Polygon', rings])) }, settings);
const tract = (number: number, rings: unknown, more = {}) => [
  { GEOID: `4501900${number}000`, population: 1000, carless_share: 0.1, ...more },
  rings,
];
const labelled = (column: string, labels: unknown[], settings = {}) =>
  layer(
    [
      [{ [column]: labels[0] }, box(0, 1.5)],
      [{ [column]: labels[1] }, box(0, 2.25)],
    ],
    settings,
  );
const zones = layer([tract(1, box(1, 2)), tract(2, box(2, 3)), tract(3, box(3, 4))]);
const hazard = labelled('EVAC_TYPE', ['ZONE A', 'ZONE B']);

async function cut(inputs: object, log = new ImportLog()) {
  const result = await importZones({ zones, hazard, ...inputs }, log);
  return result.zones.map(({ area = '-', population }) => `${area}${population}`).join(' ');
}

test('tracts are cut along nested areas, neighbours stay, and shelters and rates follow', async () => {
  const shelters = inputOf({ s: `name,capacity,x,y\nWet,9,${at(2.1, 0.5)}\nDry,9,${at(5, 0)}` });
  const { scenario, said } = await imported({ zones, hazard, shelters, overlap: undefined });
  expect(scenario.zones.map(({ id, area, population, carlessShare }) => [id, area, population, carlessShare])).toEqual([
    ['45019001000-A', 'A', 500, 0.1],
    ['45019001000-B', 'B', 500, 0.1],
    ['45019002000-B', 'B', 250, 0.1],
    ['45019002000-outside', undefined, 750, 0.1],
    ['45019003000', undefined, 1000, 0.1],
  ]);
  expect(scenario.shelters.slice(0, 2).map(({ area }) => area)).toEqual(['B', undefined]);
  expect(scenario.settings.alerts.sameCodes).toEqual(['045019']);
  expect(scenario.responseRates.car[0][0]).toBeGreaterThan(0);
  expect(said).toMatch(/A 500 and B 750.*1,750 people.*hazard area.*: Wet.*Shadow evacuation.*arXiv/s);
});

const [CUT, WHOLE] = ['A500 B500 B250 -750 -1000', '-1000'];

test.each([
  ['an unmistakable column', { hazard: labelled('EZone', ['a', 'Level B']) }, CUT],
  ['unmistakable labels', { hazard: labelled('Name', ['Evacuation Zone A', 'Evacuation Zone B']) }, CUT],
  ['a mapped column', { hazard: labelled('z', [2, 10], { columns: ['area=z'] }) }, '2500 10500 10250 -750 -1000'],
  ["a flood map's letters", { hazard: labelled('FLD_ZONE', ['A', 'AE']) }, WHOLE],
  ['numbers', { hazard: labelled('evac_zone', [1, 2]) }, CUT.replace('A', '1').replaceAll('B', '2')],
  ['yes and no', { hazard: labelled('evacuate', ['Y', 'N']) }, WHOLE],
  ['--overlap', { overlap: 0.5 }, WHOLE],
])('with %s', async (_, inputs, expected) => expect(await cut(inputs)).toBe(expected));

test('a row that names no area is told', async () => {
  const log = new ImportLog();
  expect(await cut({ hazard: labelled('evac', ['A', '']) }, log)).toBe('A500 -500 -1000 -1000');
  expect(noticeOf(log, 'area-unnamed')).toBeDefined();
});

test('zones may name their own areas, and points take the one that they lie in', async () => {
  const own = layer([tract(1, box(1, 2), { z: 'Zone C' }), tract(2, box(2, 3), { z: 'none' })], {
    columns: ['area=z'],
  });
  expect(await cut({ zones: own, hazard: undefined })).toBe('C1000 -1000');
  const points = inputOf({ z: `population,carless_share,x,y\n5,0,${at(2, 0.5)}\n6,0,${at(3, 0.5)}` });
  expect(await cut({ zones: points })).toBe('B5 -6');
});

test('a shelter may name its own area', async () => {
  const shelters = inputOf({ s: `z,capacity,x,y\nZone C,9,${at(5, 0)}` }, { columns: ['area=z'] });
  expect((await imported({ shelters })).scenario.shelters[0].area).toBe('C');
});

test('a far zone stays only if it is in the same county', async () => {
  const far = layer([tract(1, box(1, 1.5)), tract(2, box(40, 41)), tract(3, box(50, 51), { GEOID: '45015000100' })]);
  const log = new ImportLog();
  expect(await cut({ zones: far }, log)).toBe('A1000 -1000');
  expect(log.assumptions.join()).toContain('NOT in the scenario: 1 zone');
});

test("where ids name no county, the zones within a county's reach stay", async () => {
  const unnamed = [1, 40, 90].map((west) => tract(1, box(west, west + 0.5), { GEOID: `T${west}` }));
  expect(await cut({ zones: layer(unnamed) })).toBe('A1000 -1000');
});

test.each([
  ['drawn', { zones: layer([tract(2, box(2, 3))]), water: layer([[{}, box(2.5, 9)]]) }],
  ['measured', { zones: layer([tract(2, box(2, 3), { ALAND: 7, AWATER: 7 })]) }],
  [
    'labelled',
    {
      zones: layer([tract(2, box(2, 3))]),
      hazard: layer([
        [{ evac: 'B' }, box(0, 2.25)],
        [{ evac: 'Water' }, box(2.5, 9)],
      ]),
    },
  ],
])('nobody lives on water that is %s', async (_, inputs) => expect(await cut(inputs)).toBe('B500 -500'));

test('a blank between two banks of the first area is a river, and one behind a later area is land', async () => {
  const banks = layer([
    [{ evac: 'A' }, box(1, 1.25)],
    [{ evac: 'A' }, box(1.45, 1.6)],
    [{ evac: 'B' }, box(1.6, 1.8)],
  ]);
  expect(await cut({ zones: layer([tract(1, box(1, 2))]), hazard: banks })).toBe('A500 B250 -250');
});

test('areas somewhere else are refused', async () => {
  expect(await refusal(cut({ zones: layer([tract(1, box(7, 8))]) }))).toMatch(/No zone touches/);
});

test('nobody is lost, however the areas cross themselves and each other', () =>
  forSeeds(40, async (random) => {
    const scrawl = () => [range(7).map(() => at(5 * random.next(), 2 * random.next() - 0.5))];
    const people = range(3).map(() => 1 + random.below(10 ** (1 + random.below(4))));
    const result = await importZones(
      {
        zones: layer(people.map((population, east) => tract(east, box(east + 1, east + 2), { population }))),
        hazard: layer([...'ABC'].map((evac) => [{ evac }, scrawl()])),
      },
      new ImportLog(),
    );
    const of = (east: number) => result.zones.filter(({ id }) => id.startsWith(`4501900${east}`));
    expect(people.map((_, east) => sumOf(of(east), ({ population }) => population))).toEqual(people);
    expect(result.zones.every(({ population, point }) => Number.isInteger(population) && point)).toBe(true);
  }));
