import { createHash } from 'node:crypto';
import { isDeepStrictEqual } from 'node:util';
import { groupBy } from '../../base/arrays.js';
import { HOUR_MS, localIso } from '../../base/clock.js';
import type { AlertMessage, Order } from '../../model/plan/alert-order.js';
import type { Plan } from '../../model/plan/plan.js';
import type { Directions } from './directions.js';
import { LONGEST_ORDER_MS } from './orders.js';

const LASTS_MS = { lifted: HOUR_MS, shelter: 6 * HOUR_MS };

export interface Drafting {
  plan: Plan;
  sender: string;
  directions: Directions;
  asPlanned: Directions;
  /** The identifiers of the drafts that an operator has dropped. */
  dropped: ReadonlySet<string>;
  /** Zones in groups that one message's polygons can cover, the most populous of each first. */
  split(zones: readonly string[]): string[][];
}

export type Content = Pick<
  AlertMessage,
  'type' | 'audience' | 'zones' | 'area' | 'directions' | 'references' | 'change' | 'says'
>;

/** A plan's messages in time. One that is drafted never changes: a later one amends it. */
export class Timeline {
  private readonly deadlines: Map<string, number>;
  private readonly periodEnds: number[];
  private readonly ended = new Set<string>();

  constructor(
    private readonly drafting: Drafting,
    readonly messages: AlertMessage[],
  ) {
    const { zones, periods } = drafting.plan;
    this.deadlines = new Map(zones.map(({ zone, deadline }) => [zone, deadline ? Date.parse(deadline) : Infinity]));
    this.periodEnds = periods.map(({ end }) => Date.parse(end));
  }

  /** The messages that no other has taken the place of, expired ones too. */
  latest(): AlertMessage[] {
    const amended = new Set(this.messages.flatMap(({ references }) => references));
    return this.messages.filter(({ identifier }) => !amended.has(identifier) && !this.ended.has(identifier));
  }

  isDropped({ identifier }: AlertMessage): boolean {
    return this.drafting.dropped.has(identifier);
  }

  sinceLifting(area: string): AlertMessage[] {
    return this.messages.filter((message) => message.area === area && !this.ended.has(message.identifier));
  }

  /** Ends an area's messages up to `until`, and tells of the lifting, unless that was done or a new order has followed. */
  lift(area: string, zones: string[], time: number, until: number): void {
    const ending = this.sinceLifting(area).filter(({ sent, says }) => says === 'lifted' || Date.parse(sent) <= until);
    const references = this.relatedTo(ending, time);
    if (ending.at(-1)?.says !== 'lifted' && (references.length > 0 || until === Infinity)) {
      const type = references.length > 0 ? 'Cancel' : 'Alert';
      ending.push(
        this.add({ type, says: 'lifted', audience: 'everyone', zones, area, directions: [], references }, time, time),
      );
    }
    for (const { identifier } of ending) this.ended.add(identifier);
  }

  /** Those who are ordered out for some periods are to leave by the end of them. */
  order({ period, audience, expires, zones: all }: Order): void {
    const { plan, split, directions } = this.drafting;
    for (const zones of split(all)) {
      const content = { audience, zones, directions: directions(zones, audience, period), references: [] };
      this.add({ type: 'Alert', ...content }, Date.parse(plan.periods[period - 1].start), Date.parse(expires));
    }
  }

  /** Amends every message to zones that stands at this time, and whose route or time to leave the plan has changed. */
  amend(time: number): void {
    for (const message of this.latest()) {
      const stands =
        message.type !== 'Cancel' && Date.parse(message.sent) <= time && Date.parse(message.expires) > time;
      if (stands && message.area === undefined) this.amendOne(message, time);
    }
  }

  private amendOne(message: AlertMessage, time: number): void {
    const { audience, zones: all } = message;
    const promised = Date.parse(message.leaveBy);
    const leaveByOf = (zone: string): number =>
      this.deadlineOf([zone]) < promised ? this.lastTimeToLeave([zone], time) : promised;
    const directionsOf = (zones: string[]): string[] => this.drafting.directions(zones, audience, this.periodAt(time));
    const groups = groupBy(all, (zone) => Math.max(time, leaveByOf(zone)));
    if (message.says === 'shelter' && groups.has(time)) return;
    if (groups.size === 1 && groups.has(promised) && isDeepStrictEqual(directionsOf(all), message.directions)) return;

    const common = { audience, references: this.relatedTo([message], time) };
    for (const [leaveBy, own] of [...groups].sort(([a], [b]) => b - a)) {
      for (const zones of this.drafting.split(own)) {
        const isRerouted = directionsOf(zones).some((line) => !message.directions.includes(line));
        const content: Content =
          leaveBy === time
            ? // A Cancel would only stop the broadcast, and no phone would show it.
              { type: 'Update', says: 'shelter', ...common, zones, directions: [] }
            : { type: 'Update', ...common, zones, directions: directionsOf(zones) };
        if (!content.says && (isRerouted || leaveBy !== promised)) content.change = isRerouted ? 'route' : 'time';
        this.add(content, time, leaveBy);
      }
    }
  }

  /** IPAWS asks for every related message that has not expired. */
  relatedTo(messages: readonly AlertMessage[], time: number): string[] {
    const related = new Set(messages.flatMap(({ references, identifier }) => [...references, identifier]));
    return this.messages
      .filter(
        (message) => related.has(message.identifier) && Date.parse(message.expires) > time && !this.isDropped(message),
      )
      .map(({ identifier }) => identifier);
  }

  /** Infinity where no winds are expected. */
  windDeadlineOf(zones: readonly string[]): number {
    return zones.reduce((first, zone) => Math.min(first, this.deadlines.get(zone) ?? Infinity), Infinity);
  }

  deadlineOf(zones: readonly string[]): number {
    return Math.min(this.windDeadlineOf(zones), this.periodEnds[this.periodEnds.length - 1]);
  }

  /** The end of the last period before the deadline, where there is one: a forecast's small shifts then change no text. */
  lastTimeToLeave(zones: readonly string[], after: number): number {
    const deadline = this.deadlineOf(zones);
    return this.periodEnds.findLast((end) => end > after && end <= deadline) ?? deadline;
  }

  private periodAt(time: number): number {
    return Math.min(this.periodEnds.length, this.periodEnds.filter((end) => end <= time).length + 1);
  }

  add(content: Content, time: number, leaveBy: number): AlertMessage {
    const { plan, sender } = this.drafting;
    const { type, audience, zones, says } = content;
    const end = says ? time + LASTS_MS[says] : Math.min(leaveBy, time + LONGEST_ORDER_MS);
    const [sent, expires] = [localIso(time, plan.timeZone), localIso(end, plan.timeZone)];
    // An Alert's identifier is made as in release 1, whose plans do not record it.
    const facts = [plan.name, sent, expires, audience, zones, ...(type === 'Alert' && !says ? [] : [content])];
    const message = {
      identifier: `stormcall-${createHash('sha256').update(JSON.stringify(facts)).digest('hex').slice(0, 20)}`,
      sender,
      period: this.periodAt(time),
      sent,
      expires,
      leaveBy: localIso(leaveBy, plan.timeZone),
      ...content,
    };
    this.messages.push(message);
    return message;
  }
}
