// What a car may drive, in each kind of file.

import { describe, expect, test } from 'vitest';
import { refusal } from '../support/planning.js';
import { at, osmXml } from './inputs.js';
import { lineLayer, lineRow, roadsOf, tagXml } from './road-inputs.js';

const escaped = (tags: object) =>
  Object.fromEntries(Object.entries(tags).map(([key, value]) => [key, value.replace('>', '&gt;')]));
const hstore = (tags: object) =>
  Object.entries(tags)
    .map(([key, value]) => `"${key}"=>"${value}"`)
    .join();
const street = { highway: 'residential' };
const layerWith = (properties: object) =>
  lineLayer([{ ...street, ...properties }, at(1, 0), at(2, 0)], [{ highway: 'service' }, at(8, 0), at(9, 0)]);

describe.each([
  [
    'OpenStreetMap',
    (tags: object) => ({
      'a.osm': osmXml([[1, 2], { ...street, ...escaped(tags) }], [[8, 9], { highway: 'service' }]),
    }),
  ],
  ['a column a tag', layerWith],
  ['other_tags', (tags: object) => layerWith({ other_tags: hstore(tags) })],
])('%s', (_, filesOf) => {
  test.each([
    [{ access: 'yes', motor_vehicle: 'no' }, []],
    [{ vehicle: 'no', motorcar: 'destination' }, ['1=2 x1']],
    [{ 'motor_vehicle:forward': 'no' }, ['2>1 x1']],
    [{ access: 'no', 'motorcar:forward': 'yes' }, ['1>2 x1']],
    [{ 'access:backward': 'no', motorcar: 'yes' }, ['1=2 x1']],
    [{ 'oneway:motor_vehicle': 'yes' }, ['1>2 x1']],
    [{ 'oneway:bicycle': 'yes' }, ['1=2 x1']],
    [{ hov: 'designated' }, []],
    [{ route: 'ferry' }, []],
    [{ smoothness: 'impassable' }, []],
    [{ maxwidth: '1.5' }, []],
    [{ maxwidth: '2.2' }, ['1=2 x1']],
    [{ 'oneway:conditional': '-1 @ (06:00-20:00)' }, ['2>1 x1']],
    [{ 'access:conditional': 'delivery @ (Mo 06:00-09:00; Tu 07:00-08:00)' }, []],
    [{ 'access:conditional': 'no @ (weight>7.5)' }, ['1=2 x1']],
    [{ 'access:conditional': 'no @ (2019 Jan 1-2019 May 1)' }, ['1=2 x1']],
    [{ access: 'no', 'access:conditional': 'yes @ (06:00-20:00)' }, []],
    [{ oneway: 'yes', lanes: '3', 'lanes:bus': '1', 'bus:lanes': 'yes|yes|designated' }, ['1>2 x2']],
    [{ oneway: 'yes', lanes: '4', 'hov:lanes': 'designated|||', 'psv:lanes': '|||designated' }, ['1>2 x2']],
    [{ oneway: 'yes', lanes: '2', 'vehicle:lanes': 'yes|no|yes', 'bicycle:lanes': 'no|designated|no' }, ['1>2 x2']],
    [{ oneway: 'yes', lanes: '3', 'lanes:backward': '1' }, ['1>2 x2']],
    [{ oneway: 'yes', lanes: '3', 'lanes:forward': '2', 'lanes:bus': '1' }, ['1>2 x2']],
    [{ oneway: 'yes', lanes: '3', 'busway:right': 'lane' }, ['1>2 x2']],
    [{ oneway: 'yes', lanes: '1', 'lanes:psv': '1' }, []],
    [{ lanes: '6', 'lanes:psv': '2' }, ['1=2 x2']],
    [{ lanes: '4', 'lanes:bus:forward': '1' }, ['1>2 x1', '2>1 x2']],
    [{ lanes: '3', 'lanes:bus:forward': '1' }, ['1=2 x1']],
    [{ lanes: '5', 'lanes:bus:backward': '1' }, ['1=2 x2']],
    [{ lanes: '3', 'bus:lanes:forward': 'yes|designated' }, ['1=2 x1']],
    [{ lanes: '0' }, []],
  ])('%j gives %j', async (tags, links) => {
    expect((await roadsOf(filesOf(tags), { year: 2030 })).drawn.slice(0, -1)).toEqual(links);
  });

  test('each direction has its own speed', async () => {
    const { links } = await roadsOf(filesOf({ maxspeed: '50', 'maxspeed:backward': '25 mph' }));
    expect(links.slice(0, 2).map(({ kph }) => Math.round(kph))).toEqual([50, 40]);
  });
});

test.each([
  [{ barrier: 'bollard' }, false],
  [{ barrier: 'jersey_barrier' }, false],
  [{ barrier: 'bollard', motor_vehicle: 'yes' }, true],
  [{ barrier: 'gate' }, true],
  [{ barrier: 'gate', locked: 'yes' }, false],
  [{ barrier: 'lift_gate', access: 'private' }, false],
  [{ barrier: 'height_restrictor', maxheight: '1.6' }, false],
  [{ barrier: 'toll_booth' }, true],
])('a car passes %j: %s', async (tags, passes) => {
  const xml = osmXml([[1, 2, 3], street]).replace(/(<node id="2"[^/]*)\/>/, `$1>${tagXml(tags)}</node>`);
  expect((await roadsOf({ 'a.osm': xml })).joins(at(1, 0), at(3, 0))).toBe(passes);
});

describe('turn restrictions', () => {
  // Way 12 runs from node 1 to node 2, and so on.
  const restricted = (ways: number[], tags: object, from: number, via: string, to: number) => {
    const xml = ways.map(
      (id) => `<way id="${id}">${[...String(id)].map((ref) => `<nd ref="${ref}"/>`).join('')}${tagXml(street)}</way>`,
    );
    const [type, ref] = via.split(' ');
    const members = `<member type="way" ref="${from}" role="from"/><member type="${type}" ref="${ref}" role="via"/><member type="way" ref="${to}" role="to"/>`;
    const relation = `<relation>${members}${tagXml({ type: 'restriction', ...tags })}</relation>`;
    return roadsOf({ 'a.osm': osmXml().replace('</osm>', `${xml.join('')}${relation}</osm>`) });
  };

  test.each([
    [{ restriction: 'no_left_turn' }, ['1>2>3']],
    [{ restriction: 'only_straight_on' }, ['1>2>1', '1>2>4']],
    [{ 'restriction:conditional': 'no_left_turn @ (07:00-09:00)' }, ['1>2>3']],
    [{ 'restriction:hgv': 'no_left_turn' }, []],
    [{ restriction: 'no_left_turn', except: 'bus;motorcar' }, []],
    [{ restriction: 'no_right_turn_on_red' }, []],
  ])('%j bans %j', async (tags, banned) => {
    expect((await restricted([12, 32, 24], tags, 12, 'node 2', 32)).banned).toEqual(banned);
  });

  test('one through a way is kept where a single turn stands for it, and reported otherwise', async () => {
    const through = (...others: number[]) =>
      restricted([12, 23, 34, ...others], { restriction: 'no_u_turn' }, 12, 'way 23', 34);
    expect((await through(35)).banned).toEqual(['2>3>4']);
    expect((await through(26)).banned).toEqual(['1>2>3']);
    expect(await through(26, 35)).toMatchObject({ banned: [], codes: ['turns-not-honoured'] });
  });
});

describe("Overpass's answers", () => {
  const geometry = [1, 2].map((east) => ({ lon: at(east, 0)[0], lat: 33 }));
  const json = (more = {}) => ({
    'a.json': JSON.stringify({ version: 0.6, elements: [{ type: 'way', id: 1, geometry, tags: street }], ...more }),
  });
  const xml = (nodes: string, more = '') => ({ 'a.osm': `<osm><way>${nodes}${tagXml(street)}</way>${more}</osm>` });
  const placed = geometry.map(({ lon }, ref) => `<nd ref="${ref}" lon="${lon}" lat="33"/>`).join('');

  test('are read with the coordinates on the ways', async () => {
    for (const files of [json(), xml(placed)]) expect((await roadsOf(files)).drawn).toEqual(['1=2 x1']);
  });

  test('with a null for a coordinate are not put on the equator', async () => {
    const elements = [{ type: 'way', id: 1, geometry: [...geometry, { lon: null, lat: null }], tags: street }];
    expect((await roadsOf(json({ elements }))).drawn).toEqual(['1=2 x1']);
  });

  test('are refused if cut short, or without nodes', async () => {
    const remark = 'runtime error: Query run out of memory';
    for (const files of [json({ remark }), xml(placed, `<remark>${remark}</remark>`)])
      expect(await refusal(roadsOf(files))).toContain('cut short');
    expect(await refusal(roadsOf(xml('<nd ref="1"/><nd ref="2"/>')))).toContain('no nodes');
  });
});

describe('line layers', () => {
  test.each([
    [[{ MTFCC: 'L4165' }, { MTFCC: 'R1011' }, { MTFCC: 'S1400' }], ['2=3 x1']],
    [[{ fclass: 'track_grade2' }, { fclass: 'tertiary' }], ['1=2 x1']],
    [[{ waterway: 'river' }, street], ['1=2 x1']],
    [[{ STATUS: 'Proposed' }, { STATUS: 'Open' }], ['1=2 x1']],
    [
      [{ ONEWAY: 'FT' }, { ONEWAY: 'N' }, { ONEWAY: '' }],
      ['0>1 x1', '2=3 x1'],
    ],
    [
      [{ ONEWAY: 'Y' }, { ONEWAY: 'N' }],
      ['0>1 x1', '1=2 x1'],
    ],
    [
      [
        { directed: true, lanes: 2 },
        { directed: false, lanes: 2 },
      ],
      ['0>1 x2', '1=2 x2'],
    ],
    [
      [
        { DIR: -1, BA_LANES: 3 },
        { DIR: 0, AB_LANES: 2, BA_LANES: 2 },
      ],
      ['1>0 x3', '1=2 x2'],
    ],
    [[{ ...street, oneway: true, lanes: "['3', '4']" }, { highway: ['residential', 'steps'] }], ['0>1 x3']],
    [[{ lanes: 0 }, { lanes: 2 }], ['1=2 x1']],
    [
      [{ lanes: 0 }, { lanes: 0 }],
      ['0=1 x1', '1=2 x1'],
    ],
  ])('%j gives %j', async (rows, links) => {
    expect((await roadsOf(lineRow(...rows))).drawn).toEqual(links);
  });

  test('one line a direction shows in the twins, and the class in the speed and lanes', async () => {
    const { drawn, links, codes } = await roadsOf(
      lineLayer(
        [{ FN: 1, TN: 2, lanes: 2, speed_mph: 45 }, at(1, 0), at(1.5, 1), at(2, 0)],
        [{ FN: 2, TN: 1, lanes: 1, speed_mph: 35 }, at(2, 0), at(1.5, 1), at(1, 0)],
        [{ FN: 2, TN: 3, lanes: 3, speed_mph: 70 }, at(3, 0), at(2, 0)],
      ),
    );
    expect(drawn).toEqual(['2>3 x3', '1>2 x2', '2>1 x1']);
    expect([links.map(({ capacity }) => capacity), codes]).toEqual([[1600, 900, 800], []]);
  });

  test("where most capacities are a day's, none is an hour's", async () => {
    const read = async (...capacities: number[]) => {
      const { links, codes } = await roadsOf(lineRow(...capacities.map((capacity) => ({ capacity }))));
      return [links.map(({ capacity }) => capacity), codes];
    };
    expect(await read(32_000, 9000, 2500)).toEqual([[550, 550, 550], ['capacity-not-hourly']]);
    expect(await read(9999, 700, 800)).toEqual([[550, 700, 800], ['capacity-not-hourly']]);
  });

  test('a row without a line, and a figure that cannot be read, are warned of', async () => {
    const csv = `name,lanes,wkt\nA,two,"LINESTRING (-77 33, -76.99 33)"\nLost Rd,2,\n`;
    const { log } = await roadsOf({ 'a.csv': csv });
    expect(log.notices.map(({ message }) => message)).toEqual([
      expect.stringContaining('Lost Rd'),
      expect.stringContaining('"two"'),
    ]);
  });
});

describe('GMNS', () => {
  const gmns = (links: string[], more = {}) =>
    roadsOf({
      'link.csv': `link_id,from_node_id,to_node_id,directed,facility_type,lanes,allowed_uses\n${links.map((own) => `${own[0]}${own[2]},${own}`).join('\n')}`,
      'node.csv': `node_id,x_coord,y_coord,node_type\n${[1, 2, 3, 4].map((id) => `${id},${at(id, 0)},${id === 4 ? 'centroid' : ''}`).join('\n')}`,
      ...more,
    });

  test('uses, their groups and 0 lanes close links', async () => {
    const links = [
      '1,2,1,local,1,general',
      '2,1,1,local,1,walk;scooter',
      '2,3,1,local,0,auto',
      '3,2,1,local,1,golfcart',
      '1,3,1,ferry,1,auto',
    ];
    const { drawn, codes } = await gmns(links, { 'use_group.csv': 'use_group,uses\ngeneral,"sov, truck"\n' });
    expect([drawn, codes]).toEqual([['1>2 x1'], ['zero-lanes', 'uses-unknown']]);
  });

  test('a centroid can be left and reached, but not driven through', async () => {
    const { joins, links } = await gmns(['1,2,0,local,1,', '2,4,0,,1,', '4,3,0,connector,1,auto', '3,1,1,local,1,']);
    expect([joins(at(4, 0), at(3, 0)), joins(at(1, 0), at(4, 0)), joins(at(1, 0), at(3, 0))]).toEqual([
      true,
      true,
      false,
    ]);
    expect(links[1].capacity).toBe(99_999);
  });

  test('a link with movements has only those', async () => {
    const movements = 'mvmt_id,node_id,ib_link_id,ob_link_id,allowed_uses\n1,2,12,23,\n2,2,12,21,bus\n';
    expect(
      (await gmns(['1,2,1,local,1,', '2,3,0,local,1,', '2,1,1,local,1,'], { 'movement.csv': movements })).banned,
    ).toEqual(['1>2>1']);
  });
});
