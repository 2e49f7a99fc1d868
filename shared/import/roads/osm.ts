import { refuse } from '../../base/errors.js';
import { isLonLat } from '../../base/geometry/plane.js';
import { counted, percent } from '../../base/wording.js';
import { quoted } from '../../formats/findings.js';
import { roundedPoint } from '../layers/projection.js';
import type { ImportLog } from '../log.js';
import { stopsCars } from './access.js';
import type { OsmData } from './osm-files.js';
import { bannedTurnsOfOsm } from './osm-turns.js';
import type { RoadSettings } from './road-classes.js';
import type { Roads } from './roads.js';
import { DrivingRules } from './tags.js';
import { cutAtBarriers, linkWays, type Vertex, type Way, withoutDuplicates } from './ways.js';

/** An extract's edge cuts fewer of its ways than this. */
const CUT_SHARE = 0.2;

function checkWhole(file: string, { ways, points, remark }: OsmData): void {
  if (remark && /error|timed? ?out|out of memory/i.test(remark)) {
    const message = `The download was cut short, so roads are missing. The server says ${quoted(remark.trim())}. Ask for a smaller area or a longer timeout.`;
    refuse(file, message);
  }
  if (ways.length > 0 && points.size === 0)
    refuse(file, 'Its ways have no nodes, and so no place. End the Overpass query with "out geom;".');
}

export function roadsOfOsm(file: string, data: OsmData, settings: RoadSettings, log: ImportLog): Roads {
  checkWhole(file, data);
  const { classes, speedUnit, year = 0 } = settings;
  const { points, barriers } = data;
  const rules = new DrivingRules(settings);
  let [driven, cut] = [0, 0];
  const ways = data.ways.flatMap(({ id, refs, tags }): Way[] => {
    const roadClass = classes.find(tags.highway ?? '');
    if (!roadClass?.lanes) {
      rules.leftOut.add(tags.highway ?? 'ferry');
      return [];
    }
    const name = tags.name ?? tags.ref ?? '';
    const driving = rules.read(tags, roadClass, name);
    if (!driving) return [];
    // An extract may lack the nodes beyond its edge. The way is cut there, never joined across the gap.
    const runs: Vertex[][] = [[]];
    for (const ref of refs) {
      const point = points.get(ref);
      if (point && isLonLat(point)) runs[runs.length - 1].push({ key: String(ref), point: roundedPoint(point) });
      else runs.push([]);
    }
    driven++;
    if (runs.length > 1) cut++;
    return runs.map((vertices) => ({ name, roadClass, ...driving, vertices, osmWay: id }));
  });

  rules.report(log);
  if (cut > 0) log.assume(`Cut where the file lacks their nodes: ${counted(cut, 'way')}.`);
  if (cut > CUT_SHARE * driven) {
    const message = `${file} lacks nodes of ${percent(cut / driven, 0)} of its roads, which were cut there. It may be incomplete: download it again with whole ways.`;
    log.notice('nodes-missing', message);
  }
  log.assume(
    `A two-way road's lanes tag is halved, lanes for buses or car pools are not counted, and cars drive at the speed limit${speedUnit === 'mph' ? ', in mph where it names no unit, as --speed-unit says' : ''}.`,
  );
  const isBarrier = ({ key }: Vertex): boolean => barriers.has(key) && stopsCars(barriers.get(key) ?? {}, year);
  const roads = linkWays(cutAtBarriers(withoutDuplicates(ways, classes, log), isBarrier, log));
  const landings = data.ways.flatMap(({ refs, tags }) =>
    tags.route === 'ferry' ? [refs[0], refs[refs.length - 1]] : [],
  );
  return {
    ...roads,
    bannedTurns: bannedTurnsOfOsm(file, data.restrictions, roads, year, log),
    landings: landings.map((ref) => points.get(ref)).filter((point) => point !== undefined),
  };
}
