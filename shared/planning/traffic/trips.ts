import { filled, groupBy } from '../../base/arrays.js';
import { linkOf } from '../../model/network/network.js';
import type { Trips } from '../../model/plan/road-test.js';
import type { Region } from '../progress/region.js';
import type { Outcome } from './road-test.js';

const LONGEST_STEP_SECONDS = 900;

/** The trips as they were driven, for another simulator to replay. Cars that never arrive have no route, and are left out. */
export function tripsOf({ scenario, network }: Region, { drive, driven, drivers }: Outcome): Trips {
  const { flow, cars, setOut, arrived, origin, path, shelter } = driven;
  const stepSeconds = drive.periodSeconds / Math.ceil(drive.periodSeconds / LONGEST_STEP_SECONDS);
  const done = [...cars.keys()].filter((platoon) => arrived[platoon] < Infinity);
  const zoneOf = (platoon: number): number => drive.flows[flow[platoon]].zone;

  const routes = [
    ...groupBy(
      done,
      (platoon) => `${zoneOf(platoon)} ${origin[platoon]} ${path[platoon]} ${shelter[platoon]}`,
    ).values(),
  ].map((own) => {
    const departures = new Map<number, number>();
    for (const platoon of own) {
      const step = Math.floor(setOut[platoon] / stepSeconds);
      departures.set(step, (departures.get(step) ?? 0) + cars[platoon]);
    }
    const { id, starts } = scenario.zones[zoneOf(own[0])];
    return {
      zone: id,
      ...(starts && { from: network.nodes.id[origin[own[0]]] }),
      to: scenario.shelters[shelter[own[0]]].id,
      links: driven.arcsOf(path[own[0]]).map((arc) => network.links.id[linkOf(arc)]),
      departures: [...departures],
    };
  });

  const stepOf = (platoon: number): number => Math.max(0, Math.ceil(arrived[platoon] / stepSeconds) - 1);
  const totals = filled(1 + done.reduce((last, platoon) => Math.max(last, stepOf(platoon)), 0), 0);
  for (const platoon of done) totals[stepOf(platoon)] += cars[platoon];
  for (let step = 1; step < totals.length; step++) totals[step] += totals[step - 1];
  return {
    version: 1,
    stepMinutes: stepSeconds / 60,
    vehicleHours: drivers.personHours / scenario.settings.personsPerVehicle,
    routes,
    arrived: totals,
  };
}
