import type { Feature, Geometry } from 'geojson';
import { sum, sumOf } from '../../base/arrays.js';
import type { Point } from '../../base/geometry/plane.js';
import { polygonsOf } from '../../base/geometry/polygons.js';
import { rowsJson } from '../../formats/write-json.js';
import { arcLines } from '../../model/network/link-lines.js';
import { madeAt } from '../../model/plan/actions.js';
import type { BusReport } from '../../model/plan/bus-plan.js';
import { announcementsOf, type Plan } from '../../model/plan/plan.js';
import { warningLookup } from '../../model/plan/warning-lookup.js';
import { isCohort, zonesNamed } from '../../model/scenario/areas.js';
import { EVACUEE_TYPES, type ScenarioData } from '../../model/scenario/scenario.js';
import { routeHistory } from '../../planning/progress/issued.js';
import { dissolve, wound } from './dissolve.js';

const feature = (geometry: Geometry, properties: Record<string, string | number | null>): Feature => ({
  type: 'Feature',
  properties,
  geometry,
});
const pointAt = (coordinates: Point): Geometry => ({ type: 'Point', coordinates });

function zoneFeatures({ scenario, shapes }: ScenarioData, plan: Plan): Feature[] {
  const find = warningLookup(plan);
  const shelterOf = new Map(plan.assignments.map(({ zone, shelter }) => [zone, shelter]));
  return plan.zones.map(({ zone, name, population, evacuated, left, deadline }, at) => {
    const coordinates = wound(polygonsOf(shapes.zones[at]));
    const warnings = EVACUEE_TYPES.flatMap((type) =>
      plan.periods.map(({ period }) => [`${type}_${period}`, find(zone, type, period)?.warning ?? 0]),
    );
    return feature(coordinates.length > 0 ? { type: 'MultiPolygon', coordinates } : pointAt(scenario.zones[at].point), {
      zone_id: zone,
      name,
      population: population.car + population.transit,
      evacuated: evacuated.car + evacuated.transit,
      left: left.car + left.transit,
      shelter_id: shelterOf.get(zone) ?? null,
      deadline,
      ...Object.fromEntries(warnings),
    });
  });
}

/** A cohort is ordered wherever it is, so it has the whole county's outline. */
function areaFeatures({ scenario, shapes }: ScenarioData, plan: Plan): Feature[] | undefined {
  return plan.decision?.map(({ area, status, triggerFeet, surgeFeet, chance, decideBy }) => {
    const own = zonesNamed(scenario.zones, area);
    const coordinates = dissolve(
      (isCohort(area) ? shapes.zones : own.map((zone) => shapes.zones[zone])).flatMap(polygonsOf),
    );
    const answer = plan.answers?.areas.find((row) => row.area === area);
    const recorded = announcementsOf(plan).findLast((row) => row.area === area && row.issued);
    const geometry: Geometry =
      coordinates.length > 0
        ? { type: 'MultiPolygon', coordinates }
        : { type: 'MultiPoint', coordinates: own.map((zone) => scenario.zones[zone].point) };
    return feature(geometry, {
      area,
      status,
      announced: status === 'ordered' ? 'mandatory' : (recorded?.kind ?? null),
      order_at: answer?.order ?? null,
      out_by: answer?.deadline ?? null,
      decide_by: decideBy,
      people: Math.round(
        sumOf(plan.zones, (row) => (row.area === area ? row.population.car + row.population.transit : 0)),
      ),
      surge_ft: surgeFeet,
      trigger_ft: triggerFeet,
      chance,
      as_of: madeAt(plan),
      exercise: plan.exercise ? 1 : 0,
    });
  });
}

function routeFeatures({ scenario, network, shapes }: ScenarioData, plan: Plan): Feature[] {
  const lineOf = arcLines(network, shapes.links);
  return routeHistory(scenario, network, plan).flatMap(({ zone, period, shelter, minutes, streets, arcs }) => {
    if (arcs.length === 0) return [];
    const coordinates = arcs.flatMap((arc, at) => lineOf(arc).slice(at === 0 ? 0 : 1));
    const properties = {
      zone_id: zone,
      from_period: period,
      shelter_id: shelter,
      minutes,
      streets: streets.join(' > '),
    };
    return feature({ type: 'LineString', coordinates }, properties);
  });
}

/** GeoJSON for QGIS and ArcGIS, with flat attributes. */
export function layerFiles(data: ScenarioData, plan: Plan, buses?: BusReport): [string, string][] {
  const layers: Record<string, Feature[] | undefined> = {
    areas: areaFeatures(data, plan),
    zones: zoneFeatures(data, plan),
    routes: routeFeatures(data, plan),
    shelters: plan.shelters.map(({ shelter, name, carCapacity, arrivals, shortage }, at) =>
      feature(pointAt(data.scenario.shelters[at].point), {
        shelter_id: shelter,
        name,
        car_capacity: carCapacity,
        by_car: sum(plan.roadTest?.destinations[at].needPlace ?? arrivals),
        shortage,
        transit_capacity: data.scenario.shelters[at].transitCapacity,
        by_bus: buses ? sum(buses.shelters[at].arrivals) : null,
      }),
    ),
    pickups: buses?.pickups.map(({ stop, name, point, zones, wanted, carried }) =>
      feature(pointAt(point), {
        stop_id: stop,
        name,
        zones: zones.map(({ zone }) => zone).join('; '),
        wanted,
        carried,
      }),
    ),
  };
  return Object.entries(layers).flatMap(([name, features]): [string, string][] =>
    features ? [[`gis/${name}.geojson`, rowsJson({ type: 'FeatureCollection', features })]] : [],
  );
}
