// Where orders that were not the plan's to choose break its rules, and where a decision cannot wait for the forecast.

import { sumOf } from '../../base/arrays.js';
import { localLabel } from '../../base/clock.js';
import { type Notice, noticeOf } from '../../base/notice.js';
import { areasInWords, listed, people, percent, whole } from '../../base/wording.js';
import { actionsOf, isDue } from '../../model/plan/actions.js';
import type { Plan } from '../../model/plan/plan.js';
import { byExposure } from '../../model/scenario/areas.js';
import type { Settings } from '../../model/settings/manifest.js';
import { NEARLY_ALL } from './latest.js';

/** Below this share safe, an order alone is not a plan for an area. */
const MOST_OF_THEM = 0.8;

export function ruleNotices(settings: Settings, { answers, timeZone }: Plan): Notice[] {
  if (!answers || !settings.orders.livesFirst) return [];
  const { areas, lostAgainstAtOnce: lost } = answers;
  const notices: Notice[] = [];
  if (lost && Math.max(lost.planning, lost.hard) > lost.allowed + 0.5) {
    const message = `With the times that were fixed, ${people(Math.max(0, lost.planning))} fewer are safe than if all were ordered at once, and ${whole(Math.max(0, lost.hard))} fewer in the hard case. The rules allow ${whole(lost.allowed)}. The times stand as fixed.`;
    notices.push(noticeOf('rule-lives', message));
  }

  const late = areas.filter(({ order, latestOrder }) => latestOrder && Date.parse(order) > Date.parse(latestOrder));
  if (late.length > 0) {
    const message = `Ordered too late to get 99% out: ${listed(late.map(({ area, latestOrder }) => `area ${area}, whose latest time is ${localLabel(latestOrder as string, timeZone)}`))}.`;
    notices.push(noticeOf('rule-latest', message));
  }

  const orderOf = new Map(areas.map(({ area, order }) => [area, Date.parse(order)]));
  const overtaken = byExposure(settings, [...orderOf.keys()]).filter((area, at, all) =>
    all.slice(at + 1).some((other) => (orderOf.get(other) as number) < (orderOf.get(area) as number)),
  );
  if (overtaken.length > 0) {
    const message = `The order to ${areasInWords(overtaken)} comes after that to a less exposed area, whose traffic is then ahead. What was fixed or recorded stands.`;
    notices.push(noticeOf('rule-sequence', message));
  }
  return notices;
}

export function watchNotices(plan: Plan): Notice[] {
  const pressing = actionsOf(plan).filter((action) => action.kind === 'decide' && isDue(action, plan));
  if (pressing.length === 0 || !plan.storm?.nextAdvisory) return [];
  const areas = areasInWords(pressing.flatMap((action) => action.areas));
  const message = `Decide on ${areas} without waiting for a new surge forecast. The next advisory, of ${localLabel(plan.storm.nextAdvisory, plan.timeZone)}, comes after the time to decide.`;
  return [noticeOf('decide-now', message)];
}

/** Where an order, planned or recorded, comes too late for many. */
export function lateOrderNotices({ answers, decision = [], storm, zones }: Plan): Notice[] {
  if (!answers || !storm?.deadline) return [];
  // Those whom a count found gone need no saving.
  const rows = answers.areas.map(({ area, people: count, safe }) => {
    const counted = sumOf(zones, (zone) => (zone.area === area ? sumOf(zone.adjustments, (found) => found.people) : 0));
    return { area, safe, count: count + Math.min(0, counted) };
  });
  const safeOf = (late: typeof rows): string => {
    const share = sumOf(late, ({ safe }) => safe) / sumOf(late, ({ count }) => count);
    return `${percent(share, 0)} of ${areasInWords(late.map(({ area }) => area))}`;
  };
  const lost = rows.filter(({ safe, count }) => safe < MOST_OF_THEM * count);
  const isRecorded = (name: string): boolean =>
    decision.some(({ area, status }) => area === name && status === 'ordered');
  const short = rows.filter((row) => isRecorded(row.area) && row.safe < NEARLY_ALL * row.count && !lost.includes(row));
  const notices: Notice[] = [];
  if (lost.length > 0) {
    const message = `The order gets only ${safeOf(lost)} to safety by the deadline. Tell those who cannot leave at once to shelter nearby, above flood level, and open refuges of last resort.`;
    notices.push(noticeOf('shelter-the-rest', message));
  }
  if (short.length > 0) {
    const message = `The recorded order gets ${safeOf(short)} to safety by the deadline, and not all. It stands as given.`;
    notices.push(noticeOf('rule-latest', message, { severity: 'warning' }));
  }
  return notices;
}
