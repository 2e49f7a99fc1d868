import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { range } from '../../shared/base/arrays.js';
import { geoJson } from '../import/inputs.js';
import { zipOf } from '../support/archives.js';
import { stormcall, succeeded } from '../support/command.js';
import { documentedCommands } from '../support/documented.js';
import { folderWith, readJson } from '../support/folders.js';

const PAGE = 'docs/your-county.md';

/** Hundredths of a degree from the west end of the county's one highway. The sea lies to the east. */
const at = (east: number, north: number) => [-78.1 + east / 100, 34.3 + north / 100].map((own) => +own.toFixed(4));
const box = (west: number, east: number) => [[at(west, -1), at(east, -1), at(east, 1), at(west, 1), at(west, -1)]];
const zipped = (name: string, ...features: Parameters<typeof geoJson>) => zipOf({ [name]: geoJson(...features) });
const tract = (FIPS: string, west: number) => [
  { FIPS, STCNTY: FIPS.slice(0, 5), E_TOTPOP: 300, E_HH: 100, E_NOVEH: 0, E_HU: 100, E_MOBILE: 10 },
  'Polygon',
  box(west, west + 4),
];

/** Invented, with the columns of the public files. The state's file has a tract of another county. */
const FILES = {
  'roads.zip': zipped(
    'tl_roads.geojson',
    [{ FULLNAME: 'US Hwy 17', MTFCC: 'S1200' }, 'LineString', range(15).map((east) => at(east, 0))],
    ...[3, 7, 11, 13].map((east) => [
      { FULLNAME: `${east} St`, MTFCC: 'S1400' },
      'LineString',
      [at(east, 0), at(east, 0.8)],
    ]),
  ),
  'svi.zip': zipped(
    'svi.geojson',
    tract('37997000100', -2),
    ...[1, 2, 3].map((number) => tract(`37999000${number}00`, 4 * number - 2)),
  ),
  'evacuation_zones.zip': zipped(
    'zones.geojson',
    [{ EVAC_ZONE: 'A' }, 'Polygon', box(10, 14)],
    [{ EVAC_ZONE: 'B' }, 'Polygon', box(6, 10)],
  ),
  'shelters.csv': `Name,Spaces,Longitude,Latitude\nHigh School,200,${at(3, 0.8)}\n`,
  'hospitals.csv': `NAME,BEDS,LONGITUDE,LATITUDE\nBay Hospital,40,${at(11, 0.5)}\n`,
};

test("the planner's walk-through leads from public files to a study", async () => {
  const cwd = folderWith(FILES);
  const headings = [...readFileSync(PAGE, 'utf8').matchAll(/^## (.*)/gm)].map(([, heading]) => heading);
  const said: string[] = [];
  for (const words of headings.flatMap((heading) => documentedCommands(PAGE, heading)))
    said.push((await succeeded(stormcall(words, { cwd }))).stdout);

  const [first, second, , study] = said;
  expect(first).toMatch(/900 people.*Exits proposed.*--act-at-chance.*--clearance-hours/s);
  expect(second).not.toMatch(/Exits proposed|Ask the emergency manager/);
  expect(readJson(cwd, 'county/county.scenario.json').orders).toMatchObject({
    triggers: { A: 4, B: 7 },
    actAtChance: 0.5,
  });
  expect(study).toMatch(/the county alone.*Official.*The regional evacuation study/s);
  // Each level takes in all 90 people in mobile homes, and a third of the others outside it leave too.
  expect(readJson(cwd, 'study/study.json').rows).toMatchObject([
    { level: 'A', people: 360, shadow: expect.closeTo(0.33 * 540), officialHours: 12 },
    { level: 'A-B', people: 630, shadow: expect.closeTo(0.33 * 270), officialHours: 20 },
  ]);
});
