// A line layer's row as OpenStreetMap tags, however its exporter spelt them.

import { isRecord, jsonIn } from '../../formats/json.js';
import { columnKey } from '../../formats/sheet.js';
import { type Column, optional, optionalCount, type Table } from '../../formats/table.js';
import { CAR_KEYS, isClosed, type Tags } from './access.js';

export const LINE_COLUMNS = {
  name: optional('fullname', 'street', 'street_name', 'st_name', 'road_name'),
  class: optional('highway', 'mtfcc', 'fclass', 'facility_type', 'facility_t', 'road_class', 'type'),
  oneway: optional('oneway_dir', 'trafdir', 'dir_travel', 'travel_dir'),
  directed: optional(),
  junction: optional(),
  access: optional(),
  status: optional(),
  lanes: optional('num_lanes', 'nlanes', 'nlane', 'lane_count'),
  speed: optional('maxspeed', 'speed_limit', 'speed_mph', 'speed_kph'),
  capacity: optionalCount(),
  aadt: optionalCount(),
  layer: optional('level'),
  bridge: optional(),
  tunnel: optional(),
  from_level: optional(
    'f_zlev',
    'f_zlevel',
    'from_zlev',
    'zlev_from',
    'f_elev',
    'from_elev',
    'f_level',
    'frm_lvl_co',
    'nodelevelf',
  ),
  to_level: {
    optional: true,
    aliases: ['t_zlev', 't_zlevel', 'to_zlev', 'zlev_to', 't_elev', 'to_elev', 't_level', 'to_lvl_co', 'nodelevelt'],
  },
  from_node: optional('from_node_id', 'fnode', 'a_node', 'fn', 'u', 'a'),
  to_node: optional('to_node_id', 'tnode', 'b_node', 'tn', 'v', 'b'),
} satisfies Record<string, Column>;

export type LineTable = Table<keyof typeof LINE_COLUMNS>;

/** Our columns that stand for the tag of the same name. */
const TAG_COLUMNS = ['oneway', 'junction', 'access', 'status', 'lanes', 'layer', 'bridge', 'tunnel'] as const;
/** A shapefile cuts names to ten characters, and travel models have names of their own. */
const SPELLINGS = new Map([
  ['motorvehi', 'motor_vehicle'],
  ['motorvehicle', 'motor_vehicle'],
  ['lanesforw', 'lanes:forward'],
  ['lanesback', 'lanes:backward'],
  ['ablanes', 'lanes:forward'],
  ['balanes', 'lanes:backward'],
  ['maxspeedf', 'maxspeed:forward'],
  ['maxspeedb', 'maxspeed:backward'],
]);
/** Columns that hold all the other tags. */
const BUNDLES = /^(?:other|all)?tags$/;
const EMPTY = /^(?:|n\/?a|null|none|nan|<null>)$/;

function tagOf(heading: string): string {
  const colons = heading
    .trim()
    .toLowerCase()
    .replace(/[_.](?=(?:forward|backward|both_ways|conditional|lanes|bus|psv|hov)(?:$|[_.:]))/g, ':');
  return SPELLINGS.get(columnKey(heading)) ?? colons;
}

/** JSON, or the "key"=>"value" pairs that ogr2ogr writes. */
function unbundled(text: string): [string, unknown][] {
  if (!text.startsWith('{'))
    return [...text.matchAll(/"([^"]{1,255})" ?=> ?"((?:[^"\\]|\\.){0,255})"/g)].map(([, key, value]) => [key, value]);
  const json = jsonIn(text);
  return isRecord(json) ? Object.entries(json) : [];
}

/** Where OSMnx merges ways, a cell lists their values: ['3', '4']. */
export function listIn(text: string): string[] {
  if (!/^\[.*\]$/s.test(text)) return [text];
  return (text.slice(1, -1).match(/'[^']*'|"[^"]*"|[^,\s]+/g) ?? []).map((own) => own.replace(/^['"]|['"]$/g, ''));
}

export function tagsOfRows(table: LineTable): Tags[] {
  const keys = table.sheet.columns.map(tagOf);
  const bundles = keys.flatMap((key, at) => (BUNDLES.test(columnKey(key)) ? at : []));
  return table.sheet.rows.map((cells, row) => {
    const tags: Tags = Object.create(null);
    const set = (key: string, cell: unknown): void => {
      const text = String(cell ?? '').trim();
      const values = listIn(text.toLowerCase()).filter((own) => !EMPTY.test(own));
      // One closed stretch closes the whole of a merged line.
      if (values.length > 0) tags[key] = (CAR_KEYS.includes(key) && values.find(isClosed)) || values.join(';');
    };
    for (const at of bundles) for (const [key, value] of unbundled(String(cells[at] ?? '').trim())) set(key, value);
    for (const [at, key] of keys.entries()) if (!bundles.includes(at)) set(key, cells[at]);
    const copy = (name: keyof typeof LINE_COLUMNS, key: string): void => {
      if (!table.isBlank(row, name)) set(key, table.text(row, name));
    };
    copy('class', 'highway');
    copy('speed', 'maxspeed');
    for (const name of TAG_COLUMNS) copy(name, name);
    return tags;
  });
}

// TIGER files a numbered state or farm road with the streets, and only its name tells it apart.

const SYSTEM =
  /(?:^|\s)(?:[FR]\.?M\.?|(?:farm|ranch)(?:[ -]to[ -]market)? (?:rd|road)|(?:state|u\.?s\.?) (?:hwy|highway|spur|loop)|us|sh|hwy|highway)[ -]+[A-Z]?\d{1,4}[A-Z]?\b/i;
/** With four digits, these are the streets that some states maintain. */
const STATE_ROAD = /(?:^|\s)(?:state (?:rd|road|rte|route)|sr)[ -]+[A-Z]?\d{1,3}[A-Z]?\b/i;
const LESSER = /\b(?:old|svc|service|access|acc|frontage|co|county|forest)\b/i;

export const isNumberedRoad = (name: string): boolean =>
  (SYSTEM.test(name) || STATE_ROAD.test(name)) && !LESSER.test(name);
