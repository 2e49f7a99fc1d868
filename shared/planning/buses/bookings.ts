import { range } from '../../base/arrays.js';
import { Line } from './line.js';
import type { Operation, Trip } from './operation.js';
import type { Service } from './service.js';
import type { Tactics } from './tactics.js';

/** Fewer riders may come than were expected, so once all shelters are booked, buses go on for this much longer. */
const STANDBY = { share: 0.25, busloads: 2 };

/** What the trips so far are expected to leave: the lines at the pickups, and the places at the shelters. */
export class Bookings {
  readonly lines: Line[];
  private readonly booked: Float64Array;
  /** By period, pickup and allotment: its riders not yet booked. */
  private readonly allotted: Float64Array[][];
  /** By pickup: the service under which it was found to have no shelter left. */
  private readonly spentIn: (Service | undefined)[];

  constructor(
    private readonly operation: Operation,
    private readonly tactics: Tactics,
  ) {
    const { services, riders } = operation;
    this.lines = range(riders.length).map((pickup) => new Line(operation, pickup, tactics));
    this.booked = new Float64Array(services[0].places.length);
    const ridersOf = ({ allotments }: Service): Float64Array[] =>
      allotments.map((own) => Float64Array.from(own, (part) => part.riders));
    const byService = new Map([...new Set(services)].map((service) => [service, ridersOf(service)]));
    this.allotted = services.map((service) => byService.get(service) as Float64Array[]);
    this.spentIn = riders.map(() => undefined);
  }

  placesLeft(period: number, shelter: number): number {
    return this.operation.services[period].places[shelter] - this.booked[shelter];
  }

  /**
   * The nearest shelter that is allotted to the pickup and still holds these riders, or else the nearest with room for
   * them, or else the one with the most. -1 if there is none to try.
   */
  shelterFor(period: number, pickup: number, riders: number): number {
    const service = this.operation.services[period];
    if (this.spentIn[pickup] === service) return -1;
    const allotments = service.allotments[pickup];
    const left = this.allotted[period][pickup];
    let most = -1;
    for (let at = 0; at < left.length && this.tactics.keepsAllotments; at++) {
      if (this.placesLeft(period, allotments[at].shelter) < riders) continue;
      if (left[at] >= riders) return allotments[at].shelter;
      if (most < 0 || left[at] > left[most]) most = at;
    }
    if (most >= 0) return allotments[most].shelter;

    for (const shelter of service.nearest[pickup]) {
      const [room, places] = [this.placesLeft(period, shelter), service.places[shelter]];
      if (room >= riders) return shelter;
      const standby = places > 0 ? STANDBY.share * places + STANDBY.busloads * this.operation.settings.seats : 0;
      if (room > -standby && (most < 0 || room > this.placesLeft(period, most))) most = shelter;
    }
    if (most < 0) this.spentIn[pickup] = service;
    return most;
  }

  /** The call, with those of the riders who are expected to have a place. */
  book(pickup: number, minute: number, riders: number, shelter: number): Trip['calls'][number] {
    const period = this.operation.periodAt(minute);
    const placed = Math.max(0, Math.min(riders, this.placesLeft(period, shelter)));
    const allotments = this.operation.services[period].allotments[pickup];
    for (let at = 0; at < allotments.length; at++)
      if (allotments[at].shelter === shelter) this.allotted[period][pickup][at] -= riders;
    this.booked[shelter] += riders;
    this.lines[pickup].book(minute, placed > 0 ? placed : riders);
    return { pickup, minute, riders: placed };
  }
}
