import { describe, expect, test } from 'vitest';
import { sumOf } from '../../shared/base/arrays.js';
import { Findings } from '../../shared/formats/findings.js';
import { readFacilities } from '../../shared/model/scenario/facilities.js';
import { facilitiesToMove, facilityNotice, groupAssumptions } from '../../shared/planning/orders/facilities.js';
import { at, box, geoJson, imported, inputOf } from './inputs.js';

// Three tracts of 1,000 people in a row. Area A holds the first and half of the second.
const IDS = ['12031000100', '12031000203', '12031000204'];
const tracts = IDS.map((id, row) => [
  { id, population: 1000, carless_share: 0.1 },
  'Polygon',
  box(1 + 2 * row, 3 + 2 * row),
]);
const table = (text: string) => inputOf({ 't.csv': text });
const county = (more: object) =>
  imported({
    zones: inputOf({ 'z.geojson': geoJson(...tracts) }),
    hazard: inputOf({ 'h.geojson': geoJson([{ evac_zone: 'A' }, 'Polygon', box(1, 4)]) }),
    overlap: undefined,
    ...more,
  });
const codes = ({ notices }) => notices.map(({ code }) => code);
/** Those of a cohort in area A, and outside. */
const peopleOf = ({ scenario }, cohort?: string) =>
  ['A', undefined].map((area) =>
    sumOf(scenario.zones, (zone) => (zone.cohort === cohort && zone.area === area ? zone.population : 0)),
  );

describe('mobile homes', () => {
  const rows = (header: string, ...cells: string[]) =>
    table(`${header}\n${IDS.map((id, row) => `${id},${cells[row]}`).join('\n')}`);

  // 10%, 20% and 0%: 100 + 100 in A, and 100 outside.
  test.each([
    ['homes', rows('FIPS,E_MOBILE,E_HU', '40,400', '100,500', '0,0')],
    ['a percentage', rows('GEOID,EP_MOBILE', '10', '20%', '0')],
    ['people', rows('GEO_ID,B25033_001E,B25033_006E,B25033_012E', '900,60,30', '1000,200,0', '5,0,0')],
    ['homes beside barracks', rows('FIPS,E_MOBILE,E_HU,E_TOTPOP,E_GROUPQ', '40,200,800,400', '100,500,9,0', '0,1,1,0')],
  ])('counted as %s leave the residents, and nobody is counted twice', async (_, mobileHomes) => {
    const made = await county({ mobileHomes });
    expect([peopleOf(made, 'mobile-homes'), peopleOf(made)]).toEqual([
      [200, 100],
      [1300, 1400],
    ]);
    expect(made.scenario.settings.alerts.sameCodes).toEqual(['012031']);
  });

  test("a tract that was split takes its parent's share, and one with no figure the county's", async () => {
    const made = await county({
      mobileHomes: table('FIPS,E_MOBILE,E_HU\n12031000100,-999,400\n12031000201,80,400\n12031000900,0,400\n'),
    });
    expect(peopleOf(made, 'mobile-homes')).toEqual([100 + 100, 100 + 200]);
    expect(codes(made)).toContain('mobile-homes-guessed');
  });

  test('a table of another county is refused, as are homes without their total', async () => {
    await expect(county({ mobileHomes: table('FIPS,EP_MOBILE\n48245000100,5\n') })).rejects.toThrow('no figure for');
    await expect(county({ mobileHomes: table('FIPS,E_MOBILE\n12031000100,5\n') })).rejects.toThrow('housing_units=');
  });
});

describe('visitors', () => {
  const hotels = table(
    `name,rooms,lon,lat\nSurf,100,${at(2, 0.5)}\nPines,"1,000",${at(6, 0.5)}\nInn,,${at(2, 0.4)}\nFar,50,-80,30\n`,
  );

  test('come from rooms and an occupancy, on top of the residents', async () => {
    const made = await county({ visitors: hotels, occupancy: 0.6, seasons: [0.3, 0.9] });
    expect([peopleOf(made, 'visitors'), peopleOf(made)]).toEqual([
      [120, 1200],
      [1500, 1500],
    ]);
    expect(made.scenario.settings.people.occupancy).toEqual({ planned: 0.6, low: 0.3, high: 0.9 });
    expect(codes(made)).toEqual(expect.arrayContaining(['rooms-unknown', 'places-outside']));
  });

  test('count once for a hotel that is listed twice, and a status that was not read is named', async () => {
    const rows = ['H1,Surf,100,Open', 'H2,Surf,40,Closed', 'H1,Surf Inn,100,Open', 'H3,Dune,many,Open'];
    const visitors = table(
      `licence,name,rooms,status,lon,lat\n${rows.map((row) => `${row},${at(2, 0.5)}`).join('\n')}`,
    );
    const made = await county({ visitors, occupancy: 0.5 });
    expect(peopleOf(made, 'visitors')).toEqual([140, 0]);
    expect(codes(made)).toEqual(expect.arrayContaining(['rooms-doubtful', 'columns-unread', 'rooms-unknown']));
  });

  test('of a whole tract are shared among its pieces, and need an occupancy', async () => {
    const visitors = table(`GEOID,units\n${IDS[1]},200\n`);
    expect(peopleOf(await county({ visitors, occupancy: 0.5, partySize: 3 }), 'visitors')).toEqual([150, 150]);
    await expect(county({ visitors })).rejects.toThrow('--occupancy');
  });
});

describe('hospitals and nursing homes', () => {
  const list = (...rows: string[]) => table(`X,Y,NAME,STATUS,BEDS\n${rows.join('\n')}\n`);
  const read = (text: string, zones, findings = new Findings()) =>
    readFacilities({ name: 'f.csv', bytes: Buffer.from(text) }, zones, findings);

  test('in an ordered area are listed with their beds and an earlier deadline', async () => {
    const made = await county({
      hospitals: list(`${at(2, 0.5)},Bay,OPEN,120`, `${at(6, 0.5)},Hill,OPEN,300`, `${at(2, 0.6)},Old,CLOSED,80`),
      nursingHomes: list(`${at(3.5, 0.5)},Rest,OPEN,-999`),
    });
    const scenario = {
      ...made.scenario,
      facilities: await read(made.files.get('facilities.csv'), made.scenario.zones),
    };
    const rows = facilitiesToMove(scenario, [{ area: 'A', deadline: '2030-09-15T14:00:00-04:00' }]);
    const deadline = '2030-09-15T08:00:00-04:00';
    expect(rows).toEqual([
      { name: 'Bay', kind: 'hospital', area: 'A', beds: 120, deadline },
      { name: 'Rest', kind: 'nursing home', area: 'A', beds: null, deadline },
    ]);
    expect(facilitiesToMove(scenario, [])).toEqual([]);
    const noticeAt = (hours: number) => facilityNotice(rows, 'America/New_York', Date.parse(deadline) + hours * 3.6e6);
    expect([noticeAt(-1).severity, noticeAt(1).severity]).toEqual(['warning', 'critical']);
    expect(noticeAt(0).message).toContain('at least 120 beds');
    expect(groupAssumptions(scenario).join()).toMatch(/mobile homes.*Visitors are not.*empty 6 hours before/);
    expect(groupAssumptions({ ...scenario, facilities: undefined }).at(-1)).toContain('lists no hospitals');
  });

  test('are never lost to a wrong place or a misspelt area in silence', async () => {
    await expect(county({ hospitals: list('0,0,Lost,OPEN,9') })).rejects.toThrow('Lost has no place');
    const findings = new Findings();
    const facilities = await read('name,area\nBay,zone a\nHill,none\nDune,Z\nTotal,\n', [{ area: 'A' }], findings);
    expect(facilities.map(({ area }) => area)).toEqual(['A', undefined, undefined]);
    expect(findings.notices.map(({ message }) => message).join()).toMatch(/of Dune \("Z"\),/);
  });
});

describe('a standing scenario', () => {
  test('has no clock, no table of rates, and only the triggers that were given', async () => {
    const made = await county({ standing: true, shadowShare: 0.2, triggers: [{ area: 'zone a', figure: 4 }] });
    const manifest = JSON.parse(made.files.get('test.scenario.json'));
    expect(manifest).toMatchObject({ method: 'orders', shelterShare: 0.05, response: { shadowShare: 0.2 } });
    expect(manifest.orders).toEqual({ triggers: { A: 4 } });
    expect([made.scenario.settings.standing, made.files.has('response-rates.csv')]).toEqual([true, false]);
    expect(codes(made)).not.toContain('no-triggers');
  });

  test("keeps the county's official times, their source and its chance to act at", async () => {
    const policy = { actAtChance: 0.5, clearanceSource: 'The 2014 study' };
    const made = await county({ standing: true, clearanceHours: [{ area: 'zone a', figure: 33 }], ...policy });
    expect(made.scenario.settings.orders).toMatchObject({ clearanceHours: { A: 33 }, ...policy });
    await expect(county({ clearanceHours: [{ area: 'Q', figure: 9 }] })).rejects.toThrow('--clearance-hours: "Q"');
  });

  test('without triggers says what to do, and invents none', async () => {
    const made = await county({ standing: true });
    expect(made.scenario.settings.orders.triggers).toBeUndefined();
    expect(made.notices.find(({ code }) => code === 'no-triggers').message).toContain('--trigger "A=FEET"');
  });

  test('is refused without areas, or with a trigger for none of them', async () => {
    await expect(imported({ standing: true })).rejects.toThrow('one area with --zones-column');
    await expect(county({ triggers: [{ area: 'Q', figure: 4 }] })).rejects.toThrow('"Q" is no area');
  });

  test('keeps the order of areas that are named by colour', async () => {
    const hazard = geoJson(
      [{ evac_zone: 'Green' }, 'Polygon', box(3, 5)],
      [{ evac_zone: 'Red' }, 'Polygon', box(1, 3)],
    );
    const { scenario } = await county({ standing: true, hazard: inputOf({ 'h.geojson': hazard }) });
    expect(scenario.settings.orders.sequence).toEqual(['Red', 'Green']);
  });
});
