import type { EvacueeType } from '../scenario/scenario.js';
import type { Announcement } from './orders.js';

/** An official order, released as its period starts. */
export interface Order {
  period: number;
  audience: EvacueeType | 'everyone';
  expires: string;
  zones: string[];
}

/** One CAP draft, with all that a later plan needs in order to amend it. */
export interface AlertMessage extends Order {
  identifier: string;
  sender: string;
  type: 'Alert' | 'Update' | 'Cancel';
  /** Its release time, which lies in `period`. */
  sent: string;
  leaveBy: string;
  /** The lettered area that its zones make up, under the method `orders`. */
  area?: string;
  /** For each zone, where its people go. An area's order has none. */
  directions: string[];
  /** The identifiers of the messages that it takes the place of. */
  references: string[];
  change?: 'route' | 'time';
  /** Of one that orders nobody out. Releases 1 and 2 said `shelter` in a Cancel, and wrote no such field. */
  says?: 'shelter' | 'lifted';
}

/** The time that an area's order and its alerts give. */
export interface PublicTime {
  area: string;
  /** Null where the area is told to shelter instead. */
  leaveBy: string | null;
  /** A later time that the forecast now allows, once an operator accepts it. `replaces` is the area's last message. */
  later?: { leaveBy: string; replaces: string };
}

/** What drafting the alerts adds to plan.json. */
export interface AlertFields {
  /** The announcements of the method `orders`. The others list their official alerts, but not with --schedule-only. */
  orders?: Announcement[] | Order[];
  /** With --schedule-only, just those that have gone out. Release 1 did not record them. */
  alerts?: AlertMessage[];
  /** Under the method `orders`. Absent with --schedule-only, and from the plans of releases 1 to 3. */
  publicTimes?: PublicTime[];
}

export function purposeOf({ type, says }: Pick<AlertMessage, 'type' | 'says'>): 'leave' | 'shelter' | 'lifted' {
  return says ?? (type === 'Cancel' ? 'shelter' : 'leave');
}
