import { groupBy, maxBy, sumOf } from '../../base/arrays.js';
import { HOUR_MS, localLabel } from '../../base/clock.js';
import { areaOf, polygonsOf } from '../../base/geometry/polygons.js';
import { arcLines } from '../../model/network/link-lines.js';
import { linkOf } from '../../model/network/network.js';
import type { BusReport } from '../../model/plan/bus-plan.js';
import type { Plan, Traffic } from '../../model/plan/plan.js';
import { warningLookup } from '../../model/plan/warning-lookup.js';
import { areasOf, areasToEvacuate, shoreAreaOf } from '../../model/scenario/areas.js';
import { byType, type ScenarioData } from '../../model/scenario/scenario.js';
import type { Tested } from '../../planning/plan/test-plan.js';
import { routeHistory } from '../../planning/progress/issued.js';
import { roadPeriods } from '../../planning/traffic/road-test.js';
import type { ReportData, ZoneData } from './data.js';
import { Projection, stretched } from './projection.js';
import type { Kit } from './trial/kit.js';

const HIGHEST_PERCENT = 999;
const NAUTICAL_MILE_METERS = 1852;
const [ROADS_LISTED, SPOTS_A_ROAD] = [300, 12];

export interface Findings {
  plan: Plan;
  tested: Tested;
  traffic: Traffic;
  kit: Kit;
  buses?: BusReport;
  draftCounts: readonly number[];
}

function loadsOf({ arcs, room, load, allWarningsLoad }: Traffic): ReportData['loads'] {
  // Rounded up, so that any overload shows as over 100.
  const percentOf = (people: number, places: number): number =>
    people < 1e-6 ? 0 : Math.min(HIGHEST_PERCENT, Math.max(1, Math.ceil((100 * people) / places - 1e-4)));
  const peak = (loads: number[][], at: number): number =>
    Math.max(...room.map((own, period) => percentOf(loads[period][at], own[at])));
  return arcs.map((arc, at) => ({ arc, planned: peak(load, at), allWarnings: peak(allWarningsLoad, at) }));
}

function zonesOf(
  { scenario, network, shapes }: ScenarioData,
  { plan, tested, buses }: Findings,
  { place, pack }: Projection,
  areas: readonly string[],
): ZoneData[] {
  const find = warningLookup(plan);
  const routesOf = groupBy(routeHistory(scenario, network, plan), ({ zone }) => zone);
  const shelterNames = new Map(scenario.shelters.map(({ id, name }) => [id, name]));
  const pickupNames = new Map(
    buses?.pickups.flatMap(({ name, zones }) => zones.map(({ zone }) => [zone, name] as const)),
  );
  const start = Date.parse(plan.periods[0].start);
  return plan.zones.map(({ zone, name, population, adjustments, deadline, chance }, at) => {
    const area = areas.indexOf(scenario.zones[at].area as string);
    const [, hours] = tested.figures.zones[at].clearanceHours;
    return {
      id: zone,
      name,
      area: area < 0 ? undefined : area,
      at: place(scenario.zones[at].point),
      rings: polygonsOf(shapes.zones[at]).flat().map(pack),
      people: byType((type) => Math.round(population[type])),
      warnings: byType((type) => plan.periods.map(({ period }) => find(zone, type, period)?.warning ?? 0)),
      remaining: byType((type) => {
        let remaining = population[type];
        return plan.periods.map(({ period }) => {
          for (const count of adjustments)
            if (count.period === period && count.type === type) remaining += count.people;
          remaining -= find(zone, type, period)?.evacuees ?? 0;
          return Math.max(0, Math.round(remaining));
        });
      }),
      routes: (routesOf.get(zone) ?? []).map(({ period, shelter, minutes, streets, arcs }) => ({
        period,
        shelter: shelterNames.get(shelter ?? '') ?? null,
        minutes: Math.round(minutes),
        streets,
        arcs,
      })),
      pickup: pickupNames.get(zone) ?? null,
      deadline: deadline && localLabel(deadline, plan.timeZone),
      chance,
      cleared: hours ? localLabel(start + hours * HOUR_MS, plan.timeZone) : null,
    };
  });
}

export function buildReportData(data: ScenarioData, findings: Findings): ReportData {
  const { scenario, network, shapes } = data;
  const { plan, tested, traffic, kit, buses, draftCounts } = findings;
  const { answers, storm, timeZone } = plan;
  const projection = new Projection(data);
  const { place, pack } = projection;
  const lineOf = arcLines(network, shapes.links);
  const areas = [...new Set([...areasToEvacuate(scenario), ...areasOf(scenario.zones)])];
  const zones = zonesOf(data, findings, projection, areas);
  const trafficOn = ([arc, cars]: [number, number]): number => cars * network.links.meters[linkOf(arc)];
  const periods = kit.periods.map(({ updates }) => ({ routes: [], updates }));
  const conditions = roadPeriods(kit.region, periods).map((own) => own.conditions);
  const lastIssued = plan.periods.findLastIndex(({ issued }) => issued);

  return {
    timeZone,
    origin: projection.origin,
    periods: plan.periods.map(({ start, end, issued, evacuated }, at) => ({
      label: localLabel(start, timeZone),
      endLabel: localLabel(end, timeZone),
      start: Date.parse(start),
      end: Date.parse(end),
      issued,
      out: Math.round(evacuated.car + evacuated.transit),
      drafts: draftCounts[at],
      closed: [...conditions[at].closedArcs],
    })),
    current: Math.max(0, lastIssued),
    zones,
    shore: areas.indexOf(shoreAreaOf(scenario)),
    areas: areas.map((name, area) => {
      const own = [...zones.keys()].filter((zone) => zones[zone].area === area);
      const [x, y] = [0, 1].map((axis) => sumOf(own, (zone) => zones[zone].at[axis]) / own.length);
      const sizeOf = (zone: number): number => areaOf(polygonsOf(shapes.zones[zone]));
      const roomy = own.toSorted((a, b) => sizeOf(b) - sizeOf(a)).slice(0, Math.ceil(own.length / 3));
      const { at } = zones[maxBy(roomy, (zone) => -Math.hypot(zones[zone].at[0] - x, zones[zone].at[1] - y))];
      return { name, at, status: plan.decision?.find((call) => call.area === name)?.status };
    }),
    orders: kit.ordered?.orders,
    streets: network.links.id.map((_, link) => pack(lineOf(2 * link))),
    roads: kit.roads.slice(0, ROADS_LISTED).map(({ name, arcs }) => ({
      name,
      arcs: arcs.map(([arc]) => arc),
      spots: arcs
        .filter(([arc]) => network.links.name[linkOf(arc)] === name)
        .sort((a, b) => trafficOn(b) - trafficOn(a))
        .slice(0, SPOTS_A_ROAD)
        .map(([arc]) => arc),
    })),
    loads: answers ? [] : loadsOf(traffic),
    shelters: scenario.shelters.map(({ name, point }, at) => {
      const { carCapacity, closed } = conditions[conditions.length - 1].shelters[at];
      return { name, at: place(point), places: carCapacity, closed };
    }),
    pickups: buses?.pickups.map(({ name, point }) => ({ name, at: place(point) })) ?? [],
    stops: buses ? shapes.stops.map(({ point }) => place(point)) : [],
    storm: storm?.track && {
      track: storm.track.map(({ time, lon, lat, radii }) => ({
        time: Date.parse(time),
        at: place([lon, lat]),
        radii: radii?.map((miles) => stretched(miles * NAUTICAL_MILE_METERS, lat)) ?? null,
      })),
    },
    playback: tested.playback,
    published: {
      safe: plan.safe as number,
      setOut: plan.evacuated - (plan.foundAtHome ?? 0),
      cleared: tested.figures.clearance,
      late: tested.drivers.late,
      personHours: tested.figures.personHours,
      queue: tested.figures.queues[0] ?? null,
      safeByArea: answers?.areas.map(({ safe }) => safe),
    },
    expected: answers && {
      turnout: answers.expected.turnout,
      safe: answers.expected.safe,
      setOut: answers.expected.setOut,
      cleared: answers.expected.clearance,
    },
  };
}
