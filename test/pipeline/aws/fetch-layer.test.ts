import fc from 'fast-check';
import { expect, test } from 'vitest';
import { RowSieve } from '../../../shared/formats/row-sieve.js';
import { fetchLayer, LAYER_LIMITS, nearTo } from '../../../shared/pipeline/aws/fetch-layer.js';
import { useFeed } from '../../support/aws/basin.js';
import { elsewhere } from '../../support/aws/layers.js';
import { serve } from '../../support/loopback.js';

const [feed, unlisted] = [useFeed(), useFeed()];
const isNear = nearTo({ nodes: { id: ['a', 'b'], x: [-77.61, -77.59], y: [33.2, 33.23] } });

function sieved(bytes: Buffer, step: number) {
  const sieve = new RowSieve(({ wanted }) => wanted, 0);
  for (let at = 0; at < bytes.length; at += step) sieve.push(bytes.subarray(at, at + step));
  return Buffer.from(sieve.end());
}

test('the sieve drops just the unwanted rows, however the JSON is written and wherever it is cut', () => {
  const text = fc.string({ unit: fc.constantFrom(...'{}[]",\\é🌀 a') });
  const rows = fc.array(fc.record({ wanted: fc.boolean(), text, more: fc.jsonValue({ maxDepth: 2 }) }));
  const property = fc.property(
    rows,
    text,
    fc.boolean(),
    fc.nat(2),
    fc.integer({ min: 1, max: 40 }),
    (all, note, isList, indent, step) => {
      const layer = (features) => (isList ? features : { note, fields: [{}, {}], features, links: [{}, {}] });
      const kept = sieved(Buffer.from(`\ufeff${JSON.stringify(layer(all), null, indent)}\n`), step);
      expect(String(kept)).toBe(
        `\ufeff${JSON.stringify(layer(all.filter(({ wanted }, at) => wanted || at === 0)), null, indent)}\n`,
      );
    },
  );
  fc.assert(property, { seed: 1 });
});

test.each(['a,b\n[{},{}]', '[{},{"a":},{"wanted', '{"features":[{}'])('the sieve leaves %j to its reader', (text) =>
  expect(String(sieved(Buffer.from(text), 3))).toBe(text),
);

test.each([
  [
    'a line that crosses the county',
    {
      geometry: {
        coordinates: [
          [-79, 33.2],
          [-76, 33.2],
        ],
      },
    },
    true,
  ],
  ['a far line', elsewhere(1)[0], false],
  ["Esri's far point", { geometry: { x: -82, y: 28 } }, false],
  ["Esri's near path", { geometry: { paths: [[[-77.6, 33.2]]] } }, true],
  ['a projected point', { geometry: { x: -9_100_000, y: 3_200_000 } }, true],
  ['a near row of CIFS', { location: { polyline: '33.2 -77.6 33.3 -77.6' } }, true],
  ['a far row of CIFS', { polyline: '28 -82 28.1 -82' }, false],
  ['a far plain row', { Latitude: '28', Longitude: '-82' }, false],
  ['a row with blanks for its place', { Latitude: null, Longitude: '' }, true],
  ['a row with no place', { geometry: null, attributes: {} }, true],
])('%s is kept: %#', (_, row, isKept) => expect(isNear(row)).toBe(isKept));

const page = (first: number, more: object = {}) => JSON.stringify({ features: elsewhere(3, 100, first), ...more });
const MORE = { exceededTransferLimit: true };
const next = (href: string) => ({ links: [{ rel: 'next', href }], numberMatched: 6 });

function fetched(answers: Record<string, string>, limits = {}) {
  feed.answers = answers;
  return fetchLayer(`${feed.url}/`, [feed.url], isNear, { ...LAYER_LIMITS, ...limits });
}

test.each([
  ['ArcGIS', { '/': page(0, MORE), '/?resultOffset=3': page(3) }],
  ['the OGC', { '/': page(0, next('/b')), '/b': page(3) }],
])('the pages of %s become one layer, which is whole while it is small', async (_, answers) => {
  expect(JSON.parse(String(await fetched(answers)))).toEqual({ features: elsewhere(6) });
  expect(JSON.parse(String(await fetched(answers, { wholeBytes: 0 }))).features).toHaveLength(2);
});

test.each([
  ['answered 404', { '/': page(0, MORE) }, {}],
  ['no layer as its page 2', { '/': page(0, MORE), '/?resultOffset=3': '{"error":{"code":400}}' }, {}],
  ['the same page again', { '/': page(0, MORE), '/?resultOffset=3': page(0, MORE) }, {}],
  ['3 of its 6 rows', { '/': page(0, { numberMatched: 6 }) }, {}],
  ['more than 1 pages', { '/': page(0, MORE) }, { pages: 1 }],
  ['is larger than', { '/': page(0, MORE), '/?resultOffset=3': page(3) }, { bytes: 1000 }],
  ['may lie in the county', { '/': page(0) }, { keptBytes: 100 }],
])('a layer is refused whole: %s', (reason, answers, limits) =>
  expect(fetched(answers, limits)).rejects.toThrow(reason),
);

test('a next page on an origin that the deployment does not list is not fetched', async () => {
  await expect(fetched({ '/': page(0, next(unlisted.url)) })).rejects.toThrow('feedOrigins');
  expect(unlisted.requests).toEqual([]);
});

test('a layer that stalls is given up on', async () => {
  const server = await serve((_, __, response) => response.write('{"features":['));
  await expect(fetchLayer(server.url, [server.url], isNear, { ...LAYER_LIMITS, seconds: 0.2 })).rejects.toThrow(
    'in time',
  );
  server.close();
});
