import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../shared/base/errors.js';
import type { Random } from '../../shared/base/random.js';
import { decompress } from '../../shared/formats/decompress.js';
import { readNumber } from '../../shared/formats/numbers.js';
import { readCsv } from '../../shared/formats/read-csv.js';
import { unzip } from '../../shared/formats/unzip.js';
import { writeCsv } from '../../shared/formats/write-csv.js';
import { ImportLog } from '../../shared/import/log.js';
import { importRoads } from '../../shared/import/roads/import-roads.js';
import { RoadClasses } from '../../shared/import/roads/road-classes.js';
import { readPlan } from '../../shared/model/plan/read-plan.js';
import { readAdvisory } from '../../shared/planning/storm/advisories.js';
import { windOnsets } from '../../shared/planning/storm/sweep.js';
import { at, box, geoJson, imported, inputOf, osmXml } from '../import/inputs.js';
import { geoPackage, kml, polygonShapefile, shapefile, wkb } from '../import/layer-files.js';
import { advisory } from '../support/advisories.js';
import { BZIP_HELLO, workbook, workbookParts, zipOf } from '../support/archives.js';
import type { Files } from '../support/folders.js';
import { hasShared, sharedPath } from '../support/optional.js';
import { planOf } from '../support/planning.js';
import { forSeeds } from '../support/seeded.js';
import { START, townWithBuses, update } from '../support/town.js';

const CASES = Number(process.env.STORMCALL_SEEDS ?? 150);
const TOKENS = [
  '',
  '"',
  ',',
  ';',
  '\n',
  '-1',
  '0',
  '1e308',
  '1e-308',
  'NaN',
  'null',
  '[]',
  '{}',
  '""',
  'true',
  '__proto__',
  '\0',
  '\xff',
  '<',
  '%',
];

/** Some bytes changed, cut or repeated, or a word swapped for a troublesome one. */
function damaged(content: string | Uint8Array, random: Random): Buffer {
  let text = Buffer.from(content).toString('latin1');
  for (let harm = random.below(3); harm >= 0; harm--) {
    const [start, length] = [random.below(text.length), random.below(40)];
    const word = random.pick([...text.matchAll(/"[\w ]*"|[\w.-]+/g)]) ?? { 0: '', index: 0 };
    const swapped = text.slice(0, word.index) + random.pick(TOKENS) + text.slice(word.index + word[0].length);
    text = random.pick([
      swapped,
      swapped,
      text.slice(0, start) + String.fromCharCode(random.below(256)) + text.slice(start + 1),
      text.slice(0, start) + text.slice(start + length),
      text.slice(0, start + length) + text.slice(start),
      ...(random.next() < 0.3 ? [text.slice(0, start)] : []),
    ]);
  }
  return Buffer.from(text, 'latin1');
}

/** The undamaged files must be read. Damaged, they must be read or refused, and nothing else. */
async function fuzz(files: Files, read: (files: Files) => unknown) {
  await read(files);
  let refusals = 0;
  await forSeeds(CASES, async (random) => {
    const name = random.pick(Object.keys(files));
    try {
      await read({ ...files, [name]: damaged(files[name], random) });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      refusals++;
    }
  });
  expect(refusals).toBeGreaterThan(0);
}

const fileOf = (files: Files) => inputOf(files).file;
const as =
  (layer: string, others = {}) =>
  (files: Files) =>
    imported({ [layer]: inputOf(files), ...others });
const school = [{ name: 'School', point: at(5, 0) }];
const tcm = advisory({ issued: START, hoursToOnset: 4 });
const topology = { type: 'Topology', arcs: box(0, 3), objects: { a: { type: 'Polygon', arcs: [[0]] } } };
const street = [
  { name: 'Main', highway: 'primary', oneway: 'no', lanes: 2, maxspeed: '25 mph', aadt: 100 },
  'LineString',
  [at(1, 0), at(3, 0), at(5, 0)],
];

test.each<[string, Files, (files: Files) => unknown]>([
  [
    'a scenario with an update and an advisory',
    {
      ...townWithBuses({ replications: 1 }),
      'a.update.json': update({ fromPeriod: 2, links: [{ id: 3, lanes: 2 }], remaining: [{ zone: 'A', people: 5 }] }),
      'a.advisory.txt': tcm,
    },
    (files) => planOf(files, { whole: true }),
  ],
  ['an advisory', { a: tcm }, async (files) => windOnsets(await readAdvisory(fileOf(files)), [[-77.6, 33.2]])],
  [
    'a stored plan',
    { a: JSON.stringify(await planOf(townWithBuses())) },
    async (files) => planOf(townWithBuses(), { replan: { previous: await readPlan(fileOf(files)), now: START } }),
  ],
  ['a zip', { a: zipOf({ a: tcm, b: 'b' }) }, (files) => unzip(fileOf(files))],
  [
    'OpenStreetMap XML',
    { a: osmXml([[1, 2, 3, 4, 5], { highway: 'primary', lanes: '4', maxspeed: '50' }]) },
    as('roads'),
  ],
  ['a line layer', { a: geoJson(street) }, as('roads')],
  [
    'GMNS',
    {
      'link.csv': `link_id,from_node_id,to_node_id,directed,length,free_speed,lanes,capacity,geometry\n1,a,b,true,3.7,50,1,900,"LINESTRING (-76.99 33, -76.97 33, -76.95 33)"\n`,
      'node.csv': `node_id,x_coord,y_coord\na,${at(1, 0)}\nb,${at(5, 0)}\n`,
      'config.csv': 'long_length,speed,crs\nkm,kph,4326\n',
    },
    as('roads'),
  ],
  [
    'GeoJSON zones',
    { a: geoJson([{ id: 'A', population: 5, e_hh: 4, e_noveh: 1 }, 'MultiPolygon', [box(1, 2), box(3, 4)]]) },
    as('zones'),
  ],
  [
    'WKT zones',
    { a: 'id,population,carless_share,wkt\nA,5,0,"POLYGON ((-76.99 33, -76.98 33, -76.98 33.01, -76.99 33))"\n' },
    as('zones'),
  ],
  ['TopoJSON', { a: JSON.stringify(topology) }, as('hazard')],
  ['bzip2', { a: BZIP_HELLO }, (files) => decompress(fileOf(files))],
  [
    'KML',
    {
      a: kml(
        `<Folder><name>F</name><Placemark><name>A</name><Polygon><outerBoundaryIs><LinearRing><coordinates>${box(0, 3)[0].join(' ')}</coordinates></LinearRing></outerBoundaryIs></Polygon></Placemark></Folder>`,
      ),
    },
    as('hazard'),
  ],
  [
    'Esri JSON',
    {
      a: JSON.stringify({
        spatialReference: { wkid: 4326 },
        features: [{ attributes: { a: 1 }, geometry: { rings: [...box(0, 3), ...box(4, 5)] } }],
      }),
    },
    as('hazard'),
  ],
  ['a shapefile of rings', polygonShapefile([...box(0, 3), ...box(4, 5)]), as('hazard')],
  [
    'curves as text',
    { a: `id,wkt\n1,"MULTISURFACE (CURVEPOLYGON (CIRCULARSTRING (-77 33, -76.9 33, -77 33)))"` },
    as('hazard'),
  ],
  [
    'curves as binary',
    { a: wkb(10, [wkb(8, [at(0, 0), at(9, 0), at(0, 0)])]) },
    ({ a }) => as('hazard')({ a: `id,geom\n1,${a.toString('hex')}` }),
  ],
  [
    'areas and the zones that they cut',
    {
      areas: geoJson([{ evac: 'A' }, 'Polygon', box(0, 2)], [{ evac: 'B' }, 'Polygon', box(2, 3)]),
      zones: geoJson([{ population: 90, carless_share: 0, aland: 5, awater: 1 }, 'Polygon', box(1, 4)]),
    },
    ({ areas, zones }) =>
      imported({ hazard: inputOf({ areas }), zones: inputOf({ zones }), overlap: undefined, periods: 1 }),
  ],
  ["the Census API's JSON", { a: '[["P1_001N","id"],["12","A"]]' }, as('population')],
  [
    "a workbook's parts",
    workbookParts({
      Data: {
        rows: [
          ['name', 'capacity', 'x', 'y'],
          ['A', { formula: 'B1', stored: 9 }, ...at(5, 0)],
          ['', 8, ...at(4, 0)],
        ],
        hiddenRows: [3],
        merges: ['A2:A3'],
      },
    }),
    (files) => as('shelters')({ a: zipOf(files) }),
  ],
  ['a shapefile', shapefile(school), as('shelters', { shelterCapacity: 9 })],
  ['a GeoPackage', { a: await geoPackage({ school }, 4326) }, as('shelters', { shelterCapacity: 9 })],
  [
    'a workbook',
    {
      a: workbook([
        ['capacity', 'x', 'y'],
        [9, ...at(5, 0)],
      ]),
    },
    as('shelters'),
  ],
])('damage to %s ends in a result or a clear error', (_, files, read) => fuzz(files, read));

test.runIf(hasShared())('damage to an OpenStreetMap PBF ends in a result or a clear error', async () => {
  await fuzz({ a: readFileSync(sharedPath('raw/osm/frederiksted_usvi.osm.pbf')) }, (files) =>
    importRoads(inputOf(files), { classes: RoadClasses.preset('paper') }, new ImportLog()),
  );
});

test('any text survives a trip through CSV', () => {
  const cell = fc.string({ unit: fc.constantFrom(...'ab ",;\n|é5') }).map((text) => `x${text}x`);
  const survives = fc.property(fc.array(fc.tuple(cell, cell), { minLength: 1 }), (rows) => {
    expect(
      readCsv('a', writeCsv([['id', 'name'], ...rows], { bom: false }).replaceAll('\r\n', '\n'), ['id', 'name']).rows,
    ).toEqual(rows);
  });
  fc.assert(survives, { seed: 1, numRuns: 300 });
});

test.each([
  ['en-US', '.'],
  ['de-DE', ','],
  ['fr-FR', ','],
  ['de-CH', '.'],
] as const)('any number survives %s', (locale, mark) => {
  const survives = fc.property(fc.integer(), (hundredths) => {
    expect(readNumber((hundredths / 100).toLocaleString(locale), mark)).toBe(hundredths / 100);
  });
  fc.assert(survives, { seed: 1 });
});
