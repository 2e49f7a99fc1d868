// Fetches every page of an agency's layer, and keeps the part that may lie in the county.

import { isDeepStrictEqual } from 'node:util';
import type { Position } from 'geojson';
import { unlessRefused } from '../../base/errors.js';
import { isLonLat } from '../../base/geometry/plane.js';
import { boundsOf } from '../../base/geometry/polygons.js';
import { MIB } from '../../base/limits.js';
import { whole } from '../../base/wording.js';
import { isRecord, parseJson } from '../../formats/json.js';
import { RowSieve } from '../../formats/row-sieve.js';
import { readText } from '../../formats/text.js';
import { type Network, nodePoint } from '../../model/network/network.js';
import { FEED_LIMITS, FeedError, fetchAllowed } from './fetch-feed.js';

/** For all the pages of one layer. The time is half of the function's. docs/operating.md gives the same figures. */
export const LAYER_LIMITS = { seconds: 120, pages: 200, bytes: 512 * MIB, keptBytes: 32 * MIB, wholeBytes: 4 * MIB };
/** About 25 km, which is further than any reader looks beyond the roads. */
const MARGIN_DEGREES = 0.25;
const ASK_FOR_LESS = "Ask the server for the county's part alone, as GeoJSON or with outSR=4326";

type Row = Record<string, unknown>;
type Page = Row & { features: unknown[] };

function positionsIn(value: unknown): Position[] {
  if (!Array.isArray(value)) return [];
  return typeof value[0] === 'number' ? [value] : value.flatMap(positionsIn);
}

/** As GeoJSON, Esri's JSON, CIFS and plain lists give them. */
function positionsOf(row: Row): Position[] {
  const { coordinates, paths, rings, points, x, y } = isRecord(row.geometry) ? row.geometry : ({} as Row);
  const drawn = positionsIn(coordinates ?? paths ?? rings ?? points ?? [x, y]);
  if (drawn.length > 0) return drawn;
  const { polyline } = isRecord(row.location) ? row.location : row;
  const numbers = typeof polyline === 'string' ? polyline.trim().split(/\s+/).map(Number) : [];
  if (numbers.length > 1) return numbers.flatMap((lat, at) => (at % 2 ? [] : [[numbers[at + 1], lat]]));
  const named = (name: RegExp): number => Number(Object.entries(row).find(([key]) => name.test(key))?.[1]);
  return [[named(/^(?:lon|lng|longitude)$/i), named(/^lat(?:itude)?$/i)]];
}

/** Only a row that is surely elsewhere is left out. One with no place, or in a projection, is for its reader to judge. */
export function nearTo(network: Network): (row: unknown) => boolean {
  const [west, south, east, north] = boundsOf(network.nodes.id.map((_, node) => nodePoint(network, node)));
  return (row) => {
    const positions = positionsOf(row as Row);
    if (!positions.every((own) => isLonLat(own) && own[0] !== 0)) return true;
    const [left, bottom, right, top] = boundsOf(positions);
    return Math.max(left - east, west - right, bottom - north, south - top) <= MARGIN_DEGREES;
  };
}

async function pageIn(bytes: Uint8Array): Promise<Page | undefined> {
  const json = await unlessRefused(readText({ name: '', bytes }).then((text) => parseJson('', text)));
  return isRecord(json) && Array.isArray(json.features) ? (json as Page) : undefined;
}

/** ArcGIS says only that there is more. A service of the OGC's names its next page. */
function nextAfter(url: string, page: Page, rows: number): string | undefined {
  const next = new URL(url);
  if ([page, page.properties].some((own) => isRecord(own) && String(own.exceededTransferLimit) === 'true')) {
    next.searchParams.set('resultOffset', String(Number(next.searchParams.get('resultOffset')) + rows));
    return next.href;
  }
  const link = Array.isArray(page.links) && page.links.find((own) => isRecord(own) && own.rel === 'next');
  return link && rows > 0 && URL.canParse(link.href, url) ? new URL(link.href, url).href : undefined;
}

/** As one answer, without the marks by which a reader would take it for a part. */
function joined(pages: readonly Page[], rows: number): Uint8Array {
  const [{ exceededTransferLimit, properties, links, numberMatched, totalFeatures, ...rest }] = pages;
  const matched = Number(numberMatched ?? totalFeatures);
  if (matched > rows) throw new FeedError(`gave ${whole(rows)} of its ${whole(matched)} rows, and named no next page`);
  return Buffer.from(JSON.stringify({ ...rest, features: pages.flatMap(({ features }) => features) }));
}

/** All of it or nothing: a layer that lacks a page would open the roads that were on it. */
export async function fetchLayer(
  address: string,
  origins: readonly string[],
  isWanted: (row: unknown) => boolean,
  limits = LAYER_LIMITS,
): Promise<Uint8Array> {
  const signal = AbortSignal.timeout(1000 * limits.seconds);
  const pages: Page[] = [];
  let [url, came, kept, rows] = [address, 0, 0, 0];
  while (pages.length < limits.pages) {
    let sieve = new RowSieve(isWanted, 0);
    const gather = async (chunks: AsyncIterable<Uint8Array>): Promise<Uint8Array> => {
      sieve = new RowSieve(isWanted, limits.wholeBytes - kept);
      for await (const chunk of chunks) {
        sieve.push(chunk);
        came += chunk.length;
        if (came > limits.bytes) throw new FeedError(`is larger than ${limits.bytes / MIB} MiB. ${ASK_FOR_LESS}`);
        if (kept + sieve.size > limits.keptBytes)
          throw new FeedError(
            `has more than ${limits.keptBytes / MIB} MiB that may lie in the county. ${ASK_FOR_LESS}`,
          );
      }
      return sieve.end();
    };
    const bytes = await fetchAllowed(url, origins, { ...FEED_LIMITS, signal, gather });
    const page = await pageIn(bytes);
    if (!page && pages.length === 0) return bytes;
    if (!page) throw new FeedError(`gave no layer as its page ${pages.length + 1}`);
    if (pages.some(({ features }) => isDeepStrictEqual(features[0], page.features[0])))
      throw new FeedError(`gives the same page again when it is asked for the next. ${ASK_FOR_LESS}`);
    pages.push(page);
    [kept, rows] = [kept + bytes.length, rows + sieve.rows];
    const next = nextAfter(url, page, sieve.rows);
    if (!next) return joined(pages, rows);
    url = next;
  }
  throw new FeedError(`has more than ${limits.pages} pages. ${ASK_FOR_LESS}`);
}
