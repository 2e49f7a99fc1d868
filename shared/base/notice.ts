// The one list of notice codes. An entry in notices/ reads `code: [severity, meaning]`. Where the severity varies, the
// entry names each, the usual one first. `npm run schema` writes docs/notices.md from the list.

import { ALERT_NOTICES } from './notices/alerts.js';
import { FILE_NOTICES } from './notices/files.js';
import { IMPORT_NOTICES } from './notices/import.js';
import { LIVE_NOTICES } from './notices/live.js';
import { ORDER_NOTICES } from './notices/orders.js';
import { PLAN_NOTICES } from './notices/plan.js';
import { ROAD_NOTICES } from './notices/roads.js';
import { SCENARIO_NOTICES } from './notices/scenario.js';
import { STORM_NOTICES } from './notices/storm.js';

/** Something that the reader of a plan must know. Its code may be one that another release gave. */
export interface PublishedNotice {
  /** `critical`: people are at risk, or the plan cannot be trusted as it stands. */
  severity: 'critical' | 'warning' | 'info';
  /** Stable, for programs. */
  code: string;
  message: string;
  /** Every zone concerned, where the message names only the first few. */
  zones?: string[];
}

type Severity = PublishedNotice['severity'];

export const NOTICES = {
  ...FILE_NOTICES,
  ...IMPORT_NOTICES,
  ...ROAD_NOTICES,
  ...SCENARIO_NOTICES,
  ...LIVE_NOTICES,
  ...STORM_NOTICES,
  ...ORDER_NOTICES,
  ...PLAN_NOTICES,
  ...ALERT_NOTICES,
} satisfies Record<string, readonly [Severity, ...Severity[], string]>;

export type NoticeCode = keyof typeof NOTICES;
export type SeverityOf<Code extends NoticeCode> = Extract<(typeof NOTICES)[Code][number], Severity>;

/** A notice of this release: a listed code, with a severity that the list allows it. */
export type Notice = {
  [Level in Severity]: PublishedNotice & {
    severity: Level;
    code: { [Code in NoticeCode]: Level extends SeverityOf<Code> ? Code : never }[NoticeCode];
  };
}[Severity];

/** Makes a notice. It has its code's usual severity, unless another is given. */
export function noticeOf<Code extends NoticeCode>(
  code: Code,
  message: string,
  { severity, zones }: { severity?: SeverityOf<Code>; zones?: string[] } = {},
): Notice {
  return { severity: severity ?? NOTICES[code][0], code, message, ...(zones && { zones }) } as Notice;
}

const RANK = { critical: 0, warning: 1, info: 2 };

/** The gravest first, each message once. */
export function orderNotices(notices: readonly Notice[]): Notice[] {
  const distinct = new Map(notices.map((notice) => [notice.message, notice]));
  return [...distinct.values()].sort((a, b) => RANK[a.severity] - RANK[b.severity]);
}
