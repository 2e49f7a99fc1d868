import { inflateSync } from 'node:zlib';
import { OSMTransform, parse } from 'osm-pbf-parser-node';
import { refuse } from '../../base/errors.js';
import type { Point } from '../../base/geometry/plane.js';
import { LIMITS } from '../../base/limits.js';
import { walkXml } from '../../formats/xml.js';
import type { Tags } from './access.js';

/** The format's own limit on a block. */
const MOST_BLOCK_BYTES = 32 * 2 ** 20;

export interface OsmWay {
  id: number;
  refs: Ref[];
  tags: Tags;
}

export interface OsmRelation {
  members: { type: string; ref: number; role: string }[];
  tags: Tags;
}

/** A node's id or, where a download gives none, its coordinates. */
type Ref = number | string;

/** The roads and ferries with at least their nodes, the barriers, and the turn restrictions. */
export interface OsmData {
  ways: OsmWay[];
  points: Map<Ref, Point>;
  /** By the node's id. */
  barriers: Map<string, Tags>;
  restrictions: OsmRelation[];
  /** What Overpass says of an answer that it could not finish. */
  remark?: string;
}

interface Item extends Partial<OsmWay & OsmRelation> {
  type: string;
  id: number;
  lon?: number;
  lat?: number;
}

const emptyData = (): OsmData => ({ ways: [], points: new Map(), barriers: new Map(), restrictions: [] });

function keep(data: OsmData, { type, id, lon, lat, refs = [], members = [], tags }: Item): void {
  if (type === 'node' && typeof lon === 'number' && typeof lat === 'number') data.points.set(id, [lon, lat]);
  if (!tags) return;
  if (type === 'node' && tags.barrier) data.barriers.set(String(id), tags);
  if (type === 'way' && (tags.highway || tags.route === 'ferry')) data.ways.push({ id, refs, tags });
  if (type === 'relation' && tags.type?.startsWith('restriction')) data.restrictions.push({ members, tags });
}

/** Overpass's `out geom` puts the coordinates on the way. */
function placedRef(data: OsmData, id: number, lon: number, lat: number): Ref {
  const ref = Number.isNaN(id) ? `${lon},${lat}` : id;
  if (Number.isFinite(lon + lat)) data.points.set(ref, [lon, lat]);
  return ref;
}

export function readOsmPbf(file: string, bytes: Uint8Array): OsmData {
  // Driven by hand, because in a stream its errors would escape every catch.
  const splitter = new OSMTransform({ writeRaw: true });
  splitter._transform(Buffer.from(bytes), 'binary', () => {});
  splitter._flush(() => {});
  const blocks: Buffer[] = [];
  for (let block = splitter.read(); block; block = splitter.read()) if (!Array.isArray(block)) blocks.push(block);

  function* items(withTags: Record<string, boolean>): Generator<Item> {
    let unpacked = 0;
    for (const block of blocks) {
      const content = inflateSync(block, { maxOutputLength: MOST_BLOCK_BYTES });
      unpacked += content.length;
      if (unpacked > LIMITS.unzippedBytes)
        refuse(file, 'It unpacks to more than the limit. Cut the extract down to the region.');
      yield* parse(content, { withTags }) as Item[];
    }
  }
  // Two passes, so that the nodes of buildings and coasts are never held.
  const data = emptyData();
  for (const item of items({ node: false })) if (item.type !== 'node') keep(data, item);
  const needed = new Set(data.ways.flatMap(({ refs }) => refs));
  for (const item of items({ way: false, relation: false }))
    if (item.type === 'node' && needed.has(item.id)) keep(data, item);
  return data;
}

export function readOsmXml(text: string): OsmData {
  const data = emptyData();
  let item: Item | undefined;
  const isItem = (name: string): boolean => name === 'node' || name === 'way' || name === 'relation';
  walkXml(text, {
    open: (name, own) => {
      const [lon, lat] = [Number.parseFloat(own.lon), Number.parseFloat(own.lat)];
      // JOSM keeps what its user deleted, and marks it.
      if (isItem(name) && own.action !== 'delete' && own.visible !== 'false')
        item = { type: name, id: Number(own.id), refs: [], members: [], ...(own.lon && { lon, lat }) };
      else if (name === 'nd' && item?.type === 'way') item.refs?.push(placedRef(data, Number(own.ref), lon, lat));
      else if (name === 'member') item?.members?.push({ type: own.type, ref: Number(own.ref), role: own.role });
      else if (name === 'tag' && item) {
        item.tags ??= Object.create(null) as Tags;
        item.tags[own.k] = own.v;
      }
    },
    close: (name, words) => {
      if (name === 'remark' || name === 'error') data.remark = (data.remark ?? '') + words;
      if (!isItem(name)) return;
      if (item) keep(data, item);
      item = undefined;
    },
  });
  return data;
}

interface OverpassAnswer {
  elements: (Item & { nodes?: number[]; geometry?: ({ lon: number; lat: number } | null)[] })[];
  remark?: string;
}

export function readOverpassJson(json: unknown): OsmData {
  const { elements, remark } = json as OverpassAnswer;
  const data = { ...emptyData(), remark: remark && String(remark) };
  for (const { nodes, geometry, tags, ...item } of elements) {
    const refs =
      geometry?.map((own, at) =>
        placedRef(data, Number(nodes?.[at]), Number(own?.lon ?? Number.NaN), Number(own?.lat ?? Number.NaN)),
      ) ?? nodes;
    const texts = tags && Object.fromEntries(Object.entries(tags).map(([key, value]) => [key, String(value ?? '')]));
    const members = item.members?.map(({ type, ref, role }) => ({ type, ref, role }));
    keep(data, { ...item, refs: refs && [...refs], members, tags: texts });
  }
  return data;
}
