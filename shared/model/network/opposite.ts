import { headOf, linkOf, type Network, nodePoint, planeOf, tailOf } from './network.js';

/** The two halves of a divided road are no farther apart than this. */
const WIDEST_MEDIAN_METERS = 150;
const LEAST_ALIGNMENT = 0.8;

/** The arc that carries a road's traffic the other way, if it has one. A divided road's lies beside it. */
export function oppositeArc(network: Network, arc: number): number | undefined {
  const { links } = network;
  const link = linkOf(arc);
  if (!links.directed[link]) return arc ^ 1;
  const twin = links.from.findIndex((from, other) => from === links.to[link] && links.to[other] === links.from[link]);
  if (twin >= 0) return 2 * twin;

  const plane = planeOf(network);
  const chordOf = (own: number): number[] =>
    [tailOf(network, own), headOf(network, own)].flatMap((node) => nodePoint(network, node));
  const [x0, y0, x1, y1] = chordOf(arc);
  const [x, y] = [(x0 + x1) / 2, (y0 + y1) / 2];
  let [nearest, least]: [number | undefined, number] = [undefined, WIDEST_MEDIAN_METERS];
  for (let other = 0; other < links.id.length; other++) {
    if (
      !links.directed[other] ||
      links.name[other] !== links.name[link] ||
      links.facilityType[other] !== links.facilityType[link]
    )
      continue;
    const [a, b, c, d] = chordOf(2 * other);
    const squared = (c - a) ** 2 + (d - b) ** 2;
    const alignment =
      -((c - a) * (x1 - x0) + (d - b) * (y1 - y0)) / Math.sqrt(squared * ((x1 - x0) ** 2 + (y1 - y0) ** 2));
    if (!(alignment > LEAST_ALIGNMENT)) continue;
    const along = Math.min(1, Math.max(0, ((x - a) * (c - a) + (y - b) * (d - b)) / squared));
    const meters = plane.distance([x, y], [a + along * (c - a), b + along * (d - b)]);
    if (meters < least) [nearest, least] = [2 * other, meters];
  }
  return nearest;
}
