// What joins what: lines to each other, and places to the roads.

import { describe, expect, test } from 'vitest';
import { buildGraph } from '../../shared/model/network/graph.js';
import { readScenario } from '../../shared/model/scenario/read-scenario.js';
import { minutesTo } from '../../shared/planning/routes/routes.js';
import { findFaults } from '../../shared/planning/verify/verify.js';
import { noticeOf, planOf, refusal, sourceOf } from '../support/planning.js';
import { at, geoJson, imported, inputOf } from './inputs.js';
import { lineLayer, roadsOf } from './road-inputs.js';

/** In hundredths of a degree east. */
const METER = 1 / 933;
const [west, middle, east, south, north] = [at(0, 0), at(1, 0), at(2, 0), at(1, -1), at(1, 1)];

test.each([
  ['a plain crossing', true, [[{}, south, middle, north]]],
  ['a bridge', false, [[{ bridge: 'yes' }, south, middle, north]]],
  [
    'a tunnel cut at the crossing',
    false,
    [
      [{ layer: -1 }, south, middle],
      [{ layer: -1 }, middle, north],
    ],
  ],
  ['a bridge that ends on the street', true, [[{ bridge: 'T' }, middle, north]]],
  [
    'levels',
    false,
    [
      [{ F_ZLEV: 0, T_ZLEV: 1 }, south, middle],
      [{ F_ZLEV: 1, T_ZLEV: 0 }, middle, north],
    ],
  ],
  ['a T without a vertex', true, [[{}, at(0.5, 0), north]]],
  ['a T that overshoots', true, [[{}, at(0.5, -METER), north]]],
  ['an end a meter short', true, [[{}, at(2 + METER, 0), north]]],
  ['a crossing without a vertex', false, [[{}, at(0.5, -1), north]]],
])('%s joins: %s', async (_, expected, lines) => {
  expect((await roadsOf(lineLayer([{}, west, middle, east], ...lines))).joins(west, north)).toBe(expected);
});

test('a dead end under a bridge stays one, and a wider gap is reported', async () => {
  const under = await roadsOf(lineLayer([{ bridge: 'yes' }, west, east], [{}, middle, north]));
  expect(under.joins(west, north)).toBe(false);
  const gap = await roadsOf(
    lineLayer([{ name: 'Bay Rd' }, west, middle], [{ name: 'Bay Rd' }, at(1 + 5 * METER, 0), east]),
  );
  expect(gap.joins(west, east)).toBe(false);
  expect(noticeOf(gap.log, 'roads-nearly-meet')?.message).toContain('Bay Rd');
});

describe('places', () => {
  const zonesAt = (...points: number[][]) =>
    inputOf({
      'z.csv': `id,population,carless_share,lon,lat\n${points.map((own, id) => `Z${id},100,0,${own}`).join('\n')}`,
    });
  const main = [{ name: 'Main', class: 'primary' }, at(1, 0), at(5, 0)];
  const pointOf = ({ network, scenario }, zone: number) =>
    [network.nodes.x, network.nodes.y].map((own) => own[scenario.zones[zone].node]);

  test('zones join a long road where they lie, and its length and turns are kept', async () => {
    const roads = inputOf({
      'link.csv':
        'link_id,from_node_id,to_node_id,directed,facility_type\nL,a,b,0,local\nM,b,c,0,local\nN,b,d,0,local\n',
      'node.csv': `node_id,x_coord,y_coord\na,${at(-20, 0)}\nb,${at(4, 0)}\nc,${at(5, 0)}\nd,${at(4, 1)}\n`,
      'movement.csv': 'node_id,ib_link_id,ob_link_id\nb,L,N\n',
    });
    const result = await imported({ roads, zones: zonesAt(at(-4, 0.1), at(-12, 0)) });
    expect([pointOf(result, 0), pointOf(result, 1)]).toEqual([at(-4, 0), at(-12, 0)]);
    const { network, scenario } = result;
    // 17 hundredths east, and one north and back since it may not go straight on, at 35 kph.
    const [minutes] = minutesTo(buildGraph(network, 'inward'), scenario.shelters[0].node, [scenario.zones[1].node]);
    expect(minutes).toBeCloseTo(((17 * 932.6 + 2 * 1112) / 35_000) * 60, 1);

    const files = Object.fromEntries(result.files);
    const { bannedTurns, ...free } = network;
    const unaware = await planOf({ ...files, 'banned-turns.csv': 'node_id,ib_link_id,ob_link_id\n' });
    expect(findFaults(scenario, free, unaware)).toEqual([]);
    expect(findFaults(scenario, network, unaware)).toContain('zone Z0 makes a banned turn into link M');
    const wrong = { ...files, 'banned-turns.csv': 'node_id,ib_link_id,ob_link_id\na,M,L\n' };
    expect(await refusal(readScenario(sourceOf(wrong)))).toContain('"M" is no link that leads to node "a"');
  });

  test('a far zone keeps its people and is named, unless most are far', async () => {
    const { scenario, notices, said } = await imported({ zones: zonesAt(at(1, 0), at(1, 18)) });
    expect(scenario.zones).toHaveLength(2);
    expect(notices).toContainEqual(
      expect.objectContaining({ severity: 'critical', message: expect.stringContaining('Z1 at 20.0 km') }),
    );
    expect(said).toContain('Z1 at 20.0 km');
    expect(await refusal(imported({ zones: zonesAt(at(1, 18)) }))).toContain('cover one place');
  });

  test('an island with a ferry is cut off, and one without is moved with a warning', async () => {
    const town = [main, [{}, at(5, 0), at(6, 0)], [{}, at(1, -0.4), at(1.2, -0.4)]];
    const read = (...more: unknown[]) =>
      imported({ roads: inputOf(lineLayer(...town, ...more)), zones: zonesAt(at(1, -0.4)) });
    const [served, unserved] = [await read([{ class: 'ferry' }, at(1, -0.4), at(1, 0)]), await read()];
    expect([pointOf(served, 0), pointOf(unserved, 0)]).toEqual([at(1, -0.4), at(1, 0)]);
    expect(noticeOf(served, 'no-route')?.message).toContain('Z0');
    expect(noticeOf(unserved, 'snapped-across-gap')?.message).toContain('Z0');
  });

  test('an exit on a road that only leads in is named by init and by every plan', async () => {
    const roads = inputOf(lineLayer(main, [{ oneway: 'yes' }, at(9, 0), at(5, 0)]));
    const result = await imported({ roads, exits: [{ name: 'Gate', point: at(9, 0) }] });
    for (const own of [result, result.scenario])
      expect(noticeOf(own, 'shelter-unreachable')?.message).toContain('Gate');
  });

  test('without shelters, exits are proposed where main roads leave, outside the zones', async () => {
    const road = (name: string, own: string, end: number[], oneway = 'no') => [
      { name, class: own, oneway },
      at(0, 0),
      end,
    ];
    const roads = lineLayer(
      road('US 1', 'trunk', at(0, 9)),
      road('Beach Rd', 'primary', at(9, 0)),
      road('Lane', 'local', at(-9, 0)),
      road('In', 'trunk', at(0, -9), '-1'),
    );
    const shore = [[at(-1, -1), at(12, -1), at(12, 1), at(-1, 1), at(-1, -1)]];
    const zones = inputOf({ 'z.geojson': geoJson([{ population: 10, carless_share: 0 }, 'Polygon', shore]) });
    const { scenario, proposedExits } = await imported({ roads: inputOf(roads), zones, shelters: undefined });
    expect(scenario.shelters).toMatchObject([{ name: 'US 1 north', carCapacity: null }]);
    expect(proposedExits).toEqual(['--exit "US 1 north=-77,33.09"']);
  });
});
