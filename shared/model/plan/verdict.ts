/** What a road test makes of some orders. */
export interface Verdict {
  cost: number;
  costs: { underWay: number; notSafe: number; early: number };
  /** The part of the cost that queues and late arrivals make. No change of timing, and no finer test, can gain more. */
  congestion: number;
  /** By area: the safe, and with them the riders who found no place, since no timing of an order makes more places. */
  inTime: number[];
  /** All the areas' other people, whom the cost counts. */
  notSafe: number;
  /** The work that its test took. */
  moves: number;
}

/** The verdicts that a search came to, by a key for the orders and the case. */
export type Tried = Readonly<Record<string, Verdict>>;
