// Notices on a plan's orders: where they fall short or break the rules, and where a decision cannot wait for the forecast.

import { sumOf } from '../../base/arrays.js';
import { instantOf, localLabel, periodAt } from '../../base/clock.js';
import { type Notice, noticeOf } from '../../base/notice.js';
import { areasInWords, listed, people, percent, whole } from '../../base/wording.js';
import { actionsOf, isDue } from '../../model/plan/actions.js';
import type { AreaAnswer } from '../../model/plan/orders.js';
import { announcementsOf, type Plan } from '../../model/plan/plan.js';
import { byExposure } from '../../model/scenario/areas.js';
import { HARD_CAPACITY } from '../../model/scenario/official.js';
import { isOfficial } from '../../model/scenario/warnings.js';
import type { Settings } from '../../model/settings/manifest.js';
import { clearanceNotices } from '../clearance/notices.js';
import { mayAnnounce } from './areas.js';
import { facilityNotice } from './facilities.js';
import { NEARLY_ALL } from './latest.js';

const NOTABLE_SCATTER = 0.005;
/** Surveys find that 20-30% of those who leave go before the order. */
const MOST_BEFORE_ORDER = 0.3;
/** Below this share safe, an order alone is not a plan for an area. */
const MOST_OF_THEM = 0.8;

/** Only an order has a price in the cost, so rates that let advice move people make a late order look cheap. */
function adviceNotices(settings: Settings, { zones, periods, warnings }: Plan, areas: readonly AreaAnswer[]): Notice[] {
  const orderOf = new Map<string | undefined, number>(areas.map(({ area, order }) => [area, Date.parse(order)]));
  const orderedAt = new Map(zones.map(({ zone, area }) => [zone, orderOf.get(area) ?? -Infinity]));
  if (settings.standing) return [];
  const advised = sumOf(warnings, ({ zone, period, warning, evacuees }) => {
    const isBeforeOrder = Date.parse(periods[period - 1].start) < (orderedAt.get(zone) as number);
    return warning > 0 && !isOfficial(warning) && isBeforeOrder ? evacuees : 0;
  });
  const share = advised / sumOf(areas, ({ setOut }) => setOut);
  if (!(share > MOST_BEFORE_ORDER)) return [];
  const message = `This plan counts on ${percent(share, 0)} of those who leave going on advice alone, before any order, because the scenario's rates say that they will. Surveys find 20-30%. Check the rates of the warnings that have no official source, or set orders.steps to 1.`;
  return [noticeOf('relies-on-advice', message)];
}

export function answerNotices(settings: Settings, plan: Plan): Notice[] {
  const { answers, periods, timeZone } = plan;
  if (!answers) return [];
  const notices = clearanceNotices(plan);
  const { areas } = answers;
  const isOrdered = (name: string): boolean => plan.decision?.find(({ area }) => area === name)?.status === 'ordered';
  // In a standing scenario a time that has passed is null too, and an order now may still get nearly all out.
  const tooLate = areas.filter(
    ({ area, latestOrder, safe, wouldLeave }) =>
      latestOrder === null && (!settings.standing || (safe < NEARLY_ALL * wouldLeave && !isOrdered(area))),
  );
  if (tooLate.length > 0) {
    const short = sumOf(tooLate, ({ wouldLeave, safe }) => wouldLeave - safe);
    const message = `No time of order gets 99% of those who would leave ${areasInWords(tooLate.map(({ area }) => area))} to safety. These orders fall short of them all by ${people(short)}.`;
    notices.push(noticeOf('no-time-clears', message));
  }

  const { fewerSafe } = answers.otherSeeds;
  if (fewerSafe >= Math.max(1, NOTABLE_SCATTER * (plan.safe ?? 0))) {
    const message = `These orders leave the roads no slack. With the same departures in another order, up to ${people(fewerSafe)} fewer are safe.`;
    notices.push(noticeOf('no-slack', message));
  }
  notices.push(
    ...adviceNotices(settings, plan, areas),
    ...ruleNotices(settings, plan),
    ...watchNotices(plan),
    ...lateOrderNotices(plan),
  );

  const facilities = facilityNotice(plan.facilities ?? [], timeZone, Date.parse(plan.now ?? periods[0].start));
  if (facilities) notices.push(facilities);

  const announcements = announcementsOf(plan);
  for (const { area, period, at, issued } of announcements) {
    if (issued || periods[period - 1].issued || mayAnnounce(settings, period, Date.parse(at))) continue;
    const message = `The announcement to ${areasInWords([area])} at ${localLabel(at, timeZone)} is outside orders.hours. Fewer may hear it than the rates assume.`;
    notices.push(noticeOf('order-at-night', message));
  }
  for (const { area, at } of settings.orders.fixed) {
    const wanted = periodAt(settings, instantOf(at, timeZone));
    if (announcements.some((made) => made.area === area && (made.period === wanted || made.kind === 'mandatory')))
      continue;
    const message = `The announcement fixed for ${areasInWords([area])} at ${localLabel(at, timeZone)} is not in this plan at that time: the time has passed, or what was already announced stands.`;
    notices.push(noticeOf('order-kept', message));
  }
  return notices;
}

export function orderAssumptions({ method, orders, response, standing }: Settings): string[] {
  if (method !== 'orders') return [];
  const rules = `Lives come first. Against ordering all areas at the first possible time, the orders may lose ${percent(orders.tolerance)} of their people, both as planned and in a hard case, where a voluntary evacuation moves nobody and the roads carry ${percent(1 - HARD_CAPACITY, 0)} less${orders.clearanceHours ? ', or are as slow as the official clearance times if that is slower' : ''}. No area is ordered after its latest time, or after a less exposed one.`;
  const timeToDecide =
    "An area's time to decide, and what a wait costs a possible area, are for an order to it and all more exposed areas at once, on the hard case's roads, with nobody gone before it.";
  const chanceOfSurge = `The chance of surge is Stormcall's estimate from the forecast, and not the Hurricane Center's. ${orders.actAtChance ? `By the county's policy an area goes at ${percent(orders.actAtChance, 0)}` : 'It sends no area out, as the county has set no orders.actAtChance'}.`;
  return [
    ...(orders.livesFirst ? [rules] : []),
    ...(standing ? [timeToDecide] : []),
    ...(orders.triggers ? [chanceOfSurge] : []),
    `${orders.livesFirst ? 'Within that, the' : 'The'} orders minimize the hours on the road, plus ${orders.leftHours} h for each person who is not safe, plus ${orders.earlyShare} h for each hour that a person is under an order.`,
    `The plan is for everybody to leave at the scenario's rates. In the expected case ${percent(response.turnout, 0)} of them do and, where the storm's time is known, as late as surveys found.`,
  ];
}

function ruleNotices(settings: Settings, { answers, timeZone }: Plan): Notice[] {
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
function lateOrderNotices({ answers, decision = [], storm, zones }: Plan): Notice[] {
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
