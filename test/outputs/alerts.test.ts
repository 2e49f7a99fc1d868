import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { range, sumOf } from '../../shared/base/arrays.js';
import { contains, polygonsOf } from '../../shared/base/geometry/polygons.js';
import { repaired } from '../../shared/import/zones/ground.js';
import { folderSource } from '../../shared/pipeline/store/folder-source.js';
import { execute, succeeded } from '../support/command.js';
import { EXAMPLE, folderWith } from '../support/folders.js';
import { available, brooklyn, hasShared, onPath, sharedPath } from '../support/optional.js';
import { noticeOf, runOn } from '../support/planning.js';
import { forSeeds } from '../support/seeded.js';
import { HOUR, rateTable, START, town } from '../support/town.js';

type Ran = Awaited<ReturnType<typeof runOn>>;

const elements = (xml: string, name: string) =>
  [...xml.matchAll(new RegExp(`<${name}>([^<]*)</${name}>`, 'g'))].map(([, text]) => text);
const parameter = (xml: string, name: string) =>
  new RegExp(`>${name}</valueName><value>([^<]*)`).exec(xml)?.[1].replace(/&[#\w]+;/g, '_');

function draftsOf({ results, plan }: Ran) {
  const lines = results['alerts.csv'].trim().split('\r\n').slice(1);
  return lines.map((line, at) => {
    const [file] = line.split(',');
    return { file, xml: results[file], zones: plan.alerts[at].zones };
  });
}

/** The rules that the schema does not check. */
async function expectSoundPolygons(ran: Ran) {
  const [{ zones }, shapes] = [await ran.run.read('ingest/scenario'), await ran.run.read('ingest/shapes')];
  const drafts = draftsOf(ran);
  expect(drafts.length).toBeGreaterThan(0);
  for (const { file, xml, zones: ids } of drafts) {
    // Each language repeats the area.
    const [, info, ...translations] = xml.split('<info>');
    for (const other of translations) expect(elements(other, 'polygon')).toEqual(elements(info, 'polygon'));
    const rings = elements(info, 'polygon').map((text) =>
      text.split(' ').map((pair) => pair.split(',').map(Number).reverse()),
    );
    expect(rings.length, file).toBeLessThanOrEqual(10);
    expect(
      sumOf(rings, ({ length }) => length),
      file,
    ).toBeLessThanOrEqual(100);
    for (const ring of rings) {
      expect(ring.at(-1), file).toEqual(ring[0]);
      expect(new Set(ring.map(String)).size, file).toBe(ring.length - 1);
      expect(ring.length, file).toBeGreaterThan(3);
      expect(repaired({ type: 'Polygon', coordinates: [ring] }), file).toBeUndefined();
    }
    const outlines = ids.flatMap((id) =>
      polygonsOf(shapes.zones[zones.findIndex((zone) => zone.id === id)]).map(([outer]) => outer),
    );
    const borders = outlines.flatMap((ring) =>
      ring.slice(1).flatMap((point, at) => [point, point.map((value, axis) => (value + ring[at][axis]) / 2)]),
    );
    expect(
      borders.filter((point) => !rings.some((ring) => contains([ring], point))),
      file,
    ).toEqual([]);
  }
}

test("the example's drafts follow the IPAWS profile and the polygon rules", async () => {
  const ran = await runOn(folderSource(EXAMPLE), { whole: true });
  await expectSoundPolygons(ran);
  for (const { xml } of draftsOf(ran)) {
    expect([elements(xml, 'status'), elements(xml, 'code'), parameter(xml, 'SAME')]).toEqual([
      ['Draft'],
      ['IPAWSv1.0'],
      'EVI',
    ]);
    for (const time of [...elements(xml, 'sent'), ...elements(xml, 'expires')])
      expect(time).toMatch(/^2030-09-\d\dT\d\d:00:00-04:00$/);
    const [english, spanish] = xml.split('<info>').slice(1);
    expect(parameter(english, 'CMAMtext')).toMatch(
      /^(?=.{1,90}$)Harbor EM: Hurricane\. .*[Ee]vacuate (?!this area).+ by \w{3} \d+:\d\d [AP]M\.$/,
    );
    expect(parameter(spanish, 'CMAMtext')).toMatch(
      /^(?=.{1,90}$)Harbor EM: Huracán\. .*[Ee]vacúe .+ antes del .+[^.]\.$/,
    );
    for (const info of [english, spanish]) {
      expect(parameter(info, 'CMAMlongtext')).toMatch(/^(?=.{1,360}$)Harbor EM: Hur.+ (by|antes del) .+\.$/);
      expect(info.match(/(?<=BLOCKCHANNEL<\/valueName><value>)\w+/g)).toEqual(['EAS', 'NWEM']);
    }
  }
});

test('jagged zones of many parts are enclosed within the limits', () =>
  forSeeds(12, async (random) => {
    const island = () => {
      const [x, y, corners] = [-77.63 + 0.06 * random.next(), 33.19 + 0.03 * random.next(), 3 + random.below(120)];
      const ring = range(corners).map((at) => {
        const [angle, radius] = [(2 * Math.PI * at) / corners, 0.0002 + 0.004 * random.next()];
        return [x + radius * Math.cos(angle), y + radius * Math.sin(angle)];
      });
      return [[...ring, ring[0]]];
    };
    const features = range(1 + random.below(6)).map((zone) => ({
      type: 'Feature',
      properties: { zone_id: `Z${zone}`, population: 10, carless_share: 0, node_id: 'a' },
      geometry: { type: 'MultiPolygon', coordinates: range(1 + random.below(14)).map(island) },
    }));
    await expectSoundPolygons(
      await runOn(town({ zones: 'z.json' }, { 'z.json': JSON.stringify({ features }) }), { whole: true }),
    );
  }));

const quietTown = (rates: object, settings = {}) =>
  town(settings, {
    'zones.csv': 'zone_id,name,population,carless_share,node_id\nA,A & <B>,50,0,a\n',
    'rates.csv': rateTable({ car: rates }),
  });

test('an order that stands is not repeated, through a night or a re-plan', async () => {
  const files = quietTown({ 1: [0.2, 0, 0.2, 0.2] });
  const first = await runOn(files, { whole: true });
  expect(first.plan.orders).toEqual([
    { period: 1, audience: 'everyone', expires: '2030-09-14T16:00:00-04:00', zones: ['A'] },
  ]);
  expect(
    (await runOn(files, { whole: true, replan: { previous: first.plan, now: START + 2 * HOUR } })).plan.orders,
  ).toEqual(first.plan.orders);
});

test('only the official source makes a draft', async () => {
  const { plan } = await runOn(quietTown({ 1: [0.1, 0.3, 0.1, 0.3], 3: [0.3, 0.1, 0.3, 0.1] }), { whole: true });
  expect(plan.orders.map(({ period }) => period)).toEqual([2, 4]);
});

test('a zone without a polygon gets a notice, and no wider area', async () => {
  const ran = await runOn(quietTown({ 1: [0.2, 0.2, 0.2, 0.2] }, { alerts: { sameCodes: ['036047'] } }), {
    whole: true,
  });
  expect(noticeOf(ran.plan, 'alert-without-polygon')?.zones).toEqual(['A']);
  expect(draftsOf(ran)[0].xml).toMatch(/<areaDesc>A &amp; &lt;B&gt;<\/areaDesc>\s*<\/area>/);
});

test('an agency can translate the texts, and UTC is written with an offset', async () => {
  const languages = [{ language: 'es-US', timeFormat: 'cccc H:mm', short: ['Salga de {place} el {time}.'] }];
  const [{ xml }] = draftsOf(
    await runOn(quietTown({ 1: [0.2, 0.2, 0.2, 0.2] }, { timeZone: 'UTC', alerts: { languages } }), { whole: true }),
  );
  expect(parameter(xml, 'CMAMtext')).toBe('Salga de A _ _B_ el sábado 16:00.');
  expect(elements(xml, 'sent')).toEqual(['2030-09-14T16:00:00-00:00']);
});

test('midnight is not written as 12:00 AM, and a name that leaves no room for itself gets a notice', async () => {
  const settings = {
    start: '2030-09-14T20:00',
    alerts: { senderName: 'The Office of Emergency Management of the Town' },
  };
  const ran = await runOn(quietTown({ 1: [0.2, 0.2, 0.2, 0.2] }, settings), { whole: true });
  expect(parameter(draftsOf(ran)[0].xml, 'CMAMtext')).toBe('Hurricane. Evacuate A _ _B_ by Sat 11:59 PM.');
  expect(noticeOf(ran.plan, 'alert-without-source')?.zones).toEqual(['A']);
});

describe.runIf(hasShared() && available('xmllint', Boolean(onPath('xmllint'))))('on sandy', () => {
  test("every draft is valid against OASIS's schema, and keeps the polygon rules", async () => {
    const ran = await runOn(folderSource(brooklyn('sandy')), { whole: true });
    const folder = folderWith(ran.results);
    const paths = draftsOf(ran).map(({ file }) => join(folder, file));
    await succeeded(
      execute('xmllint', ['--noout', '--nonet', '--schema', sharedPath('raw/cap/CAP-v1.2.xsd'), ...paths]),
    );
    await expectSoundPolygons(ran);
  });
});
