import { groupBy, sumOf } from '../../base/arrays.js';
import { linkOf } from '../../model/network/network.js';
import type { QueueRow, RoadTestFigures } from '../../model/plan/road-test.js';
import type { Region } from '../progress/region.js';
import type { Driven } from './drive.js';
import { jamsOf } from './jams.js';
import type { Queues } from './queues.js';
import { roadNamer } from './road-names.js';
import { timeAt } from './times.js';

const ROWS_KEPT = 20;

interface Street {
  arcs: number[];
  meters: number;
  cars: number;
  seconds: number;
  carSeconds: number;
  from: number;
  until: number;
}

const NO_JAM = { arcs: [], meters: 0, cars: 0, seconds: 0, carSeconds: 0 };

/** Watches a drive, and keeps the jams of each street. */
export class QueueLog {
  private readonly streets = new Map<string, Street>();
  private lastSeen = 0;

  private readonly nameOf: (arc: number) => string;
  private readonly metersOf: (arc: number) => number;

  constructor(private readonly region: Region) {
    this.nameOf = roadNamer(region);
    this.metersOf = (arc) => region.network.links.meters[linkOf(arc)];
  }

  readonly watch = (queues: Queues, now: number): void => {
    const jams = jamsOf(queues, now, this.metersOf);
    const elapsed = now - this.lastSeen;
    this.lastSeen = now;
    for (const [name, own] of groupBy(jams, ({ arc }) => this.nameOf(arc))) {
      const street = this.streets.get(name) ?? { ...NO_JAM, from: now - elapsed, until: now };
      this.streets.set(name, street);
      const [meters, cars] = [sumOf(own, (queue) => queue.meters), sumOf(own, (queue) => queue.cars)];
      if (meters >= street.meters) [street.meters, street.arcs] = [meters, own.map(({ arc }) => arc)];
      street.cars = Math.max(street.cars, cars);
      street.seconds += elapsed;
      street.carSeconds += sumOf(own, (queue) => queue.ownCars) * elapsed;
      street.until = now;
    }
  };

  worst(): QueueRow[] {
    const { network, scenario } = this.region;
    return [...this.streets]
      .sort(([, a], [, b]) => b.carSeconds - a.carSeconds)
      .slice(0, ROWS_KEPT)
      .map(([street, { arcs, meters, cars, seconds, carSeconds, from, until }]) => ({
        street,
        links: [...new Set(arcs.map((arc) => network.links.id[linkOf(arc)]))],
        meters,
        cars,
        hours: seconds / 3600,
        from: timeAt(scenario.settings, from),
        until: timeAt(scenario.settings, until),
        personHours: (carSeconds * scenario.settings.personsPerVehicle) / 3600,
      }));
  }
}

export function gridlockRows(region: Region, { gridlocks }: Driven): RoadTestFigures['gridlocks'] {
  const nameOf = roadNamer(region);
  const streetsOf = (arcs: readonly number[]): string[] => [...new Set(arcs.map(nameOf))].sort();
  return [...groupBy(gridlocks, ({ arcs }) => JSON.stringify(streetsOf(arcs))).values()].map((own) => ({
    streets: streetsOf(own[0].arcs),
    first: timeAt(region.scenario.settings, own[0].seconds),
    times: own.length,
  }));
}
