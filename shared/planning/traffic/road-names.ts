import { maxBy } from '../../base/arrays.js';
import { linkOf, nodePoint, planeOf, roadName } from '../../model/network/network.js';
import type { Region } from '../progress/region.js';

/** Names an arc's road. One that has no name, and meets no named street, is known by the nearest shelter or exit. */
export function roadNamer({ network, scenario }: Region): (arc: number) => string {
  const plane = planeOf(network);
  const names = new Map<number, string>();
  return (arc) => {
    const link = linkOf(arc);
    if (!names.has(link)) {
      const point = nodePoint(network, network.links.to[link]);
      const nearest = (): string => maxBy(scenario.shelters, (own) => -plane.distance(point, own.point)).name;
      const name = roadName(network, link);
      names.set(link, name === 'unnamed road' ? `${name} near ${nearest()}` : name);
    }
    return names.get(link) as string;
  };
}
