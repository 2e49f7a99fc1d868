import { meanOf } from '../../base/arrays.js';
import type { Fates } from '../../model/plan/bus-plan.js';
import { PLACE_TOLERANCE } from '../shelters/assignment.js';
import type { Operation, Trip } from './operation.js';
import type { Service } from './service.js';
import type { Witness } from './simulate.js';

/** One zone's riders. */
export interface Party {
  zone: number;
  /** By period. */
  riders: number[];
  /** The minute by which they must be in, no later than the end of the last period. */
  deadline: number;
}

/** Gives each rider of one replication a fate. Those who came to a pickup in a period are a fair mix of its zones. */
export class FateCount implements Witness {
  readonly fates: Fates = { safe: 0, onTheRoad: 0, waiting: 0, noPlace: 0, cutOff: 0 };
  readonly safeByZone = new Map<number, number>();
  private readonly taken: Float64Array;
  /** By service and shelter: the minute in which its last place went. */
  private readonly fullFrom: Map<Service, number[]>;
  /** By service and pickup. */
  private readonly isReached: Map<Service, boolean[]>;

  constructor(
    private readonly operation: Operation,
    /** By pickup. */
    private readonly parties: readonly Party[][],
  ) {
    const services = [...new Set(operation.services)];
    this.taken = new Float64Array(services[0].places.length);
    this.fullFrom = new Map(services.map((own) => [own, own.places.map((places) => (places > 0 ? Infinity : 0))]));
    const reaches = ({ nearest, fromShelter }: Service): boolean[] =>
      nearest.map((shelters, pickup) => shelters.length > 0 && fromShelter.some((drives) => drives[pickup] < Infinity));
    this.isReached = new Map(services.map((own) => [own, reaches(own)]));
  }

  boarded(pickup: number, came: number, minute: number, people: number, { shelter, arrives }: Trip): void {
    const period = this.operation.periodAt(came);
    const all = this.operation.riders[pickup][period];
    for (const { zone, riders, deadline } of this.parties[pickup]) {
      const share = (people * riders[period]) / all;
      if (arrives <= deadline) {
        this.fates.safe += share;
        this.safeByZone.set(zone, (this.safeByZone.get(zone) ?? 0) + share);
      } else if (minute < deadline) this.fates.onTheRoad += share;
      else this.fates.waiting += share;
    }
    this.taken[shelter] += people;
    for (const [{ places }, fullFrom] of this.fullFrom)
      if (this.taken[shelter] >= places[shelter] - PLACE_TOLERANCE)
        fullFrom[shelter] = Math.min(fullFrom[shelter], minute);
  }

  leftBehind(pickup: number, left: number, people: number): void {
    const { operation } = this;
    const minute = Math.max(0, Math.min(left, operation.closes[pickup] - 1));
    const service = operation.services[operation.periodAt(minute)];
    const fullFrom = this.fullFrom.get(service) as number[];
    if (!this.isReached.get(service)?.[pickup]) this.fates.cutOff += people;
    else if (service.nearest[pickup].every((shelter) => fullFrom[shelter] <= minute)) this.fates.noPlace += people;
    else this.fates.waiting += people;
  }
}

/** The means over the replications. `unserved` riders have no pickup. */
export function meanFates(counts: readonly FateCount[], unserved: number): Fates {
  const mean = (fate: keyof Fates): number => meanOf(counts, ({ fates }) => fates[fate]);
  return {
    safe: mean('safe'),
    onTheRoad: mean('onTheRoad'),
    waiting: mean('waiting'),
    noPlace: mean('noPlace'),
    cutOff: mean('cutOff') + unserved,
  };
}
