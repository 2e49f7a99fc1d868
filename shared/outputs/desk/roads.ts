import { polygonsOf } from '../../base/geometry/polygons.js';
import { arcLines } from '../../model/network/link-lines.js';
import { arcsOf } from '../../model/network/network.js';
import { shoreAreaOf } from '../../model/scenario/areas.js';
import type { ScenarioData } from '../../model/scenario/scenario.js';
import type { Conditions } from '../../model/updates/conditions.js';
import { Projection, stretched } from '../report/projection.js';
import type { DeskRoads } from './state.js';

const MOST_PLACES = 80;

/** Every road, to be clicked: the briefing's map knows only those that the plan's cars took. */
export function roadsFor(data: ScenarioData, { closedArcs, lanes }: Conditions): DeskRoads {
  const { network, shapes, scenario } = data;
  const { zones, shelters, settings, geographic } = scenario;
  const shore = shoreAreaOf(scenario);
  // A tract's number tells nobody where a road is.
  const named = zones.filter((zone) => zone.name !== zone.id && !/\d/.test(zone.name) && !zone.cohort);
  const { id, name, from, to } = network.links;
  const [{ pack, place }, lineOf] = [new Projection(data), arcLines(network, shapes.links)];
  const stateOf = (link: number): DeskRoads['links'][number]['state'] => {
    const arcs = arcsOf(network, link);
    if (arcs.some((arc) => lanes(arc) > 0 && lanes(arc) !== network.links.lanes[link])) return 'changed';
    return arcs.some((arc) => closedArcs.has(arc)) ? 'closed' : undefined;
  };
  return {
    links: id.map((own, link) => ({
      id: own,
      name: name[link],
      from: from[link],
      to: to[link],
      line: pack(lineOf(2 * link)),
      state: stateOf(link),
    })),
    zones: shapes.zones.flatMap((shape, zone) =>
      polygonsOf(shape).map(([outer]) => ({ ring: pack(outer), isShore: zones[zone].area === shore })),
    ),
    places: [...shelters, ...named.sort((a, b) => b.population - a.population)]
      .slice(0, MOST_PLACES)
      .map((spot) => ({ name: spot.name, at: place(spot.point) })),
    meters: geographic ? 1e6 / stretched(1e6, zones[0].point[1]) : 1,
    timeZone: settings.timeZone,
  };
}
