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
  /** Zones in groups that one message's polygons can cover, the most populous of each first. */
  split(zones: readonly string[]): string[][];
}

type Content = Pick<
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

  /** An area's messages up to `until` are neither renewed nor amended, and those that stand at `time` are cancelled. */
  lift(area: string, time: number, until: number): void {
    const own = this.latest().filter((message) => message.area === area && Date.parse(message.sent) <= until);
    const inForce = own.filter(({ type, expires }) => type !== 'Cancel' && Date.parse(expires) > time);
    if (inForce.length > 0) {
      const [{ audience, zones }] = inForce;
      const references = this.relatedTo(inForce, time);
      own.push(
        this.add({ type: 'Cancel', says: 'lifted', audience, zones, area, directions: [], references }, time, time),
      );
    }
    for (const { identifier } of own) this.ended.add(identifier);
  }

  /** Tells an area to shelter once its deadline has passed, unless that is the last that it was told. */
  shelter(area: string, zones: string[], now: number, isLate: boolean): void {
    const deadline = Math.min(...zones.map((zone) => this.deadlines.get(zone) ?? Infinity));
    const time = isLate ? now : Math.max(now, deadline);
    if (time === Infinity || this.latest().findLast((message) => message.area === area)?.says === 'shelter') return;
    this.add(
      { type: 'Alert', says: 'shelter', audience: 'everyone', zones, area, directions: [], references: [] },
      time,
      time,
    );
  }

  /** Those who are ordered out for some periods are to leave by the end of them. */
  order({ period, audience, expires, zones: all }: Order): void {
    const { plan, split, directions } = this.drafting;
    for (const zones of split(all)) {
      const content = { audience, zones, directions: directions(zones, audience, period), references: [] };
      this.add({ type: 'Alert', ...content }, Date.parse(plan.periods[period - 1].start), Date.parse(expires));
    }
  }

  /** An area's order stands until its deadline, and is renewed each day. False if there was never time to leave. */
  orderArea(area: string, zones: string[], announced: number, now: number): boolean {
    const leaveBy = this.lastTimeToLeave(zones, announced);
    const last = this.latest().findLast((message) => message.area === area && message.says !== 'lifted');
    const from = last ? Math.max(now, Date.parse(last.expires)) : announced;
    for (let sent = from; sent < leaveBy; sent += LONGEST_ORDER_MS)
      this.add({ type: 'Alert', audience: 'everyone', zones, area, directions: [], references: [] }, sent, leaveBy);
    return last !== undefined || from < leaveBy;
  }

  /** Amends every message that stands at this time, and whose route or time to leave the plan has changed. */
  amend(time: number): void {
    for (const message of this.latest()) {
      if (message.type === 'Cancel' || Date.parse(message.sent) > time || Date.parse(message.expires) <= time) continue;
      this.amendOne(message, time);
    }
  }

  private amendOne(message: AlertMessage, time: number): void {
    const { audience, area, zones: all } = message;
    const promised = Date.parse(message.leaveBy);
    const leaveByOf = (zone: string): number => {
      if (area !== undefined) return this.lastTimeToLeave(all, time);
      return this.deadlineOf([zone]) < promised ? this.lastTimeToLeave([zone], time) : promised;
    };
    const directionsOf = (zones: string[]): string[] =>
      area === undefined ? this.drafting.directions(zones, audience, this.periodAt(time)) : [];
    const groups = groupBy(all, (zone) => Math.max(time, leaveByOf(zone)));
    if (message.says === 'shelter' && groups.has(time)) return;
    if (groups.size === 1 && groups.has(promised) && isDeepStrictEqual(directionsOf(all), message.directions)) return;

    const references = this.relatedTo([message], time);
    const common = { audience, references, ...(area !== undefined && { area }) };
    for (const [leaveBy, own] of [...groups].sort(([a], [b]) => b - a)) {
      for (const zones of area === undefined ? this.drafting.split(own) : [own]) {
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
  private relatedTo(messages: readonly AlertMessage[], time: number): string[] {
    const related = new Set(messages.flatMap(({ references, identifier }) => [...references, identifier]));
    return this.messages
      .filter(({ identifier, expires }) => related.has(identifier) && Date.parse(expires) > time)
      .map(({ identifier }) => identifier);
  }

  private deadlineOf(zones: readonly string[]): number {
    const end = this.periodEnds[this.periodEnds.length - 1];
    return zones.reduce((first, zone) => Math.min(first, this.deadlines.get(zone) ?? Infinity), end);
  }

  /** The end of the last period before the deadline, where there is one: a forecast's small shifts then change no text. */
  private lastTimeToLeave(zones: readonly string[], after: number): number {
    const deadline = this.deadlineOf(zones);
    return this.periodEnds.findLast((end) => end > after && end <= deadline) ?? deadline;
  }

  private periodAt(time: number): number {
    return Math.min(this.periodEnds.length, this.periodEnds.filter((end) => end <= time).length + 1);
  }

  private add(content: Content, time: number, leaveBy: number): AlertMessage {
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
