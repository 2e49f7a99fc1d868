import type { Position } from 'geojson';
import { maxBy } from '../../base/arrays.js';
import { linesOf } from '../../base/geometry/polygons.js';
import { counted, listed } from '../../base/wording.js';
import { quoted } from '../../formats/findings.js';
import { columnKey } from '../../formats/sheet.js';
import { type ImportLog, Tally } from '../log.js';
import { onlySide, stopsCars, type Tags } from './access.js';
import { pairCarriageways } from './carriageways.js';
import { liftFreeways, partLayers } from './crossings.js';
import { closedByLanes, laneCapacities, roadsIn, warnOfUnreadColumns } from './figures.js';
import { readDirections } from './line-directions.js';
import { layerOf, linesBetweenNodes, linesOnLevels } from './line-ends.js';
import { isNumberedRoad, type LineTable, listIn, tagsOfRows } from './line-tags.js';
import { mendGaps } from './mend-gaps.js';
import { ClassGuesses, type RoadClass, type RoadClasses, type RoadSettings } from './road-classes.js';
import type { Roads } from './roads.js';
import { DrivingRules, kphOf, laneCount } from './tags.js';
import { cutAtBarriers, linkWays, type Vertex, type Way, withoutDuplicates } from './ways.js';

const isFerry = ({ route, highway = '', ferry = '' }: Tags): boolean =>
  route === 'ferry' || /ferry|^l4165$/.test(highway) || /^(?:yes|y|t|true|1)$/.test(ferry);

function speedUnitOf(table: LineTable, { speedUnit }: RoadSettings): RoadSettings['speedUnit'] {
  const heading = columnKey(table.heading('speed'));
  const unit = speedUnit ?? (heading.endsWith('mph') ? 'mph' : /kph$|^maxspeed$/.test(heading) ? 'kph' : undefined);
  const bare = table.rows.find((row) => table.looseNumber(row, 'speed') > 0);
  if (!unit && bare !== undefined)
    table.problem(bare, `${table.heading('speed')} has no unit. Give --speed-unit mph or --speed-unit kph.`);
  return unit;
}

/** Of a merged line's classes, the least. */
function classOf({ highway = '' }: Tags, classes: RoadClasses): RoadClass | undefined {
  const known = highway.split(';').flatMap((name) => classes.find(name) ?? []);
  return known.length > 0 ? maxBy(known, (own) => (own.lanes > 0 ? classes.all.indexOf(own) : Infinity)) : undefined;
}

/** The rows that are roads, whether or not they are open. */
function roadRows(table: LineTable, tags: readonly Tags[], classes: RoadClasses, leftOut: Tally): number[] {
  // In OpenStreetMap every road has a highway tag.
  const isOsm =
    (!table.has('class') || columnKey(table.heading('class')) === 'highway') &&
    tags.some((own) => classOf(own, classes));
  const whyNoRoad = (own: Tags): string | undefined => {
    if (isFerry(own)) return 'ferry';
    if (isOsm && !own.highway) return 'no highway tag';
    return classOf(own, classes)?.lanes === 0 ? own.highway : undefined;
  };
  return table.rows.filter((row) => {
    const reason = whyNoRoad(tags[row]);
    if (reason) leftOut.add(reason);
    return !reason;
  });
}

function warnOfUnread(table: LineTable, tags: readonly Tags[], rows: readonly number[], log: ImportLog): void {
  const unread = new Tally();
  for (const row of rows) {
    const { lanes = '0', maxspeed = '0' } = tags[row];
    if (Number(lanes) !== 0 && !laneCount(lanes)) unread.add(`${table.heading('lanes')} ${quoted(lanes)}`);
    if (Number(maxspeed) !== 0 && /\d/.test(maxspeed) && !kphOf(maxspeed))
      unread.add(`${table.heading('speed')} ${quoted(maxspeed)}`);
  }
  if (unread.kinds.length > 0) {
    const message = `${table.sheet.file}: the road's class gave the figure in place of ${listed(unread.kinds, 3)}. Write plain numbers.`;
    log.notice('road-figures-unread', message);
  }
}

export function roadsOfLines(table: LineTable, settings: RoadSettings, log: ImportLog): Roads {
  const { classes, year = 0 } = settings;
  const { file, geometries = [] } = table.sheet;
  const tags = tagsOfRows(table);
  const lines = table.rows.map((row) => linesOf(geometries[row]).filter(({ length }) => length > 1));
  const betweenNodes = linesBetweenNodes(table, lines);
  const vertices = betweenNodes ?? linesOnLevels(table, lines);
  const isByDirection = readDirections(table, tags, lines, betweenNodes !== undefined, log);
  const speedUnit = speedUnitOf(table, settings);
  const [rules, guesses] = [new DrivingRules({ speedUnit, year }), new ClassGuesses(classes)];

  const candidates = roadRows(table, tags, classes, rules.leftOut);
  // Points among the lines are signs and barriers.
  const shapeless = candidates.filter(
    (row) => lines[row].length === 0 && geometries[row]?.type !== 'Point' && tags[row].area !== 'yes',
  );
  if (shapeless.length > 0) {
    const message = `${file} has no line in the geometry of ${counted(shapeless.length, 'row')}, so these roads are missing: ${roadsIn(table, shapeless)}. Export the layer again, if they matter.`;
    log.notice('roads-without-lines', message);
  }
  const rows = candidates.filter((row) => lines[row].length > 0);
  warnOfUnread(table, tags, rows, log);
  const lacking = (tag: string): number[] => rows.filter((row) => !tags[row][tag] && !tags[row][`${tag}:forward`]);
  warnOfUnreadColumns(table.sheet, { lanes: lacking('lanes'), speed: lacking('maxspeed') }, log);
  const [closed, capacities] = [closedByLanes(table, rows, log), laneCapacities(table, rows, log)];
  const endsOf = (line: Position[]): string[] => [`${line[0]} ${line.at(-1)}`, `${line.at(-1)} ${line[0]}`];
  const drawn = new Set(rows.map((row) => endsOf(lines[row][0])[0]));

  const [highway, numbered] = [classes.find('secondary'), new Set<string>()];
  const ways = rows.flatMap((row): Way[] => {
    if (closed.has(row)) return [];
    const own = tags[row];
    if (table.looseNumber(row, 'lanes') === 0) own.lanes = undefined;
    const isOneWay = onlySide(own) !== undefined;
    if (isByDirection && !isOneWay) own['lanes:forward'] = own['lanes:backward'] = own.lanes;
    const lanes = laneCount(own.lanes);
    const isDivided = isOneWay && !drawn.has(endsOf(lines[row][0])[1]);
    const filed =
      classOf(own, classes) ??
      guesses.of(table.text(row, 'class'), {
        kph: kphOf(own.maxspeed, speedUnit),
        lanes: lanes && (isOneWay || isByDirection ? lanes : lanes / 2),
        isDivided,
      });
    // TIGER writes "I- 10".
    const name = (listIn(table.text(row, 'name'))[0] ?? '').replace(/^I- (?=\d)/, 'I-');
    const isStreet = filed === classes.fallback && (own.highway === 's1400' || !classOf(own, classes));
    const raised = isStreet && highway?.lanes && isNumberedRoad(name) ? highway : undefined;
    if (raised) numbered.add(name);
    const roadClass = raised ?? filed;
    const driving = rules.read(own, roadClass, name, isDivided);
    if (!driving) return [];
    const aadt = table.optionalNumber(row, 'aadt');
    const way = {
      name,
      roadClass,
      ...driving,
      capacity: capacities.get(row),
      aadt: aadt && (isOneWay || isByDirection ? aadt : aadt / 2),
      layer: layerOf(own),
    };
    return vertices[row].map((line) => ({ ...way, vertices: line }));
  });

  rules.report(log);
  guesses.report(log);
  if (numbered.size > 0)
    log.assume(`Numbered state and farm roads count as secondary roads, not streets: ${listed([...numbered].sort())}.`);
  if (!isByDirection && (table.has('lanes') || table.has('aadt')) && ways.some(({ lanes }) => lanes.every(Boolean)))
    log.assume("A two-way road's lanes and AADT are for both directions together, and were halved.");
  log.assume(
    betweenNodes
      ? `Roads meet at the nodes that ${table.heading('from_node')} and ${table.heading('to_node')} name, and nowhere else.`
      : `Roads meet wherever their lines share a vertex${table.has('from_level') && table.has('to_level') ? ' on the same level' : ''}.`,
  );
  const joined = betweenNodes ? ways : partLayers(mendGaps(file, ways, log), log);
  const distinct = withoutDuplicates(joined, classes, log);
  const barriers = new Set(
    geometries.flatMap((own, row) =>
      own?.type === 'Point' && stopsCars(tags[row], year) ? own.coordinates.join() : [],
    ),
  );
  const isBarrier = ({ point }: Vertex): boolean => barriers.size > 0 && barriers.has(point.join());
  const linked = linkWays(cutAtBarriers(betweenNodes ? distinct : liftFreeways(distinct, log), isBarrier, log));
  // Where the file gives lanes, each line has only its own, however it is driven.
  const isSilent = !isByDirection && !table.has('oneway') && tags.every(({ oneway, lanes }) => !oneway && !lanes);
  const roads = isSilent ? pairCarriageways(linked, joined, classes, log) : linked;
  const ferries = lines.filter((_, row) => isFerry(tags[row])).flat();
  return { ...roads, landings: ferries.flatMap((line) => [line[0], line[line.length - 1]]) };
}
