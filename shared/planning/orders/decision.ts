// Each area's row of the decision: by when it must be decided, and what waiting for the next advisory would cost.

import { sumOf } from '../../base/arrays.js';
import { localIso } from '../../base/clock.js';
import { nextNewsAt } from '../../model/plan/actions.js';
import type { AreaDecision } from '../../model/plan/orders.js';
import type { Plan } from '../../model/plan/plan.js';
import { areasToEvacuate, zonesNamed } from '../../model/scenario/areas.js';
import { hardRoadsFor } from '../../model/scenario/official.js';
import { type Call, isOpen } from '../../model/scenario/present.js';
import { orderIn, recordOf } from '../../model/scenario/record.js';
import type { Scenario } from '../../model/scenario/scenario.js';
import { updatesKnownIn } from '../progress/issued.js';
import { announcedAt, type Orders, orderOf } from './areas.js';
import { hasTime, Watch, withEffective } from './clock-trial.js';
import { Latest } from './latest.js';
import { LevelTrials } from './level-trial.js';
import { latestOrderOf } from './time-to-decide.js';
import type { Trials } from './trials.js';
import { holdFor } from './wait.js';

type Figures = Omit<AreaDecision, keyof Call>;

/** Less those of a cohort who go with another area. */
function peopleMovedBy({ zones, settings }: Scenario, name: string): number {
  return sumOf(zonesNamed(zones, name), (zone) => {
    const { area = name, population } = zones[zone];
    return area === name || !settings.orders.areas?.includes(area) ? population : 0;
  });
}

/** What the plan's own orders, recorded or not, lose by a wait. That is on the official roads, where the decision rests on those. */
function pricesOfWaiting(trials: Trials, orders: Orders, plan: Plan): (call: Call) => Partial<Figures> {
  const { problem } = trials;
  const { scenario } = problem;
  const [now, news] = [announcedAt(scenario, problem.firstPeriod), nextNewsAt(plan)];
  const hard = hardRoadsFor(scenario, areasToEvacuate(scenario)).isNet;
  const wait = plan.storm ? holdFor(news, problem, orders) : undefined;
  return ({ area, status, latest }) => {
    const at = problem.areas.findIndex(({ name }) => name === area);
    const order = orderOf(orders[at] ?? []);
    if (!order) return {};
    if (status === 'indicated') {
      const safeUnder = (tested: Orders): number => trials.verdict(tested, { hard }).inTime[at];
      const isDue = wait && announcedAt(scenario, order.period) < news;
      return { lostByWaiting: isDue ? Math.max(0, safeUnder(orders) - safeUnder(wait.held)) : 0 };
    }
    const due = latest ? Math.max(now, Date.parse(latest.at)) : now;
    const effective = orderIn(recordOf(scenario, area))?.effective ?? due;
    if (effective <= due) return {};
    const safeIf = (time: number): number => withEffective(problem, area, time).verdict(orders, { hard }).inTime[at];
    const [sooner, asRecorded] = [safeIf(due), trials.verdict(orders, { hard }).inTime[at]];
    if (sooner - asRecorded < Math.max(1, scenario.settings.orders.tolerance * problem.areas[at].people)) return {};
    const putOff = news <= due ? sooner : news < effective ? safeIf(news) : asRecorded;
    return { gainedBySooner: sooner - asRecorded, lostByWaiting: Math.max(0, sooner - putOff) };
  };
}

/** The time to decide was settled at ingest, and the same trials price a wait for an area that has no order. */
function inStandingScenario({ problem }: Trials, _: Orders, plan: Plan): (call: Call) => Figures {
  const { region } = problem.test;
  const { scenario } = region;
  const levels = new LevelTrials(region, updatesKnownIn(plan));
  const [now, news] = [announcedAt(scenario, problem.firstPeriod), nextNewsAt(plan)];
  for (const { area, status, latest, quiet } of scenario.calls ?? []) {
    if (status !== 'watch' || !latest) continue;
    const at = Date.parse(latest.at);
    levels.expect(area, [Math.max(now, at), ...(at < news && !quiet ? [now, news] : [])], Date.parse(latest.deadline));
  }
  return ({ area, status, ...call }) => {
    // A run that release 3 began has not settled it.
    const latest = call.latest ?? (isOpen({ status }) ? latestOrderOf(levels, area) : undefined);
    if (!latest) return { decideBy: null };
    const [at, deadline] = [Date.parse(latest.at), Date.parse(latest.deadline)];
    const decideBy = at >= now ? latest.at : null;
    if (status !== 'watch') return { decideBy };
    const safeIf = (time: number): number =>
      time < deadline ? levels.of(area, time, deadline).safeWithin(deadline - time) : 0;
    const people = sumOf(zonesNamed(scenario.zones, area), (zone) => scenario.zones[zone].population);
    return {
      decideBy,
      safeShare: people > 0 ? safeIf(Math.max(now, at)) / people : 1,
      lostByWaiting: at < news && !call.quiet ? Math.max(0, safeIf(now) - safeIf(news)) : 0,
    };
  };
}

function onOwnClock(trials: Trials, orders: Orders, plan: Plan): (call: Call) => Figures {
  const { problem } = trials;
  const { scenario } = problem;
  const { calls = [], settings } = scenario;
  const timeOf = (period?: number): string | null =>
    period === undefined ? null : localIso(announcedAt(scenario, period), settings.timeZone);
  const watch = new Watch(problem, orders);
  return (call) => {
    const at = problem.areas.findIndex(({ name }) => name === call.area);
    if (call.status === 'indicated' && !orderOf(problem.areas[at].issued) && hasTime(problem, problem.areas[at]))
      return { decideBy: timeOf(new Latest(trials, orders, at).period()) };
    if (call.status !== 'watch') return { decideBy: null };
    const level = calls
      .slice(0, calls.indexOf(call) + 1)
      .flatMap(({ area, status }) => (status === 'too-late' ? [] : area));
    const { period, ...figures } = watch.decide(level, nextNewsAt(plan));
    return { decideBy: timeOf(period), ...figures };
  };
}

export function decisionOf(trials: Trials, orders: Orders, plan: Plan): AreaDecision[] {
  const { scenario } = trials.problem;
  const timesOf = (scenario.settings.standing ? inStandingScenario : onOwnClock)(trials, orders, plan);
  const pricesOf = pricesOfWaiting(trials, orders, plan);
  return (scenario.calls ?? []).map((call) => ({
    ...call,
    people: peopleMovedBy(scenario, call.area),
    ...timesOf(call),
    ...pricesOf(call),
  }));
}
