// Which notices change the decision. The others are kept, but fold away.

import type { Notice, NoticeCode } from '../../base/notice.js';
import { areasInWords, counted, labelOf, listed } from '../../base/wording.js';
import type { Plan } from '../../model/plan/plan.js';

/** The lead of a plan of orders says these in its own words and figures. */
const IN_THE_LEAD: NoticeCode[] = [
  'cannot-clear',
  'deadline-passed',
  'no-time-clears',
  'slow-official-roads',
  'on-the-road',
  'decide-now',
  'order-due',
  'too-late',
];

/** Warnings that the plan may rest on the wrong storm or the wrong record, or that the public must be told anew. */
const DECISIVE_WARNINGS: NoticeCode[] = [
  'advisory-misnamed',
  'advisory-old',
  'advisory-older',
  'alerts-amended',
  'feed-down',
  'later-time-possible',
  'little-margin',
  'needs-obedience',
  'no-deadline',
  'no-trigger',
  'order-dropped',
  'order-stands',
  'order-too-late',
  'orders-assumed',
  'record-ahead',
  'storm-turned-away',
  'surge-old',
  'surge-unknown',
  'two-storms',
  'update-misnamed',
];

const ZONES_NAMED = 3;

/** A list of census tracts means nothing to a reader. The notice's `zones` keeps them. */
export function byPlaceNames(notice: Notice, { zones }: Plan): Notice {
  const rows = new Map(zones.map((row) => [row.zone, row]));
  const own = notice.zones?.flatMap((id) => rows.get(id) ?? []) ?? [];
  if (own.length === 0) return notice;
  const areas = [...new Set(own.flatMap(({ area }) => area ?? []))].sort();
  const isNamed = own.length <= ZONES_NAMED && own.every(({ name }) => !/\d{3}/.test(name));
  if (isNamed || areas.length === 0) return notice;
  const where = own.every(({ area }) => area) ? 'of' : 'in and around';
  const place = `${counted(own.length, 'zone')} ${where} ${areasInWords(areas)}`;
  const labels = own.map(({ zone, name }) => labelOf({ id: zone, name }));
  const lists = [8, 5, 3]
    .map((most) => listed(labels, most))
    .flatMap((list) => [`zones ${list}`, `zone ${list}`, list]);
  const found = lists.find((list) => notice.message.includes(list));
  return found ? { ...notice, message: notice.message.replace(found, () => place) } : notice;
}

export function isBanner({ severity, code }: Notice): boolean {
  return severity === 'critical' || DECISIVE_WARNINGS.includes(code);
}

/** The notices that the lead does not already say, with their places by name. */
export function beyondLead(plan: Plan): Notice[] {
  return plan.notices
    .filter(({ code }) => code !== 'exercise' && !(plan.answers && IN_THE_LEAD.includes(code)))
    .map((notice) => byPlaceNames(notice, plan));
}

export function bannersOf(plan: Plan): Notice[] {
  return beyondLead(plan).filter(isBanner);
}
