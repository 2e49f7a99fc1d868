import { expect, test } from 'vitest';
import { areaOf, polygonsOf } from '../../shared/base/geometry/polygons.js';
import { readScenario } from '../../shared/model/scenario/read-scenario.js';
import { folderSource } from '../../shared/pipeline/store/folder-source.js';
import { EXAMPLE } from '../support/folders.js';
import { noticeOf, refusal } from '../support/planning.js';
import { at, box, geoJson, imported, inputOf } from './inputs.js';
import { lineRow } from './road-inputs.js';

const TRACTS = ['06037000100', '06037000200', '06037000300'];
const zones = inputOf({
  't.geojson': geoJson(...TRACTS.map((GEOID20, east) => [{ GEOID20 }, 'Polygon', box(east + 1, east + 2)])),
});
const table = (flag: string, text: string) => inputOf({ [`${flag}.csv`]: text }, { flag });
// A spreadsheet took the leading zeros.
const blocks = table(
  'population',
  'GEOID,P1_001N\n60370001001000,10\n60370001001001,20\n60370002001000,5\n60370003001000,7\n60370009001000,99\n',
);

test('blocks are summed to tracts, which are chosen by overlap, and those left at the edge are counted', async () => {
  // Together these cover the first tract, 60% of the second, and 30% of the third, twice over.
  const hazard = inputOf({
    'h.json': geoJson(...[box(0, 2.6), box(3.2, 3.5), box(3.2, 3.5)].map((rings) => [{}, 'Polygon', rings])),
  });
  const vehicles = table(
    'vehicles',
    `GEO_ID,E_HH,E_NOVEH\nGeography,Households,None\n1400000US${TRACTS[0]},200,50\n1400000US${TRACTS[1]},-999,-999\n`,
  );
  const { scenario, said } = await imported({ zones, population: blocks, vehicles, hazard });
  expect(scenario.zones).toMatchObject([
    { id: TRACTS[0], population: 30, carlessShare: 0.25 },
    { id: TRACTS[1], population: 5, carlessShare: 0.25 },
  ]);
  expect(said).toContain('NOT in the scenario: 1 zone with 7 people');
  expect(said).toContain(`In ${TRACTS[1]}, for which there is no figure`);
  expect(scenario.settings).toMatchObject({ alerts: { sameCodes: ['006037'] }, assumptions: said.split('\n') });
});

test.each([
  [
    'a zone that the table lacks',
    { zones, carlessShare: 0, population: table('population', `id,population\n${TRACTS[0]},4\n`) },
    /no population for 2 zones.*--skip-unmatched/,
  ],
  [
    'tracts and blocks together',
    { zones, carlessShare: 0, population: table('population', `id,population\n${TRACTS[0]},4\n${TRACTS[0]}1000,4\n`) },
    /count people twice/,
  ],
  ['no figure for those without a car', { zones, population: blocks }, /--carless-share/],
  [
    'a shelter without a capacity',
    { shelters: table('shelters', 'shelter_name,evacuation_capacity,x,y\nGym,0,-76.95,33\n') },
    /no capacity for 1 shelter: Gym.*--shelter-capacity/,
  ],
  [
    'a shelter far from any road',
    { shelters: table('shelters', 'capacity,lon,lat\n5,33,-76.95\n') },
    /^shelters\.csv, row 2: .*swapped/,
  ],
  ["the paper's rates on other periods", { rates: 'paper', periodHours: 1 }, /--rates curve/],
])('%s is refused', async (_, request, message) => {
  expect(await refusal(imported(request))).toMatch(message);
});

test('every missing column of a call is named at once', async () => {
  const request = {
    roads: inputOf(lineRow({ name: 'Main St' }), { flag: 'roads', columns: ['lanes=LN', 'speed=SP'] }),
    zones: table('zones', 'id,folk,lon,lat\nA,1000,-76.99,33\n'),
    shelters: table('shelters', 'name,spaces,lon,lat\nSchool,470,-76.95,33\n'),
    mobileHomes: table('mobile-homes', 'id,trailers\nA,5\n'),
    visitors: table('visitors', 'id,keys\nA,5\n'),
  };
  expect((await refusal(imported(request))).split('\n')).toEqual(
    ['"LN"', '"SP"', 'population=', 'carless_households=', 'capacity=', 'mobile_homes=', 'rooms='].map((part) =>
      expect.stringContaining(part),
    ),
  );
});

test('an exit on a freeway takes what evacuations sustain, however much more its file gives the road', async () => {
  const limitOf = async (freeway: object, more = {}) => {
    const roads = inputOf(
      lineRow(...Array(6).fill({ highway: 'primary' }), { highway: 'motorway', lanes: 3, ...freeway }),
    );
    const { scenario } = await imported({ roads, exits: [{ name: 'East', point: at(7, 0) }], ...more });
    return scenario.shelters[1].exitCapacity;
  };
  expect(await limitOf({ capacity: 2200 })).toBe(3 * 1450);
  expect([await limitOf({}), await limitOf({}, { roadClasses: 'paper' })]).toEqual([undefined, undefined]);
});

// 0.15 × 900 drivers and 100 riders need 135 + 100 places, so 470 are split 270 to 200.
test("a shelter's places are split by need, and an exit has unlimited room, even on a freeway", async () => {
  const { scenario, network } = await imported({ exits: [{ name: 'North', point: at(9, 0) }] });
  expect(scenario.shelters).toMatchObject([
    { carCapacity: 270, transitCapacity: 200 },
    { name: 'North', carCapacity: null, transitCapacity: 0 },
  ]);
  expect(network.nodes.x[scenario.shelters[1].node]).toBe(at(9, 0)[0]);
});

test('a zone beside a freeway starts on a street, and its bow tie becomes two triangles', async () => {
  const bowTie = [[at(7, 0), at(9, 1), at(9, 0), at(7, 1), at(7, 0)]];
  const { scenario, network, shapes, said } = await imported({
    zones: inputOf({ 'z.json': geoJson([{ id: 'K', population: 9, carless_share: 0 }, 'Polygon', bowTie]) }),
  });
  expect(network.nodes.x[scenario.zones[0].node]).toBe(at(6, 0)[0]);
  expect(polygonsOf(shapes.zones[0]).map((part) => areaOf([part]) * 1e4)).toEqual([
    expect.closeTo(0.5),
    expect.closeTo(0.5),
  ]);
  expect(said).toContain('repaired: K');
});

test("the paper's clock gets the paper's table, labelled as an assumption", async () => {
  const { scenario, said } = await imported({});
  expect(scenario.settings.start).toBe('2030-09-14T12:00:00-04:00');
  expect(scenario.responseRates).toEqual((await readScenario(folderSource(EXAMPLE))).scenario.responseRates);
  expect(said).toContain('rates are assumptions: Table A1');
});

test('a curve is half-way when it says, sleeps at night from any start, and rises with the sources', async () => {
  const ratesOf = async (start: string, curve: object) =>
    (await imported({ start, periods: 24, periodHours: 1, curve })).scenario.responseRates.car;
  const sleepless = await ratesOf('2030-09-14T08:00', { halfHours: 12, spreadHours: 8, nightShare: 1 });
  expect(sleepless.slice(0, 12).reduce((staying, rates) => staying * (1 - rates[15]), 1)).toBeCloseTo(0.5, 2);
  const rates = await ratesOf('2030-09-14T20:00', { night: [22, 5], nightShare: 0 });
  expect(rates.flatMap((own, period) => (own[15] === 0 ? [period + 1] : []))).toEqual([3, 4, 5, 6, 7, 8, 9]);
  const noon = [4, 1, 5, 15].map((warning) => rates[16][warning]);
  expect(noon).toEqual([...new Set(noon)].sort());
});

test('a time zone from the other side of the world is noticed', async () => {
  expect(noticeOf(await imported({ timeZone: 'UTC' }), 'time-zone-astray')).toBeDefined();
  expect(noticeOf(await imported({}), 'time-zone-astray')).toBeUndefined();
});
