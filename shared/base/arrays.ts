export function range(length: number): number[] {
  return filled(Math.max(0, Math.trunc(length) || 0), 0).map((_, index) => index);
}

export function filled<Item>(length: number, value: Item): Item[] {
  return new Array<Item>(length).fill(value);
}

export function sum(values: Iterable<number>): number {
  let total = 0;
  for (const value of values) total += value;
  return total;
}

export function sumOf<Item>(items: readonly Item[], amount: (item: Item, index: number) => number): number {
  let total = 0;
  for (let index = 0; index < items.length; index++) total += amount(items[index], index);
  return total;
}

export function meanOf<Item>(items: readonly Item[], value: (item: Item) => number): number {
  return sumOf(items, value) / items.length;
}

/** The first item with the highest score. The list must not be empty. */
export function maxBy<Item>(items: readonly Item[], score: (item: Item) => number): Item {
  let best = items[0];
  let highest = -Infinity;
  for (const item of items) {
    const value = score(item);
    if (value > highest) [best, highest] = [item, value];
  }
  return best;
}

/** Null if none of the times is known and finite. */
export function earliestOf(times: readonly (number | null)[]): number | null {
  const first = times.reduce<number>((least, time) => Math.min(least, time ?? Infinity), Infinity);
  return first < Infinity ? first : null;
}

export function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

export function indexById(items: readonly { id: string }[]): Map<string, number> {
  return new Map(items.map(({ id }, index) => [id, index]));
}

/** A comparison that puts "update 10" after "update 9", the same in every locale. */
export function inNumberOrder(a: string, b: string): number {
  const padded = (name: string): string => name.replace(/\d+/g, (digits) => digits.padStart(20, '0'));
  return padded(a) < padded(b) ? -1 : 1;
}
