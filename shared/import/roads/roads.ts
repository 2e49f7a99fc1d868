import type { Position } from 'geojson';
import { Plane, type Point } from '../../base/geometry/plane.js';
import { PointIndex } from '../../base/geometry/point-index.js';
import { scenarioCsv } from '../../formats/write-csv.js';
import { arcsOf, headOf, linkOf, type Network, planeOf } from '../../model/network/network.js';
import { TURN_COLUMNS } from '../../model/scenario/read-network.js';

/** The class of a travel model's link between a zone's centroid and the streets. */
export const CONNECTOR = 'centroid_connector';

export interface RoadLink {
  id: string;
  name: string;
  roadClass: string;
  /** Indexes into the nodes. */
  from: number;
  to: number;
  directed: boolean;
  meters: number;
  kph: number;
  /** These three hold for each direction. */
  lanes: number;
  capacity: number;
  aadt: number;
  line: Position[];
  osmWay?: number;
}

/** A network on its way into a scenario, in longitude and latitude, meters and kph. */
export interface Roads {
  nodes: { id: string; point: Point; key?: string }[];
  links: RoadLink[];
  bannedTurns?: Network['bannedTurns'];
  /** Where ferries call. */
  landings?: Position[];
}

/** Ends the id of a link that was added to join the ends of two carriageways. */
export const TURNAROUND = '_turn';
export const isTurnaround = ({ id }: RoadLink): boolean => id.endsWith(TURNAROUND);

export function metersAlong(line: readonly Position[]): number {
  const plane = Plane.at(line[0][1]);
  return line.reduce((meters, point, at) => (at === 0 ? 0 : meters + plane.distance(line[at - 1], point)), 0);
}

export function networkOf({ nodes, links, bannedTurns }: Roads): Network {
  const column = <Key extends keyof RoadLink>(key: Key): RoadLink[Key][] => links.map((link) => link[key]);
  return {
    nodes: {
      id: nodes.map(({ id }) => id),
      x: nodes.map(({ point }) => point[0]),
      y: nodes.map(({ point }) => point[1]),
    },
    links: {
      id: column('id'),
      name: column('name'),
      facilityType: column('roadClass'),
      from: column('from'),
      to: column('to'),
      directed: column('directed'),
      meters: column('meters'),
      minutes: links.map(({ meters, kph }) => (0.06 * meters) / kph),
      lanes: column('lanes'),
      capacity: column('capacity'),
      aadt: column('aadt'),
    },
    bannedTurns,
  };
}

/** A ferry's line may stop at the end of a pier. */
const PIER_METERS = 200;

export function landingNodes({ nodes, landings = [] }: Roads, network: Network): number[] {
  if (landings.length === 0) return [];
  const index = PointIndex.of(nodes, planeOf(network));
  return landings.flatMap(([x, y]) => index.within([x, y], PIER_METERS, 1));
}

export function allArcs(network: Network): number[] {
  return network.links.id.flatMap((_, link) => arcsOf(network, link));
}

/** Undefined where no turn is banned. */
export function bannedTurnsTable(network: Network): string | undefined {
  const { nodes, links, bannedTurns = [] } = network;
  const rows = bannedTurns.map(([from, to]) => [
    nodes.id[headOf(network, from)],
    links.id[linkOf(from)],
    links.id[linkOf(to)],
  ]);
  return rows.length > 0 ? scenarioCsv(Object.keys(TURN_COLUMNS), rows) : undefined;
}

export function nodesCsv({ nodes }: Roads): string {
  const rows = nodes.map(({ id, point }) => [id, ...point]);
  return scenarioCsv(['node_id', 'x_coord', 'y_coord'], rows);
}

export function linksCsv({ nodes, links }: Roads): string {
  const tenths = (value: number): number => Math.round(10 * value) / 10;
  const linkRows = links.map((link) => [
    link.id,
    link.name,
    nodes[link.from].id,
    nodes[link.to].id,
    String(link.directed),
    tenths(link.meters),
    tenths(link.kph),
    link.lanes,
    link.capacity,
    Math.round(link.aadt),
    link.roadClass,
    link.line.length > 2 ? `LINESTRING (${link.line.map(([x, y]) => `${x} ${y}`).join(', ')})` : '',
  ]);
  const linkHeader =
    'link_id name from_node_id to_node_id directed length free_speed lanes capacity aadt facility_type geometry';
  return scenarioCsv(linkHeader.split(' '), linkRows);
}
