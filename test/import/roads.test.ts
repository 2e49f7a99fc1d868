import { expect, test } from 'vitest';
import { Findings } from '../../shared/formats/findings.js';
import { healthOf } from '../../shared/import/roads/health.js';
import { RoadClasses } from '../../shared/import/roads/road-classes.js';
import { networkOf } from '../../shared/import/roads/roads.js';
import { noticeOf, refusal } from '../support/planning.js';
import { at, geoJson, osmXml } from './inputs.js';
import { lineRow, roadsOf } from './road-inputs.js';

const withTags = (tags: Record<string, string>) =>
  roadsOf({ 'a.osm': osmXml([[1, 2], { highway: 'residential', ...tags }], [[8, 9], { highway: 'service' }]) });

test.each([
  [{}, ['1=2 x1']],
  [{ lanes: '4' }, ['1=2 x2']],
  [{ lanes: '3' }, ['1=2 x1']],
  [{ lanes: '3', 'lanes:forward': '2' }, ['1>2 x2', '2>1 x1']],
  [{ oneway: 'yes', lanes: '2;3' }, ['1>2 x2']],
  [{ oneway: '-1' }, ['2>1 x1']],
  [{ junction: 'roundabout' }, ['1>2 x1']],
  [{ highway: 'motorway' }, ['1>2 x2']],
  [{ access: 'no', motor_vehicle: 'yes' }, ['1=2 x1']],
  [{ access: 'private' }, []],
  [{ motorcar: 'no', access: 'yes' }, []],
  [{ highway: 'footway' }, []],
])('the tags %j give %j', async (tags, links) => {
  expect((await withTags(tags)).drawn.slice(0, -1)).toEqual(links);
});

test.each([
  ['25 mph', 40.2336],
  ['50', 50],
  ['30;50', 30],
  ['none', 35],
  ['0', 35],
])('maxspeed %s is %d kph', async (maxspeed, kph) => {
  expect((await withTags({ maxspeed })).links[0].kph).toBeCloseTo(kph);
});

test('ways are cut where they meet and where nodes are missing, and separate pieces are reported', async () => {
  const { drawn, nodes, links, log } = await roadsOf({
    'a.osm': osmXml([[1, 2, 3, 4, 77, 8, 9], { highway: 'tertiary' }], [[3, 5], { highway: 'residential' }]),
  });
  expect(drawn).toEqual(['1=3 x1', '3=4 x1', '8=9 x1', '3=5 x1']);
  // A degree of longitude is 93.3 km here.
  expect(links[0].meters).toBeCloseTo(1865, -1);
  healthOf(networkOf({ nodes, links }), [], [], log);
  expect(noticeOf(log, 'disconnected-roads')?.message).toContain('1 disconnected piece');
});

test("TIGER's roads count once under several names, and freeways pass over streets", async () => {
  const line = (FULLNAME: string, MTFCC: string, ...points: number[][]) => [{ FULLNAME, MTFCC }, 'LineString', points];
  const { links, nodes } = await roadsOf({
    'a.geojson': geoJson(
      line('Main St', 'S1400', at(0, 0), at(1, 0), at(2, 0)),
      line('State Rte 9', 'S1200', at(2, 0), at(1, 0), at(0, 0)),
      line('I-1', 'S1100', at(1, -1), at(1, 0), at(1, 1), at(1, 2)),
      line('', 'S1630', at(2, 0), at(1, 1)),
      line('Walk', 'S1710', at(0, 0), at(0, 1)),
    ),
  });
  expect(links.map(({ name }) => name)).toEqual(['I-1', 'I-1', 'State Rte 9', '']);
  expect(nodes.map(({ point }) => point)).not.toContainEqual(at(1, 0));
});

test("a line layer's unclear directions and speeds are refused, not guessed", async () => {
  const layer = (...rows: object[]) => ({
    'a.json': geoJson(...rows.map((row, east) => [row, 'LineString', [at(east, 0), at(east + 1, 0)]])),
  });
  expect((await roadsOf(layer({ oneway: 'F' }, { oneway: 'T' }, { oneway: 'B' }))).drawn).toEqual([
    '0>1 x1',
    '2>1 x1',
    '2=3 x1',
  ]);
  expect(await refusal(roadsOf(layer({ oneway: 'F' }, { oneway: 'T' })))).toContain(
    'feature 1: oneway is "f", which is unclear',
  );
  expect(await refusal(roadsOf(layer({ speed: 30 })))).toContain('--speed-unit');
  expect((await roadsOf(layer({ speed: 30 }), { speedUnit: 'mph' })).links[0].kph).toBeCloseTo(48.28);
});

test('GMNS in feet that says miles is read in feet, without its walks, and with its blanks filled', async () => {
  const { links, log } = await roadsOf({
    'link.csv':
      'link_id,from_node_id,to_node_id,directed,length,free_speed,lanes,capacity,facility_type,allowed_uses\n01,a,b,1,3100,25,2,,arterial,"auto,bike"\n02,b,a,1,3100,3,0,,,walk\n',
    'node.csv': `node_id,x_coord,y_coord\na,${at(0, 0)}\nb,${at(1, 0)}\n`,
    'config.csv': 'long_length,speed,crs\nmile,mph,4326\n',
  });
  expect(links).toMatchObject([
    { id: '01', meters: expect.closeTo(944.88), kph: expect.closeTo(40.23), lanes: 2, capacity: 900, directed: true },
  ]);
  expect(noticeOf(log, 'lengths-disagree')?.message).toContain('config.csv says mile');
});

test("the table of classes can be edited, and the paper's capacities are a preset", async () => {
  const files = { 'a.osm': osmXml([[1, 2], { highway: 'motorway' }], [[2, 3], { highway: 'residential' }]) };
  const capacities = async (classes: RoadClasses) =>
    (await roadsOf(files, { classes })).links.map(({ capacity }) => capacity);
  expect(await capacities(RoadClasses.preset('paper'))).toEqual([2400, 1800]);
  const bytes = Buffer.from(RoadClasses.preset('realistic').toCsv().replace(',550,', ',610,'));
  expect(await capacities(await RoadClasses.read({ name: 'c.csv', bytes }, new Findings()))).toEqual([1600, 610]);
});

test('an undivided highway has one lane each way, unless its file or the table of classes says more', async () => {
  const ways = [{}, { oneway: 'yes' }, { lanes: '4' }].map((tags, at) => [
    [at + 1, at + 2],
    { highway: 'trunk', ...tags },
  ]);
  const lanesBy = async (table: string) => {
    const classes = await RoadClasses.read({ name: 'c.csv', bytes: Buffer.from(table) }, new Findings());
    return (await roadsOf({ 'a.osm': osmXml(...ways) }, { classes })).drawn;
  };
  const table = RoadClasses.preset('realistic').toCsv();
  expect(await lanesBy(table)).toEqual(['1=2 x1', '2>3 x2', '3=4 x2']);
  // A table from an earlier release has no such column, and means what it meant.
  expect((await lanesBy(table.replace('lanes_undivided', 'notes')))[0]).toBe('1=2 x2');

  const nodes = `node_id,x_coord,y_coord\n${[1, 2, 3].map((east) => `${east},${at(east, 0)}`).join('\n')}`;
  const links =
    'link_id,from_node_id,to_node_id,facility_type,thru_lns\na,1,2,primary,3\nb,2,1,primary,3\nc,2,3,primary,3';
  const { drawn, log } = await roadsOf({ 'link.csv': links, 'node.csv': nodes });
  expect(drawn).toEqual(['1>2 x1', '2>1 x1', '2>3 x2']);
  expect(noticeOf(log, 'road-figures-unread').message).toContain('"lanes=thru_lns"');
});

test('a column that looks like a speed or lanes is named, until it is read', async () => {
  const layer = lineRow({ freeflowsp: 65, THRULANES: 2, bike_lanes: 1, speed_src: 'posted' });
  const { log } = await roadsOf(layer);
  expect(log.notices.map(({ message }) => /: (.*) may hold.*column "(.*)"/.exec(message).slice(1))).toEqual([
    ['"THRULANES"', 'lanes=THRULANES'],
    ['"freeflowsp"', 'speed=freeflowsp'],
  ]);
  const columns = ['speed=freeflowsp', 'lanes=THRULANES'];
  expect((await roadsOf(layer, { speedUnit: 'mph' }, { columns })).codes).toEqual([]);
});
