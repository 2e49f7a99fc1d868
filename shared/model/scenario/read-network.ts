import { type Findings, quoted } from '../../formats/findings.js';
import type { Column, Table } from '../../formats/table.js';
import { arcsOf, headOf, isGeographic, lengthRatio, type Network, planeOf, tailOf } from '../network/network.js';
import type { Settings } from '../settings/manifest.js';

export const METERS_PER = { meter: 1, kilometer: 1000, foot: 0.3048, mile: 1609.344 };
export const METERS_AN_HOUR_PER = { kph: 1000, mph: 1609.344 };

export const NODE_COLUMNS = {
  node_id: {},
  x_coord: { number: 'coordinate', aliases: ['x', 'lon', 'longitude'] },
  y_coord: { number: 'coordinate', aliases: ['y', 'lat', 'latitude'] },
} satisfies Record<string, Column>;

// A shapefile cuts names to ten characters, and tables that passed through one keep them so.
export const LINK_COLUMNS = {
  link_id: {},
  from_node_id: { aliases: ['from_node'] },
  to_node_id: { aliases: ['to_node'] },
  directed: {},
  length: { number: 'measure' },
  free_speed: { number: 'measure' },
  lanes: { number: 'measure' },
  capacity: { number: 'count' },
  aadt: { number: 'count', optional: true },
  name: { optional: true },
  facility_type: { optional: true, aliases: ['facility_t'] },
  geometry: { optional: true, aliases: ['wkt'] },
} satisfies Record<string, Column>;

/** The nodes, and the way to find the one that another table names. */
export class NodeList {
  readonly nodes: Network['nodes'];
  private readonly file: string;
  private readonly byId: Map<string, number>;
  private byLooseId?: Map<string, string>;

  constructor(table: Table<keyof typeof NODE_COLUMNS>) {
    this.file = table.sheet.file;
    this.nodes = {
      id: table.ids('node_id'),
      x: table.rows.map((row) => table.number(row, 'x_coord')),
      y: table.rows.map((row) => table.number(row, 'y_coord')),
    };
    this.byId = new Map(this.nodes.id.map((id, node) => [id, node]));
  }

  indexOf(id: string): number | undefined {
    return this.byId.get(id);
  }

  /** -1, with a problem noted, if there is no such node. */
  find<Name extends string>(table: Table<Name>, row: number, column: Name): number {
    const id = table.text(row, column);
    const node = this.byId.get(id);
    if (node !== undefined) return node;

    const loose = (text: string): string => text.toLowerCase().replace(/^0+|[.,]0+$|,/g, '');
    this.byLooseId ??= new Map(this.nodes.id.map((known) => [loose(known), known]));
    const twin = this.byLooseId.get(loose(id));
    const cure = twin
      ? `It has ${quoted(twin)}: ids are text, so spell them alike in both files.`
      : 'Add the node there, or correct the id.';
    table.problem(row, `${table.heading(column)} ${quoted(id)} is not a node in ${this.file}. ${cure}`);
    return -1;
  }
}

export function readLinks(
  table: Table<keyof typeof LINK_COLUMNS>,
  nodes: NodeList | undefined,
  units: Settings['network'],
): Network['links'] {
  const { rows } = table;
  const meters = rows.map((row) => table.number(row, 'length') * METERS_PER[units.lengthUnit]);
  return {
    id: table.ids('link_id'),
    name: rows.map((row) => table.text(row, 'name')),
    facilityType: rows.map((row) => table.text(row, 'facility_type')),
    from: rows.map((row) => nodes?.find(table, row, 'from_node_id') ?? -1),
    to: rows.map((row) => nodes?.find(table, row, 'to_node_id') ?? -1),
    directed: rows.map((row) => table.boolean(row, 'directed')),
    meters,
    minutes: rows.map((row) => {
      const speed = table.number(row, 'free_speed');
      if (speed < 1e-3)
        table.problem(row, `free_speed is ${speed}. Give the road a speed, or delete the row if it is closed.`);
      return (60 * meters[row]) / (speed * METERS_AN_HOUR_PER[units.speedUnit]);
    }),
    lanes: rows.map((row) => table.number(row, 'lanes')),
    capacity: rows.map((row) => table.number(row, 'capacity')),
    aadt: rows.map((row) => table.optionalNumber(row, 'aadt') ?? 0),
  };
}

/** The unit that lengths seem to be in, when they are `ratio` times the straight line as read. */
export function likelyLengthUnit(ratio: number, readAs: keyof typeof METERS_PER): keyof typeof METERS_PER | undefined {
  const units = Object.keys(METERS_PER) as (keyof typeof METERS_PER)[];
  return units.find((unit) => lengthsAgree((ratio * METERS_PER[unit]) / METERS_PER[readAs]));
}

/** A road is a little longer than the straight line between its ends. */
export function lengthsAgree(ratio: number): boolean {
  return ratio > 0.8 && ratio < 1.5;
}

export function checkLengths(network: Network, { links, lengthUnit }: Settings['network'], findings: Findings): void {
  const ratio = isGeographic(network) ? lengthRatio(network, planeOf(network)) : undefined;
  if (ratio === undefined || lengthsAgree(ratio)) return;
  const likely = likelyLengthUnit(ratio, lengthUnit);
  findings.notice(
    'lengths-disagree',
    `The lengths in ${links}, read by the ${lengthUnit}, are typically ${Number(ratio.toPrecision(3))} times the distance between their nodes. ` +
      `${likely ? `They would fit with lengthUnit "${likely}".` : 'Check lengthUnit and the coordinates.'} Travel times rest on the lengths.`,
  );
}

/** A turn as GMNS names one: at a node, from an inbound link to an outbound one. */
export const TURN_COLUMNS = { node_id: {}, ib_link_id: {}, ob_link_id: {} } satisfies Record<string, Column>;

export function readBannedTurns(
  table: Table<keyof typeof TURN_COLUMNS>,
  nodes: NodeList,
  network: Network,
): [number, number][] {
  const links = new Map(network.links.id.map((id, link) => [id, link]));
  return table.rows.flatMap((row) => {
    const node = nodes.find(table, row, 'node_id');
    const arcsAt = (column: 'ib_link_id' | 'ob_link_id', endOf: typeof headOf, verb: string): number[] => {
      const id = table.text(row, column);
      const link = links.get(id);
      const arcs = link === undefined ? [] : arcsOf(network, link).filter((arc) => endOf(network, arc) === node);
      if (arcs.length === 0 && node >= 0)
        table.problem(
          row,
          `${table.heading(column)} ${quoted(id)} is no link that ${verb} node ${quoted(network.nodes.id[node])}. Correct the id, or delete the row.`,
        );
      return arcs;
    };
    const [inbound, outbound] = [arcsAt('ib_link_id', headOf, 'leads to'), arcsAt('ob_link_id', tailOf, 'leaves')];
    return inbound.flatMap((from) => outbound.map((to): [number, number] => [from, to]));
  });
}
