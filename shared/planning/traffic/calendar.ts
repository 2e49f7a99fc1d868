// When each queue is next due. A heap took a third of the road test's time, so this is a calendar queue (Brown, 1988):
// a ring of short slots, each a sorted list. The slots' length changes the speed alone, and never the order.

export const NOTHING_DUE = -1;

const SLOT_SECONDS = { least: 1 / 4096, most: 16 };

export class Calendar {
  /** By item, of which each is due at most once. */
  readonly time: Float64Array;
  private readonly next: Int32Array;
  private readonly first: Int32Array;
  private slotsASecond = 1;
  /** Counted from time 0. Nothing is due in an earlier one. */
  private slot = 0;
  private taken = 0;

  constructor(items: number) {
    this.time = new Float64Array(items);
    this.next = new Int32Array(items);
    this.first = new Int32Array(2 ** (32 - Math.clz32(items))).fill(NOTHING_DUE);
  }

  /** At its `time`. Of items that are due at the same time, the last to be added comes first. */
  add(item: number): void {
    const { first, next, time } = this;
    const at = time[item];
    const slot = Math.floor(at * this.slotsASecond);
    if (slot < this.slot) this.slot = slot;
    const place = slot & (first.length - 1);
    let before = NOTHING_DUE;
    let after = first[place];
    for (; after !== NOTHING_DUE && time[after] < at; after = next[after]) before = after;
    next[item] = after;
    if (before === NOTHING_DUE) first[place] = item;
    else next[before] = item;
  }

  /** Removes the first item, if it is due before `end`. */
  takeBefore(end: number): number {
    const { first, time, slotsASecond } = this;
    const last = Math.floor(end * slotsASecond);
    for (let slot = this.slot; slot <= last; slot++) {
      const place = slot & (first.length - 1);
      const item = first[place];
      if (item === NOTHING_DUE || time[item] * slotsASecond >= slot + 1) continue;
      this.slot = slot;
      if (time[item] >= end) return NOTHING_DUE;
      first[place] = this.next[item];
      this.taken++;
      return item;
    }
    if (last > this.slot) this.slot = last;
    return NOTHING_DUE;
  }

  clear(): void {
    this.first.fill(NOTHING_DUE);
  }

  /** Keeps about one item to a slot, going by those taken in the `seconds` since the last call. */
  fit(seconds: number): void {
    const pace = Math.min(1 / SLOT_SECONDS.least, Math.max(1 / SLOT_SECONDS.most, (2 * this.taken) / seconds));
    this.taken = 0;
    const { first, next, slotsASecond } = this;
    if (pace < 2 * slotsASecond && pace > slotsASecond / 4) return;
    const items: number[] = [];
    for (let place = 0; place < first.length; place++)
      for (let item = first[place]; item !== NOTHING_DUE; item = next[item]) items.push(item);
    this.clear();
    this.slotsASecond = pace;
    this.slot = Math.floor((this.slot / slotsASecond) * pace);
    for (const item of items.reverse()) this.add(item);
  }
}
