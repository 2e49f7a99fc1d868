import type { Queues } from './queues.js';
import { CAR_METERS } from './road-map.js';

/** A jam on one of the network's arcs. The cars include those that wait to enter it. */
export interface Jam {
  arc: number;
  cars: number;
  /** Without the through traffic. */
  ownCars: number;
  meters: number;
  /** The share of the arc that it fills. */
  share: number;
}

/** Where one simulated road stands for several arcs, its queue fills them from the far end. */
export function jamsOf(queues: Queues, now: number, metersOf: (arc: number) => number): Jam[] {
  const { arcs } = queues;
  const found: Jam[] = [];
  const held = queues.inUse().filter((queue) => queues.waited(queue, now) > 0);
  for (const road of new Set(held.map((queue) => queue % arcs).sort((a, b) => a - b))) {
    const [onRoad, waiting] = [queues.jammedCars(road, now), queues.jammedCars(arcs + road, now)];
    const own = (queues.jammedCars(road, now, 'own') + queues.jammedCars(arcs + road, now, 'own')) / (onRoad + waiting);
    const parts = queues.partsOf(road);
    const carsAMeter = queues.lanes[road] / CAR_METERS;
    let left = onRoad;
    for (let at = parts.length - 1; at >= 0; at--) {
      const arc = parts[at];
      const room = parts.length > 1 ? metersOf(arc) * carsAMeter : queues.storage[road];
      const here = at === 0 ? left : Math.min(left, room);
      const cars = here + (at === 0 ? waiting : 0);
      left -= here;
      const meters = Math.min(metersOf(arc), (here * CAR_METERS) / queues.lanes[road]);
      if (cars > 0) found.push({ arc, cars, ownCars: cars * own, meters, share: room > 0 ? here / room : 1 });
    }
  }
  return found;
}
