import { ImportLog } from '../../shared/import/log.js';
import { importRoads } from '../../shared/import/roads/import-roads.js';
import { RoadClasses } from '../../shared/import/roads/road-classes.js';
import { networkOf } from '../../shared/import/roads/roads.js';
import { buildGraph, shortestPaths } from '../../shared/model/network/graph.js';
import { headOf, tailOf } from '../../shared/model/network/network.js';
import type { Files } from '../support/folders.js';
import { at, geoJson, inputOf } from './inputs.js';

/** Nodes are known by their `column`: hundredths of a degree east of 77 W. */
export async function roadsOf(files: Files, settings = {}, input = {}) {
  const log = new ImportLog();
  const roads = await importRoads(
    inputOf(files, input),
    { classes: RoadClasses.preset('realistic'), ...settings },
    log,
  );
  const { nodes, links } = roads;
  const network = networkOf(roads);
  const column = (node: number) => Math.round((nodes[node].point[0] + 77) * 100);
  const nodeAt = (point: number[]) => nodes.findIndex((own) => String(own.point) === String(point));
  return {
    log,
    nodes,
    links,
    codes: log.notices.map(({ code }) => code),
    said: log.assumptions.join('\n'),
    drawn: links.map(
      ({ from, to, directed, lanes }) => `${column(from)}${directed ? '>' : '='}${column(to)} x${lanes}`,
    ),
    banned: (roads.bannedTurns ?? [])
      .map(([from, to]) => [tailOf(network, from), headOf(network, from), headOf(network, to)].map(column).join('>'))
      .sort(),
    joins: (from: number[], to: number[]) =>
      shortestPaths(buildGraph(network, 'outward'), [nodeAt(from)]).minutes[nodeAt(to)] < Infinity,
  };
}

export const lineLayer = (...lines: [properties: object, ...points: number[][]][]) => ({
  'a.geojson': geoJson(...lines.map(([properties, ...points]) => [properties, 'LineString', points])),
});

/** Lines end to end, from column 0 eastward. */
export const lineRow = (...rows: object[]) =>
  lineLayer(...rows.map((row, east) => [row, at(east, 0), at(east + 1, 0)]));

export const tagXml = (tags: object) =>
  Object.entries(tags)
    .map(([key, value]) => `<tag k="${key}" v="${value}"/>`)
    .join('');
