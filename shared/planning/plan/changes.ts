import { isDeepStrictEqual } from 'node:util';
import { groupBy, sumOf } from '../../base/arrays.js';
import { HOUR_MS, localIso, localLabel, MINUTE_MS } from '../../base/clock.js';
import { areasInWords, counted, listed, whole } from '../../base/wording.js';
import type { Changes, Plan, ZoneChange, ZoneRow } from '../../model/plan/plan.js';
import { announcementsOf, isQuietPlan } from '../../model/plan/plan.js';
import { routesIn } from '../../model/plan/routes-in.js';
import type { Drift } from '../../model/plan/storm-outlook.js';
import { warningLookup } from '../../model/plan/warning-lookup.js';
import { STATUS_IN_WORDS } from '../../model/scenario/present.js';
import { EVACUEE_TYPES } from '../../model/scenario/scenario.js';
import { POLLED } from '../../model/settings/sources.js';
import type { Update } from '../../model/updates/update.js';

/** A drift of this much is news, even where no warning changes. */
const NEWS: Drift = { hoursEarlier: 2, hoursLater: 6, chance: 0.2, shareLost: 0.005 };

/** What any storm's advisory may bring, however far away it is. */
const OF_A_FAR_STORM = [
  'winds-unlikely',
  'no-onset',
  'radii-end-early',
  'storm-turned-away',
  'advisory-old',
  'advisory-elsewhen',
  'surge-old',
  'surge-at-mouth',
  'surge-inland',
  'update-other-storm',
];

/** A standing scenario's periods move. A polled layer is written again and again, and only its roads are news. */
function gistOf(update: Update): unknown {
  // These say only who added a file, or what became of a draft.
  if (update.added ?? update.drafts) return undefined;
  if (!update.file.startsWith(POLLED)) return update.from ? { ...update, fromPeriod: 0 } : update;
  return (
    update.links && [update.file, update.links.map(({ id, fromNode, closed, lanes }) => [id, fromNode, closed, lanes])]
  );
}

function newUpdates(before: Plan, after: Plan): Update[] {
  const known = [undefined, ...before.updates.map(gistOf)];
  return after.updates.filter((update) => !known.some((old) => isDeepStrictEqual(old, gistOf(update))));
}

/** A manager is told what the news is of, and not what its file is called. */
function subjectOf({ issued, retracted, surgeFeet, evacuate, links, shelters, remaining, ...rest }: Update): string {
  if (issued ?? retracted) return 'the record';
  if (surgeFeet !== undefined || evacuate) return evacuate ? 'the areas to go' : 'the surge';
  if (rest.laterTimes) return 'the time to leave by';
  if (rest.withdrawn && !links) return 'an entry that was taken back';
  if (links) return 'the roads';
  if (shelters) return 'the shelters';
  return remaining ? 'the people at home' : 'the response or the buses';
}

function statusChanges(before: Plan, after: Plan): string[] {
  const changed = (after.decision ?? []).filter(
    ({ area, status }) => (before.decision?.find((own) => own.area === area)?.status ?? status) !== status,
  );
  return [...groupBy(changed, ({ status }) => status)].map(
    ([status, own]) => `Now ${STATUS_IN_WORDS[status]}: ${areasInWords(own.map(({ area }) => area))}.`,
  );
}

/** An announcement that was due and is still to be made at once has not changed. */
function told(plan: Plan, { now }: Plan): unknown[] {
  const atOnce = now ? Date.parse(now) + MINUTE_MS : -Infinity;
  return announcementsOf(plan).map(({ area, at, warning, issued }) => [
    area,
    issued ? at : Math.max(atOnce, Date.parse(at)),
    warning,
    issued,
  ]);
}

/** It goes on from the last plan's, so that small steps that nobody was told of add up. */
function driftOf(before: Plan, after: Plan): Drift {
  const instant = (deadline: string | null): number => (deadline ? Date.parse(deadline) : Infinity);
  const hoursEarlier = (was: ZoneRow, is: ZoneRow): number =>
    was.deadline === is.deadline ? 0 : (instant(was.deadline) - instant(is.deadline)) / HOUR_MS;
  const grown = (measure: keyof Drift, step: (was: ZoneRow, is: ZoneRow) => number): number =>
    (before.changes?.drift?.[measure] ?? 0) +
    after.zones.reduce((most, is, at) => Math.max(most, step(before.zones[at], is)), -Infinity);
  return {
    hoursEarlier: grown('hoursEarlier', hoursEarlier),
    hoursLater: grown('hoursLater', (was, is) => hoursEarlier(is, was)),
    chance: grown('chance', (was, is) => (is.chance ?? 0) - (was.chance ?? 0)),
    shareLost: (before.changes?.drift?.shareLost ?? 0) - gainOf(before, after)[1] / (after.population || 1),
  };
}

/** In those who are safe, where both plans were road-tested. By the record, the areas that must go may differ. */
function gainOf(before: Plan, after: Plan): [string, number] {
  const notSafe = ({ answers }: Plan): number => sumOf(answers?.areas ?? [], ({ people, safe }) => people - safe);
  if (after.basis.standing)
    return ['People safe', statusChanges(before, after).length > 0 ? 0 : notSafe(before) - notSafe(after)];
  return before.safe === undefined || after.safe === undefined
    ? ['People who set out', after.evacuated - before.evacuated]
    : ['People safe', after.safe - before.safe];
}

function hasNewsInNotices(before: Plan, after: Plan, ignored: readonly string[] = []): boolean {
  // A figure in a notice moves with every deadline. The drift weighs that.
  const critical = ({ notices }: Plan): string[] =>
    notices.flatMap(({ severity, message }) => (severity === 'critical' ? message.replace(/\d[\d,.]*/g, '') : []));
  // A feed's outage has mail of its own.
  const known = new Set(['feed-down', ...ignored, ...before.notices.map(({ code }) => code)]);
  return (
    !isDeepStrictEqual(critical(before), critical(after)) ||
    after.notices.some(({ severity, code }) => severity === 'warning' && !known.has(code))
  );
}

function weigh(before: Plan, after: Plan, zones: readonly ZoneChange[]): Pick<Changes, 'minor' | 'drift'> {
  if (isQuietPlan(before) && isQuietPlan(after))
    return { minor: newUpdates(before, after).length === 0 && !hasNewsInNotices(before, after, OF_A_FAR_STORM) };
  const drift = driftOf(before, after);
  // Under a standing scenario a zone's figures move with the clock, and what matters of that shows in the orders.
  // With counts, those who are left move at every hour, and the drift weighs that.
  const isRoutine = ({ route, warnings }: ZoneChange): boolean =>
    !route && (after.basis.standing === true || (after.observed !== undefined && warnings.length === 0));
  const minor =
    zones.every(isRoutine) &&
    isDeepStrictEqual(told(before, after), told(after, after)) &&
    statusChanges(before, after).length === 0 &&
    newUpdates(before, after).length === 0 &&
    !hasNewsInNotices(before, after) &&
    (Object.keys(NEWS) as (keyof Drift)[]).every((measure) => drift[measure] < NEWS[measure]);
  return minor ? { minor, drift } : { minor };
}

function orderMoves(before: Plan, after: Plan): string[] {
  const orderIn = (plan: Plan, area: string): string | undefined =>
    plan.answers?.areas.find((own) => own.area === area)?.order;
  const moved = (after.answers?.areas ?? []).filter(({ area, order }) => (orderIn(before, area) ?? order) !== order);
  return [...groupBy(moved, ({ order }) => order)].map(
    ([order, own]) =>
      `The order to ${areasInWords(own.map(({ area }) => area))} moves to ${localLabel(order, after.timeZone)}.`,
  );
}

function summarize(before: Plan, after: Plan, zones: readonly ZoneChange[]): string {
  const [gained, gain] = gainOf(before, after);
  const rewarned = zones.filter(({ warnings }) => warnings.length > 0).length;
  const rerouted = zones.filter(({ route }) => route).length;
  const fresh = newUpdates(before, after);
  const move = (what: string, timeOf: (plan: Plan) => string | null | undefined): string | false => {
    const [was, is] = [before, after].map(timeOf).map((time) => (time ? localLabel(time, after.timeZone) : 'none'));
    return was !== is && `${what} moves from ${was} to ${is}.`;
  };
  const isByArea = after.answers !== undefined;
  const news = [...new Set(fresh.map((update) => (isByArea ? subjectOf(update) : update.file)))];
  const later = (Date.parse(after.storm?.deadline ?? '') - Date.parse(before.storm?.deadline ?? '')) / HOUR_MS;
  const sentences = [
    news.length > 0 && `${isByArea ? 'There is news of' : 'New:'} ${listed(news, 3)}.`,
    after.storm?.id && after.storm.issued !== before.storm?.issued && `Advisory ${after.storm.advisory} is now in use.`,
    // The first screen of a plan of orders has one deadline and one time for the winds, so it is only told the shift.
    ...(isByArea
      ? [Math.abs(later) >= 0.5 && `The deadline is ${whole(Math.abs(later))} h ${later > 0 ? 'later' : 'earlier'}.`]
      : [
          move('Wind onset', ({ windOnset }) => windOnset),
          move('The first wind deadline', ({ storm }) => storm?.deadline),
        ]),
    ...statusChanges(before, after),
    ...orderMoves(before, after),
    !after.basis.standing &&
      (rewarned + rerouted === 0
        ? 'No warning or route changes.'
        : `Warnings change for ${counted(rewarned, 'zone')}, and routes for ${counted(rerouted, 'zone')}.`),
    Math.abs(gain) >= 0.5 && `${gained}: ${whole(Math.abs(gain))} ${gain > 0 ? 'more' : 'fewer'}.`,
  ];
  return sentences.filter(Boolean).join(' ') || 'Nothing that matters.';
}

export function listChanges(before: Plan, after: Plan, now: number): Changes {
  const open = after.periods.filter(({ issued }) => !issued).map(({ period }) => period);
  const [was, is] = [warningLookup(before), warningLookup(after)];
  // The last plan's period that holds the start of one of this plan's, or its nearest.
  const earlier = after.periods.map(({ start }) =>
    Math.max(1, before.periods.filter((own) => Date.parse(own.start) <= Date.parse(start)).length),
  );
  const ordered = new Set<string | undefined>(announcementsOf(before).map(({ area }) => area));
  const turns = new Set([
    open[0],
    ...after.routeChanges.map(({ period }) => period),
    ...before.routeChanges.map(({ period }) => earlier.indexOf(period) + 1),
  ]);
  const routes = open
    .filter((period) => turns.has(period))
    .map((period) => ({ period, old: routesIn(before, earlier[period - 1]), fresh: routesIn(after, period) }));

  const zones = after.zones
    .map(({ zone, area, left }, at): ZoneChange => {
      const wasTold = !after.basis.byRecord || ordered.has(area);
      const moved = (wasTold ? routes : []).find(
        ({ old, fresh }) =>
          old.get(zone)?.shelter !== fresh.get(zone)?.shelter ||
          !isDeepStrictEqual(old.get(zone)?.links, fresh.get(zone)?.links),
      );
      return {
        zone,
        warnings: open
          .flatMap((period) =>
            EVACUEE_TYPES.map((type) => ({
              period,
              type,
              before: was(zone, type, earlier[period - 1])?.warning ?? 0,
              after: is(zone, type, period)?.warning ?? 0,
            })),
          )
          .filter((change) => change.before !== change.after),
        route: moved
          ? {
              period: moved.period,
              shelterBefore: moved.old.get(zone)?.shelter ?? null,
              shelterAfter: moved.fresh.get(zone)?.shelter ?? null,
              streets: moved.fresh.get(zone)?.streets ?? [],
            }
          : null,
        leftBefore: before.zones[at].left.car + before.zones[at].left.transit,
        leftAfter: left.car + left.transit,
      };
    })
    .filter(
      ({ warnings, route, leftBefore, leftAfter }) =>
        warnings.length > 0 || route || (!after.basis.standing && Math.abs(leftAfter - leftBefore) >= 0.5),
    );

  return {
    replannedAt: localIso(now, after.timeZone),
    fromPeriod: after.periods.length - open.length + 1,
    evacuatedBefore: before.evacuated,
    summary: summarize(before, after, zones),
    ...weigh(before, after, zones),
    zones,
  };
}
