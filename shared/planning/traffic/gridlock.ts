/** The rings of arcs in which each waits for the next. `waitsFor` is by arc, with -1 where it does not wait. */
export function findRings(waitsFor: Int32Array, arcs: Iterable<number>): number[][] {
  const rings: number[][] = [];
  const seenFrom = new Map<number, number>();
  for (const first of arcs) {
    let arc = first;
    for (; waitsFor[arc] >= 0 && !seenFrom.has(arc); arc = waitsFor[arc]) seenFrom.set(arc, first);
    if (waitsFor[arc] < 0 || seenFrom.get(arc) !== first) continue;
    const ring = [arc];
    for (let other = waitsFor[arc]; other !== arc; other = waitsFor[other]) ring.push(other);
    rings.push(ring);
  }
  return rings;
}
