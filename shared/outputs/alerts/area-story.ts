// One story for the people of a lettered area. A time to leave by moves earlier by itself, because lives depend on it.
// It moves later, and "Shelter now" gives way to "Evacuate", only when an operator says so.

import { HOUR_MS, instantOf, localIso, MINUTE_MS } from '../../base/clock.js';
import { type AlertMessage, type PublicTime, purposeOf } from '../../model/plan/alert-order.js';
import type { Plan } from '../../model/plan/plan.js';
import { updatesKnownIn } from '../../planning/progress/issued.js';
import { LONGEST_ORDER_MS } from './orders.js';
import type { Content, Timeline } from './timeline.js';

/** A period's end is a good time to give the public only if it leaves them this long. */
const LEAST_NOTICE_MS = 3 * HOUR_MS;
const ROUND_MS = 15 * MINUTE_MS;
/** A smaller gain is not worth a message to every phone. */
const WORTH_TELLING_MS = HOUR_MS;

export class AreaStory {
  private readonly deadline: number;

  /** `now` is minus infinity for a plan that replaces none, which tells the story from its start. */
  constructor(
    private readonly timeline: Timeline,
    private readonly plan: Plan,
    private readonly subject: { area: string; zones: string[] },
    private readonly now: number,
  ) {
    this.deadline = timeline.windDeadlineOf(subject.zones);
  }

  /**
   * Drafts the order's alerts until its time to leave by, and says what that time is. `signedFor` is the time that the
   * last plan put in the order that has now been recorded.
   */
  order(announced: number, isRecorded: boolean, signedFor = Infinity): PublicTime {
    const heard = this.lastHeard();
    const isSheltering = heard !== undefined && purposeOf(heard) === 'shelter';
    const isNew = !heard || (isSheltering && isRecorded && announced > Date.parse(heard.sent));
    const from = this.messages().length > 0 ? Math.max(this.now, announced) : announced;
    const possible = this.timeToLeave(from);
    const told = heard && !isSheltering ? Date.parse(heard.leaveBy) : -Infinity;
    const allowed = isNew ? (signedFor > from ? signedFor : Infinity) : Math.max(told, this.acceptedAfter(heard));
    const leaveBy =
      allowed === told && told <= this.timeline.deadlineOf(this.subject.zones) ? told : Math.min(allowed, possible);

    let next = heard && leaveBy === told ? Math.max(from, Date.parse(heard.expires)) : from;
    if (heard && leaveBy !== told && from < leaveBy) {
      const last = this.messages().at(-1) as AlertMessage;
      const wasDropped = last !== heard && !last.says && Date.parse(last.leaveBy) === leaveBy;
      next = Date.parse((wasDropped ? last : this.add({ change: 'time' }, from, leaveBy)).expires);
    }
    for (next = Math.max(next, from); next < leaveBy; next += LONGEST_ORDER_MS) this.add({}, next, leaveBy);

    const isHeld =
      heard && this.deadline < Infinity && this.timeToLeave(announced) >= Math.max(leaveBy, from) + WORTH_TELLING_MS;
    const isTold = leaveBy > from || (told > -Infinity && this.deadline > from);
    const iso = (time: number): string => localIso(time, this.plan.timeZone);
    return {
      area: this.subject.area,
      leaveBy: isTold ? iso(leaveBy > from ? leaveBy : told) : null,
      ...(isHeld && { later: { leaveBy: iso(possible), replaces: heard.identifier } }),
    };
  }

  /** Drafts "Shelter now" for the deadline, or for `earliest` if that is later. Once it is out, its renewal stands ready. */
  shelter(earliest: number, isLate: boolean): void {
    const start = isLate ? earliest : Math.max(earliest, this.deadline);
    if (start === Infinity) return;
    const last = this.messages().at(-1);
    const isOut = last !== undefined && purposeOf(last) === 'shelter';
    const time = isOut ? Math.max(start, Date.parse(last.expires)) : start;
    const { expires } = this.add({ says: 'shelter' }, time, time);
    if (time <= earliest && this.plan.now) this.add({ says: 'shelter' }, Date.parse(expires), Date.parse(expires));
  }

  private messages(): AlertMessage[] {
    return this.timeline.sinceLifting(this.subject.area);
  }

  /** A first alert that was dropped still counts, since the signed order gives its time. */
  private lastHeard(): AlertMessage | undefined {
    const heard = this.messages().findLast(
      (message) => !this.timeline.isDropped(message) || (purposeOf(message) === 'leave' && !message.change),
    );
    return heard && purposeOf(heard) !== 'lifted' ? heard : undefined;
  }

  private acceptedAfter({ identifier }: AlertMessage): number {
    const accepted = updatesKnownIn(this.plan).flatMap(({ laterTimes = [] }) => laterTimes);
    const { leaveBy } = accepted.findLast(({ replaces }) => replaces === identifier) ?? {};
    return leaveBy ? instantOf(leaveBy, this.plan.timeZone) : -Infinity;
  }

  /** A round time no later than the deadline, so that a forecast's small shifts change no text. */
  private timeToLeave(after: number): number {
    const { zones } = this.subject;
    const deadline = this.timeline.deadlineOf(zones);
    const periodEnd = this.timeline.lastTimeToLeave(zones, after + LEAST_NOTICE_MS - 1);
    const round = Math.floor(periodEnd / ROUND_MS) * ROUND_MS;
    return periodEnd === deadline && round > after ? round : periodEnd;
  }

  /** A message that says something new amends those that stand. A renewal follows them. */
  private add(news: Pick<Content, 'change' | 'says'>, time: number, leaveBy: number): AlertMessage {
    const references = news.change || news.says ? this.timeline.relatedTo(this.messages(), time) : [];
    const type = references.length > 0 ? 'Update' : 'Alert';
    return this.timeline.add(
      { type, ...news, audience: 'everyone', ...this.subject, directions: [], references },
      time,
      leaveBy,
    );
  }
}
