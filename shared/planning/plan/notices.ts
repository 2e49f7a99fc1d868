import { groupBy, range, sumOf } from '../../base/arrays.js';
import { periodStart } from '../../base/clock.js';
import { type Notice, type NoticeCode, noticeOf } from '../../base/notice.js';
import { counted, labelOf, listed, people, percent, periodRanges, whole } from '../../base/wording.js';
import { roadLabel } from '../../model/network/network.js';
import type { Plan, Traffic } from '../../model/plan/plan.js';
import { zonesToEvacuate } from '../../model/scenario/areas.js';
import { zoneOf } from '../../model/scenario/scenario.js';
import type { FinishedRun } from '../periods/finished-run.js';
import { limitName } from '../periods/held-back.js';
import { deadlinesOf } from '../progress/region.js';
import { findAudiences, keepsSources } from '../schedule/audience.js';
import { FIT_TOLERANCE, isQuiet, NO_RESPONSE, shortfall } from '../schedule/problem.js';

type Describe = (zones: string, count: string) => string;

/** Makes a notice about some groups, if there are any. It names their zones, and counts their people who are left. */
function groupNoticeIn({ situation, left }: FinishedRun) {
  return (code: NoticeCode, groups: readonly number[] | undefined, describe: Describe): Notice[] => {
    if (!groups?.length) return [];
    const zones = [...new Set(groups.map(zoneOf))].map((zone) => situation.scenario.zones[zone]);
    const named = `${zones.length === 1 ? 'zone' : 'zones'} ${listed(zones.map(labelOf), 8)}`;
    const message = describe(named, people(sumOf(groups, (group) => left[group])));
    return [noticeOf(code, message, { zones: zones.map(({ id }) => id) })];
  };
}

/** The limit that a group's weakest warning overflows by itself in every period, if there always is one. */
function alwaysTooTight({ open }: FinishedRun, group: number): number | undefined {
  const blockers = open
    .filter(({ stage }) => !isQuiet(stage.rates[group]))
    .map(({ stage, before }) => {
      const [silent] = stage.rates[group];
      const weakest =
        before[group] *
        Math.min(...stage.rates[group].map((rate) => (rate !== null && rate > (silent ?? 0) ? rate : Infinity)));
      return stage.limits.find(
        ({ groups, room }) => room + FIT_TOLERANCE < weakest && weakest < Infinity && groups.includes(group),
      )?.arc;
    });
  return blockers.includes(undefined) ? undefined : blockers[0];
}

/** Everybody whom the plan never reaches is named, with the reason. */
function unreached(finished: FinishedRun): Notice[] {
  const { situation, periods, open, left, moment } = finished;
  const { routes } = periods[periods.length - 1];
  const deadlines = deadlinesOf(situation);
  const firstEnd = periodStart(situation.scenario.settings, moment.period + 1);
  const isToLeave = zonesToEvacuate(situation.scenario);
  const byReason = groupBy(
    range(left.length).filter((group) => left[group] > 0 && isToLeave[zoneOf(group)]),
    (group) => {
      if (!routes[zoneOf(group)]) return 'cut off';
      if (open.length > 0 && deadlines[zoneOf(group)] < firstEnd) return 'too late';
      if (periods.some(({ warnings }) => warnings[group] > 0)) return 'warned';
      return alwaysTooTight(finished, group) ?? 'passed over';
    },
  );
  const tooTight = [...byReason].filter((entry): entry is [number, number[]] => typeof entry[0] === 'number');
  const limits = tooTight.map(([arc]) => limitName(situation.network, arc));

  const about = groupNoticeIn(finished);
  return [
    ...about(
      'no-route',
      byReason.get('cut off'),
      (zones, count) =>
        `No road reaches an open shelter from ${zones}. Left behind there: ${count}. Check the roads, or send boats or aircraft.`,
    ),
    ...about(
      'deadline-passed',
      byReason.get('too late'),
      (zones, count) =>
        `No period is left before the deadline of ${zones}, so nobody more is sent out. Left behind there, even if all respond promptly: ${count}.`,
    ),
    ...about(
      'never-fits',
      tooTight.flatMap(([, groups]) => groups),
      (zones, count) =>
        `Even the weakest warning to ${zones} never fits ${listed(limits, 4)}, so none is sent. Left behind unwarned: ${count}. Split the zone, or add capacity.`,
    ),
    ...about(
      'never-warned',
      byReason.get('passed over'),
      (zones, count) =>
        `Some or all of the people in ${zones} get no warning in any period. Left behind unwarned: ${count}. A minimum share for every zone may reach them.`,
    ),
  ];
}

function unmetPolicies(finished: FinishedRun): Notice[] {
  const { situation, periods, open, problem, left } = finished;
  const { rules } = problem;
  if (['all-warnings', 'orders'].includes(situation.scenario.settings.method)) return [];
  const groups = range(left.length);
  const stepsDown = (group: number): boolean =>
    open.some(({ period, before, conditions, stage, warnings }) => {
      const had = periods[period - 2]?.after.sourcesHad[group] ?? 0;
      return (
        before[group] > 0 &&
        stage.rates[group] !== NO_RESPONSE &&
        !isQuiet(conditions.rates[group]) &&
        !keepsSources(warnings[group], had)
      );
    });
  const split =
    rules.sameWarning && open.length > 0
      ? findAudiences(problem)
          .filter(([group, other]) => other === undefined && problem.start.remaining[group ^ 1] > 0)
          .flat()
      : [];
  const starved = groups.filter((group) => shortfall(rules, group, left[group]) > 1e-4);
  const missing = people(Math.ceil(sumOf(starved, (group) => shortfall(rules, group, left[group]))));
  const hint = situation.scenario.settings.method === 'iterative' ? ' The horizon method may come closer.' : '';

  const about = groupNoticeIn(finished);
  return [
    ...about(
      'stepped-down',
      rules.neverStepDown ? groups.filter(stepsDown) : [],
      (zones) =>
        `Never step down could not be met: the orders to ${zones} no longer fit the roads or buses, and are scaled back.`,
    ),
    ...about(
      'warnings-differ',
      split,
      (zones) => `One warning for both types could not be met in ${zones}: the two types have no warning in common.`,
    ),
    ...about(
      'minimum-share-missed',
      starved,
      (zones) =>
        `The minimum share of ${percent(rules.minimumShare, 0)} is not met in ${zones}, by ${missing} in all.${hint}`,
    ),
  ];
}

function roadsAndBuses({ situation, open }: FinishedRun, plan: Plan, { arcs, room }: Traffic): Notice[] {
  const notices: Notice[] = [];
  const fullIn = (at: number): number[] =>
    open
      .filter(
        ({ period, quiet, conditions }) => !quiet && room[period - 1][at] === 0 && !conditions.closedArcs.has(arcs[at]),
      )
      .map(({ period }) => period);
  const full = range(arcs.length).filter((at) => fullIn(at).length > 0);
  if (full.length > 0) {
    const roads = full.map((at) => `${roadLabel(situation.network, arcs[at])} in ${periodRanges(fullIn(at))}`);
    const message = `Background traffic is at or above capacity on ${listed(roads, 4)}. Nobody can be sent that way then.`;
    notices.push(noticeOf('no-room', message));
  }
  if (plan.overloads.length > 0) {
    const worst = plan.overloads.toSorted((a, b) => b.load - b.room - (a.load - a.room));
    const names = listed([...new Set(worst.map(({ name }) => name))], 4);
    const [code, cause]: ['overloaded' | 'shadow-overload', string] =
      plan.method === 'all-warnings'
        ? ['overloaded', 'This is a comparison, not a plan to follow: it ignores capacity and']
        : ['shadow-overload', 'People who leave unwarned are too many: their traffic alone'];
    const message = `${cause} overloads ${names}, by up to ${people(worst[0].load - worst[0].room)} in a period. The schedule counts them as setting out all the same.`;
    notices.push(noticeOf(code, message));
  }
  return notices;
}

function shelterShortages({ periods }: FinishedRun, plan: Plan): Notice[] {
  const { shelters } = periods[periods.length - 1].conditions;
  return plan.shelters.flatMap(({ shelter: id, name, shortage, assigned, carCapacity }, at): Notice[] => {
    if (shortage === 0) return [];
    const label = labelOf({ id, name });
    const closed = `Shelter ${label} closes with ${people(assigned)} already sent there by car. This plan does not move them.`;
    const short = `Shelter ${label} is short of ${counted(Math.ceil(shortage - 1e-6), 'place')}: ${whole(assigned)} are assigned to its ${whole(carCapacity ?? 0)}. Add room, or open another shelter.`;
    return [shelters[at].closed ? noticeOf('shelter-closed', closed) : noticeOf('shelter-shortage', short)];
  });
}

function effectsOfUpdates(plan: Plan): Notice[] {
  const notices: Notice[] = [];
  for (const [at, { file, fromPeriod }] of plan.updates.entries()) {
    const first = plan.periods.find(({ updates }) => updates.includes(at))?.period ?? 0;
    if (first > fromPeriod) {
      const message = `The update ${file} came after period ${first - 1} was planned, so it holds from period ${first}, not ${fromPeriod}.`;
      notices.push(noticeOf('update-late', message));
    }
  }
  const rerouted = plan.routeChanges.filter(({ shelter }) => shelter !== null);
  for (const [period, changes] of groupBy(rerouted, (change) => change.period)) {
    const message = `From period ${period}, the route or the shelter changes for ${counted(changes.length, 'zone')}. Tell the drivers there.`;
    notices.push(noticeOf('rerouted', message, { zones: changes.map(({ zone }) => zone) }));
  }
  if (Math.abs(plan.adjustment) >= 0.5) {
    const message = `Counts found ${people(Math.abs(plan.adjustment))} ${plan.adjustment > 0 ? 'more in the zones than the model had. They were added, and any whom it took to have left already are driven and counted as safe only once' : 'fewer in the zones than the model had. They are counted neither as out nor as left'}.`;
    notices.push(noticeOf('counts-differ', message));
  }
  return notices;
}

export function findNotices(finished: FinishedRun, plan: Plan, traffic: Traffic): Notice[] {
  return [
    ...unreached(finished),
    ...shelterShortages(finished, plan),
    ...(plan.method === 'orders' ? [] : roadsAndBuses(finished, plan, traffic)),
    ...unmetPolicies(finished),
    ...effectsOfUpdates(plan),
  ];
}
