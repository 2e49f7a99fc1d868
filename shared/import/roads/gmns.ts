import { refuse } from '../../base/errors.js';
import type { Point } from '../../base/geometry/plane.js';
import { linesOf } from '../../base/geometry/polygons.js';
import { listed } from '../../base/wording.js';
import { openTable } from '../../formats/read-sheet.js';
import { columnKey, type Sheet } from '../../formats/sheet.js';
import { type Column, optional, Table } from '../../formats/table.js';
import { lineOfWkt } from '../../model/network/link-lines.js';
import * as tables from '../../model/scenario/read-network.js';
import { baseName, type Input } from '../input.js';
import { inLonLat } from '../layers/projection.js';
import { tableOf } from '../layers/read-layer.js';
import { type ImportLog, Tally } from '../log.js';
import { closedByLanes, laneCapacities, warnOfUnreadColumns } from './figures.js';
import { bannedTurnsOfGmns, matchedMovements } from './gmns-turns.js';
import { gmnsUnits } from './gmns-units.js';
import { Uses } from './gmns-uses.js';
import { ClassGuesses, type RoadSettings, usualLanes } from './road-classes.js';
import { CONNECTOR, metersAlong, type RoadLink, type Roads } from './roads.js';
import { LEFT_OUT } from './tags.js';

/** What travel models write for no limit. */
const CONNECTOR_CAPACITY = 99_999;

const { directed, length, free_speed, lanes, capacity } = tables.LINK_COLUMNS;
export const GMNS_COLUMNS = {
  ...tables.LINK_COLUMNS,
  directed: { ...directed, optional: true },
  length: { ...length, optional: true },
  free_speed: { ...free_speed, optional: true },
  lanes: { ...lanes, optional: true },
  capacity: { ...capacity, optional: true },
  facility_type: optional('facility_t', 'link_type_name'),
  geometry_id: optional(),
  allowed_uses: optional('allowed_us'),
} satisfies Record<string, Column>;

const CONFIG_COLUMNS = { long_length: optional(), speed: optional(), crs: optional() };
const GROUP_COLUMNS = { use_group: {}, uses: {} };
const MOVEMENT_COLUMNS = { ...tables.TURN_COLUMNS, allowed_uses: GMNS_COLUMNS.allowed_uses };
const NODE_TYPE_COLUMNS = { node_type: optional(), is_centroid: optional() };
const SHAPE_COLUMNS = { geometry_id: {}, geometry: {} };

export function isGmns({ columns }: Sheet): boolean {
  const keys = columns.map(columnKey);
  return keys.includes('linkid') && (keys.includes('fromnodeid') || keys.includes('fromnode'));
}

export async function readGmns(input: Input, sheet: Sheet, settings: RoadSettings, log: ImportLog): Promise<Roads> {
  const beside = async <Name extends string>(kind: string, columns: Record<Name, Column>) => {
    const file = (await input.beside(`${kind}.csv`)) ?? (await input.beside(`${kind}s.csv`));
    return file && openTable(file, columns, log);
  };
  const nodeTable = await beside('node', tables.NODE_COLUMNS);
  if (!nodeTable) refuse(sheet.file, `These are GMNS links. Put their node.csv beside ${baseName(sheet.file)}.`);
  const [config, shapes] = [await beside('config', CONFIG_COLUMNS), await beside('geometry', SHAPE_COLUMNS)];
  const stated = (name: keyof typeof CONFIG_COLUMNS): string =>
    config?.rows.length && !config.isBlank(0, name) ? config.text(0, name) : '';
  const table = await tableOf({ sheet }, input, GMNS_COLUMNS, log, { placed: false });
  const nodeList = new tables.NodeList(nodeTable);
  const ends = table.rows.map((row) => [
    nodeList.find(table, row, 'from_node_id'),
    nodeList.find(table, row, 'to_node_id'),
  ]);
  const ids = table.ids('link_id');
  log.refuseIfAny();

  const { id: nodeIds, x, y } = nodeList.nodes;
  const wkts = new Map(shapes?.rows.map((row) => [shapes.text(row, 'geometry_id'), shapes.text(row, 'geometry')]));
  const linesInLonLat = (source: Sheet, lines: number[][][]): Point[][] => {
    const geometries = lines.map((coordinates) => ({ type: 'LineString' as const, coordinates }));
    const moved = inLonLat({ sheet: { ...source, geometries }, crs: stated('crs') || undefined }, input.crs, log);
    return (moved.geometries ?? []).map((geometry) => linesOf(geometry)[0] as Point[]);
  };
  const nodeLines = x.map((east, node) => [[east, y[node]]]);
  const points = linesInLonLat(nodeTable.sheet, nodeLines).flat();
  const drawn = table.rows.map((row) =>
    lineOfWkt(table.text(row, 'geometry') || (wkts.get(table.text(row, 'geometry_id')) ?? '')),
  );
  const lines = linesInLonLat(table.sheet, drawn).map((line, row) =>
    line.length > 0 ? line : ends[row].map((node) => points[node]),
  );
  const lengths = table.rows.map((row) => table.optionalNumber(row, 'length'));
  const statedUnits = { length: stated('long_length'), speed: stated('speed') };
  const { lengthUnit, speedUnit } = gmnsUnits(sheet.file, lengths, lines.map(metersAlong), statedUnits, settings, log);

  const [groups, movements] = [await beside('use_group', GROUP_COLUMNS), await beside('movement', MOVEMENT_COLUMNS)];
  const uses = new Uses(groups?.rows.map((row) => [groups.text(row, 'use_group'), groups.text(row, 'uses')]) ?? []);
  const typeOf = (row: number): string => table.text(row, 'facility_type');
  const nodeTypes = new Table(nodeTable.sheet, NODE_TYPE_COLUMNS, log);
  const isMarked = (node: number): boolean =>
    /centroid/i.test(nodeTypes.text(node, 'node_type')) || /^(?:1|true)$/i.test(nodeTypes.text(node, 'is_centroid'));
  const isConnector = (row: number): boolean =>
    !settings.classes.find(typeOf(row))?.lanes &&
    (/centroid|connector/i.test(typeOf(row)) || ends[row].filter(isMarked).length === 1);
  const onStreet = new Set(table.rows.flatMap((row) => (isConnector(row) ? [] : ends[row])));
  const isCentroid = (node: number): boolean => isMarked(node) || !onStreet.has(node);

  const [leftOut, filled, guesses] = [new Tally(), new Tally(), new ClassGuesses(settings.classes)];
  const open = table.rows.filter((row) => {
    const allowed = uses.allowCars(table.text(row, 'allowed_uses'));
    const type = typeOf(row);
    // A path may be open to cars, if its uses say so. A ferry that takes them is still no road.
    const isRoad = isConnector(row)
      ? ends[row].some(isCentroid)
      : !/ferry/i.test(type) && (allowed || settings.classes.find(type)?.lanes !== 0);
    if (allowed === false || !isRoad) leftOut.add(allowed === false ? table.text(row, 'allowed_uses') : type);
    return allowed !== false && isRoad;
  });
  const streets = open.filter((row) => !isConnector(row));
  const [closed, capacities] = [closedByLanes(table, streets, log), laneCapacities(table, streets, log)];
  const lacking = (name: 'lanes' | 'free_speed'): number[] => streets.filter((row) => table.isBlank(row, name));
  warnOfUnreadColumns(table.sheet, { lanes: lacking('lanes'), free_speed: lacking('free_speed') }, log);
  const drawnEnds = new Set(ends.map(String));
  const links = open
    .filter((row) => !closed.has(row))
    .map((row): RoadLink => {
      const [from, to] = ends[row];
      const ownLanes = table.optionalNumber(row, 'lanes') || undefined;
      const speed = table.optionalNumber(row, 'free_speed');
      const kph = speed ? Math.max(1, (speed * tables.METERS_AN_HOUR_PER[speedUnit]) / 1000) : undefined;
      const link = {
        id: ids[row],
        name: table.text(row, 'name'),
        from,
        to,
        directed: table.isBlank(row, 'directed') || table.boolean(row, 'directed'),
        meters: (lengths[row] ?? 0) * tables.METERS_PER[lengthUnit] || metersAlong(lines[row]),
        line: lines[row],
      };
      if (isConnector(row))
        return {
          ...link,
          roadClass: CONNECTOR,
          kph: kph ?? settings.classes.fallback.kph,
          lanes: ownLanes ?? 1,
          capacity: CONNECTOR_CAPACITY,
          aadt: 0,
        };

      const known = settings.classes.find(typeOf(row));
      const isDivided = link.directed && !drawnEnds.has(`${to},${from}`);
      const roadClass = known?.lanes ? known : guesses.of(typeOf(row), { kph, lanes: ownLanes, isDivided });
      const laneCount = ownLanes ?? usualLanes(roadClass, isDivided);
      const given = { lanes: ownLanes, free_speed: kph, capacity: capacities.get(row) };
      for (const [name, value] of Object.entries(given)) if (!value) filled.add(name);
      return {
        ...link,
        roadClass: roadClass.name,
        kph: kph ?? roadClass.kph,
        lanes: laneCount,
        capacity: given.capacity ?? roadClass.capacity,
        aadt: table.optionalNumber(row, 'aadt') ?? laneCount * roadClass.aadtPerLane,
      };
    });
  if (leftOut.kinds.length > 0) log.assume(`${LEFT_OUT}: ${listed(leftOut.kinds, 8)}.`);
  guesses.report(log);
  if (filled.kinds.length > 0)
    log.assume(`The road class gave the figure for links with no usable ${listed(filled.kinds)}.`);
  if (lengths.some((own) => !own)) log.assume('Links with no length were measured on the map.');
  if (table.rows.some((row) => table.isBlank(row, 'directed')))
    log.assume('Links with no value for directed are one-way.');

  const used = [...new Set(links.flatMap(({ from, to }) => [from, to]))];
  const position = new Map(used.map((node, at) => [node, at]));
  const renumbered = (node: number): number => position.get(node) as number;
  const roads = {
    nodes: used.map((node) => ({ id: nodeIds[node], point: points[node] })),
    links: links.map((link) => ({ ...link, from: renumbered(link.from), to: renumbered(link.to) })),
  };
  const moves = movements?.rows.map((row) => ({
    node: movements.text(row, 'node_id'),
    from: movements.text(row, 'ib_link_id'),
    to: movements.text(row, 'ob_link_id'),
    isForCars: uses.allowCars(movements.text(row, 'allowed_uses')) ?? true,
  }));
  uses.report(sheet.file, log);
  const centroids = new Set(used.filter(isCentroid).map((node) => nodeIds[node]));
  const matched =
    movements && moves ? matchedMovements(moves, { nodes: nodeIds, links: ids }, movements.sheet.file, log) : [];
  return { ...roads, bannedTurns: bannedTurnsOfGmns(roads, matched, centroids, log) };
}
