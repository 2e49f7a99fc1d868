import { zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { sumOf } from '../../shared/base/arrays.js';
import { isNumberedRoad } from '../../shared/import/roads/line-tags.js';
import { coastalExitNotice } from '../../shared/model/scenario/exit-courses.js';
import { at, geoJson, imported, inputOf } from './inputs.js';
import { lineLayer, roadsOf } from './road-inputs.js';

const tiger = (FULLNAME: string, MTFCC: string, ...points: number[][]) => [{ FULLNAME, MTFCC }, ...points];
const square = (west: number[], east: number[]) => [[west, [east[0], west[1]], east, [west[0], east[1]], west]];
const tract = (population: number, corners: number[][]) =>
  inputOf({ 'z.geojson': geoJson([{ id: 'T', population, carless_share: 0 }, 'Polygon', square(...corners)]) });
const codes = ({ notices }) => notices.map(({ code }) => code);

describe('carriageways', () => {
  // Both are drawn eastward, 33 m apart, from one junction to the edge of the map.
  const divided = (north: string, south = north) => [
    tiger(north, 'S1100', at(1, 0), at(1.1, 0.03), at(5, 0.03), at(9, 0.03)),
    tiger(south, 'S1100', at(1, 0), at(1.1, 0), at(5, 0), at(9, 0)),
    tiger('Main St', 'S1200', at(0, 0), at(1, 0)),
  ];

  test('run one way each, on the right, and join at the edge of the map', async () => {
    const { links, drawn, joins } = await roadsOf(lineLayer(...divided('I- 1')));
    expect(drawn).toEqual(['9>1 x2', '1>9 x2', '0=1 x1', '9>9 x2']);
    expect(links[1].line.at(-1)).toEqual(at(9, 0));
    expect(joins(at(9, 0), at(0, 0))).toBe(true);
  });

  test('of two names are one road only if a line has both', async () => {
    const [north, south, main] = divided('US Hwy 1', 'US Hwy 2');
    expect((await roadsOf(lineLayer(north, south, main))).drawn).toEqual(['1=9 x2', '1=9 x2', '0=1 x1']);
    const again = tiger('US Hwy 1', 'S1100', ...south.slice(1));
    expect((await roadsOf(lineLayer(north, south, again, main))).drawn).toContain('1>9 x2');
  });

  test('share their lanes where a direction would cut somebody off', async () => {
    const apart = [tiger('I- 1', 'S1100', at(0, 0.03), at(8, 0.03)), tiger('I- 1', 'S1100', at(1, 0), at(9, 0))];
    expect((await roadsOf(lineLayer(...apart))).drawn).toEqual(['8=0 x1', '1=9 x1']);
  });

  test('an --exit on the inbound one means the outbound one', async () => {
    const ramps = [0.03, 0].map((north) => tiger('', 'S1630', at(5, north), at(5, north ? 1 : -1)));
    const roads = inputOf(lineLayer(...divided('I- 1'), ...ramps));
    const { scenario, network } = await imported({
      roads,
      zones: inputOf({ 'z.csv': 'id,population,carless_share,lon,lat\nA,1000,0,-77,33\n' }),
      shelters: undefined,
      exits: [{ name: 'East', point: at(5, 0.03) }],
    });
    expect(network.nodes.y[scenario.shelters[0].node]).toBe(33);
  });
});

test('a numbered state or farm road is no street', async () => {
  const numbered = ['FM 365', 'E FM 365 Rd', 'Farm Rd 366', 'State Hwy 87', 'SR A1A', 'Hwy 69 N', 'Ranch Road 12'];
  const streets = ['Old Hwy 90', 'Hwy 73 Access Rd', 'Co Rd 12', 'State Rd 1407', 'Ranch Rd', 'Campus 2', '9th Ave'];
  expect([...numbered, ...streets].filter(isNumberedRoad)).toEqual(numbered);
  const { links } = await roadsOf(
    lineLayer(tiger('FM 365', 'S1400', at(0, 0), at(1, 0)), tiger('Hwy 69', 'S1640', at(1, 0), at(2, 0))),
  );
  expect(links.map(({ roadClass }) => roadClass)).toEqual(['secondary', 'residential']);
});

describe('starts', () => {
  test.each([
    ['end inside it', 2.2],
    ['run through it', 1.8],
  ])('are even over the lanes of a long tract that %s, though one gets a junction for its centre', async (_, north) => {
    const lanes = [1, 2, 3, 4, 5].map((east) => tiger(`${east} Ln`, 'S1400', at(east, 0), at(east, 2)));
    const highway = tiger('Shore Hwy', 'S1200', ...[0, 1, 2, 3, 4, 5, 6].map((east) => at(east, 0)));
    const { scenario, network } = await imported({
      roads: inputOf(lineLayer(highway, ...lanes)),
      zones: tract(12_000, [at(0.5, 0.4), at(5.5, north)]),
    });
    const shareOf = (east: number) =>
      sumOf(scenario.zones[0].starts, ({ node, share }) => (network.nodes.x[node] === at(east, 0)[0] ? share : 0));
    expect([1, 2, 3, 4, 5].map(shareOf)).toEqual(Array(5).fill(expect.closeTo(0.2, 1)));
  });

  const lines = [0, 1, 2, 3];
  const grid = lines.flatMap((own) => [
    tiger(`${own} St`, 'S1400', ...lines.map((east) => at(east, own))),
    tiger(`${own} Ave`, 'S1400', ...lines.map((north) => at(own, north))),
  ]);
  const exits = [{ name: 'Out', point: at(0, 0) }];
  const zones = tract(1600, [at(-0.5, -0.5), at(3.5, 3.5)]);

  test('lie all over the zone, and none on a stray piece at its centre', async () => {
    const track = tiger('Track', 'S1400', at(1.45, 1.5), at(1.55, 1.5));
    const roads = inputOf(lineLayer(...grid, track));
    const { scenario, network, notices } = await imported({ roads, zones, exits, shelters: undefined });
    const [{ starts, node }] = scenario.zones;
    const quarter = (own: number) => `${network.nodes.x[own] > at(1.5, 0)[0]} ${network.nodes.y[own] > at(0, 1.5)[1]}`;
    expect(new Set(starts.map((start) => quarter(start.node))).size).toBe(4);
    expect(sumOf(starts, ({ share }) => share)).toBeCloseTo(1);
    const onTrack = network.links.name.indexOf('Track');
    for (const own of [node, ...starts.map((start) => start.node)])
      expect([network.links.from[onTrack], network.links.to[onTrack]]).not.toContain(own);
    expect(codes({ notices })).not.toContain('no-route');
  });

  test('a stray piece beside a long highway does not keep the zone from it', async () => {
    const track = tiger('Track', 'S1400', at(1.2, 10), at(1.3, 10));
    const roads = inputOf(lineLayer(tiger('Hwy', 'S1200', at(0, 0), at(1, 1), at(1, 20)), track));
    const made = await imported({ roads, exits, shelters: undefined, zones: tract(900, [at(0, 9), at(2, 11)]) });
    expect(made.network.nodes.x[made.scenario.zones[0].node]).toBe(at(1, 0)[0]);
  });

  test('a highway with no junction in the zone serves it, and an island stays cut off', async () => {
    const track = tiger('Track', 'S1400', at(4.9, 5), at(5.1, 5));
    const roads = inputOf(lineLayer(tiger('Hwy', 'S1200', at(0, 0), at(1, 1), at(1, 20)), track));
    const cutOff = async (west: number) =>
      codes(
        await imported({ roads, exits, shelters: undefined, zones: tract(900, [at(west, 2), at(10 - west, 8)]) }),
      ).includes('no-route');
    expect([await cutOff(0.5), await cutOff(4)]).toEqual([false, true]);
  });
});

test('exits are proposed on the county line, inland first, and every plan says which were guessed or keep to the coast', async () => {
  // An invented county on Florida's east coast, all of it in area A.
  const [town, beach] = [
    [-80.2, 26.7],
    [-80.04, 26.7],
  ];
  const corners = [
    [-80.4, 26.5],
    [-80.04, 26.9],
  ];
  const roads = lineLayer(
    tiger('I- 1', 'S1100', town, [-80.2, 26.8], [-80.2, 26.9]),
    tiger('State Hwy 2', 'S1200', [-80.4, 26.7], [-80.3, 26.7], town),
    tiger('Beach Hwy', 'S1200', town, [-80.1, 26.7], beach),
    tiger('Shore Hwy', 'S1200', [-80.1, 26.7], [-80.1, 26.5]),
    tiger('Mall Hwy', 'S1200', [-80.3, 26.7], [-80.3, 26.88]),
  );
  const hazard = inputOf({ 'h.geojson': geoJson([{ evac_zone: 'A' }, 'Polygon', square(...corners)]) });
  const zones = tract(5000, corners);
  const made = await imported({ roads: inputOf(roads), zones, hazard, overlap: undefined, shelters: undefined });
  const { scenario, network } = made;
  expect(scenario.shelters.map(({ name }) => name)).toEqual(['State Hwy 2 west', 'I-1 north']);
  expect(made.said).toContain('to it: Shore Hwy south');
  expect(codes(scenario)).toContain('exits-proposed');
  expect(coastalExitNotice(network, scenario.zones, scenario.shelters)?.message).toMatch(
    /inland: I-1 north \([^)]*\)\./,
  );
});

test("a road that ends just past the county line is an exit, as is a freeway in a neighbour's hazard area", async () => {
  const roads = lineLayer(
    tiger('I- 1', 'S1100', at(5, 5), at(20, 5), at(40, 5)),
    tiger('State Hwy 2', 'S1200', at(5, 5), at(5, 6), at(5, 11)),
    tiger('Main St', 'S1400', at(5, 6), at(6, 6)),
    tiger('Short Hwy', 'S1200', at(5, 6), at(-1, 6)),
    tiger('Cross Hwy', 'S1200', at(-1, 2), at(-1, 6), at(-1, 9)),
    tiger('Far Rd', 'S1400', at(5, 5), at(-9, 30), at(30, 40)),
  );
  const { scenario } = await imported({
    roads: inputOf(roads),
    zones: tract(5000, [at(0, 0), at(10, 10)]),
    hazard: inputOf({ 'h.geojson': geoJson([{ evac_zone: 'A' }, 'Polygon', square(at(-5, 0), at(50, 12))]) }),
    overlap: undefined,
    shelters: undefined,
  });
  expect(scenario.shelters.map(({ name }) => name)).toEqual(['I-1 east', 'State Hwy 2 north']);
});

describe('areas as counties label them', () => {
  const cut = async (file: string, column: string, labels: string[], columns?: string[]) => {
    const drawn = labels.map((label, row) => [{ [column]: label }, 'Polygon', square(at(0, 0), at(row + 1, 1))]);
    const made = await imported({
      zones: tract(3000, [at(0, 0), at(3, 1)]),
      hazard: inputOf({ [file]: geoJson(...drawn) }, { columns }),
      overlap: undefined,
    });
    return [made.scenario.zones.map(({ area }) => area).join(), ...codes(made).filter((code) => /^area/.test(code))];
  };

  test.each([
    ['evac_zones.geojson', 'ZONE', ['ZONE A', 'ZONE B', 'ZONE C'], ['A,B,C']],
    ['map.geojson', 'ZONE', ['ZONE A', 'ZONE B', 'ZONE C'], ['', 'areas-unused']],
    ['evac.geojson', 'FLD_ZONE', ['A', 'AE', 'VE'], ['', 'areas-unused']],
    ['map.geojson', 'EVAC_ZONE', ['Red', 'Orange', 'Green'], ['Red,Orange,Green']],
    ['map.geojson', 'EVAC_ZONE', ['Shore', 'Middle', 'Inland'], ['', 'areas-unused']],
    ['map.geojson', 'EVAC_ZONE', ['B', 'A', 'C'], ['A,C', 'area-covered']],
  ])('%s with %s %j', async (file, column, labels, expected) =>
    expect(await cut(file, column, labels)).toEqual(expected),
  );

  test('names in no order go innermost first', async () => {
    expect(await cut('map.geojson', 'z', ['Shore', 'Middle', 'Inland'], ['area=z'])).toEqual(['Shore,Middle,Inland']);
  });
});

test.each([
  ['folders', (stops: Uint8Array) => stops, 'stops.txt', '/'],
  ['zips', (stops: Uint8Array) => zipSync({ 'stops.txt': stops }), 'zip', '.'],
])('one of two feeds in %s is named, as the refusal says', async (_, pack, ending, joint) => {
  const feed = (name: string) => pack(Buffer.from(`stop_id,stop_name,stop_lon,stop_lat\n1,${name},-76.99,33\n`));
  const files = {
    'f.zip': zipSync({ [`rail${joint}${ending}`]: feed('Depot'), [`bus${joint}${ending}`]: feed('Square') }),
  };
  await expect(imported({ stops: inputOf(files) })).rejects.toThrow(`f.zip#bus${joint}${ending}`);
  for (const layer of ['bus', `bus${joint}${ending}`])
    expect((await imported({ stops: inputOf(files, { layer }) })).shapes.stops[0].name).toBe('Square');
});

test('movements whose ids gained a decimal point still ban turns, and unknown ones are told', async () => {
  const net = (more: string) => ({
    'link.csv': 'link_id,from_node_id,to_node_id,directed\n11,1,2,true\n12,2,3,true\n13,2,4,true\n',
    'node.csv': 'node_id,x_coord,y_coord\n1,-76.99,33\n2,-76.98,33\n3,-76.97,33\n4,-76.96,33.01\n',
    'movement.csv': `node_id,ib_link_id,ob_link_id\n2.0,11.0,12.0\n${more}`,
  });
  const [clean, broken] = [await roadsOf(net('')), await roadsOf(net('2,x11,13\n'))];
  expect(clean.banned).toEqual(['1>2>4']);
  expect([clean, broken].map((own) => own.codes.includes('movements-unknown'))).toEqual([false, true]);
});
