// Each area's row of the decision: by when it must be decided, and what waiting for the next advisory would cost.

import { sumOf } from '../../base/arrays.js';
import { localIso } from '../../base/clock.js';
import { nextNewsAt } from '../../model/plan/actions.js';
import type { AreaDecision } from '../../model/plan/orders.js';
import type { Plan } from '../../model/plan/plan.js';
import { zonesNamed } from '../../model/scenario/cohorts.js';
import type { Call } from '../../model/scenario/present.js';
import { orderIn, recordOf } from '../../model/scenario/record.js';
import type { Scenario } from '../../model/scenario/scenario.js';
import { lastUpdatesOf } from '../progress/issued.js';
import { announcedAt, type Orders, orderOf } from './areas.js';
import { hasTime, safeIfEffective, Watch } from './clock-trial.js';
import { Latest } from './latest.js';
import { LevelTrials } from './level-trial.js';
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

/** Of a recorded order that takes effect after `due`. `safeIf` gives those who are safe if it does so at some time. */
function ifBroughtForward(
  scenario: Scenario,
  { area }: Call,
  { due, news }: { due: number; news: number },
  safeIf: (effective: number) => number,
): Pick<Figures, 'gainedBySooner' | 'lostByWaiting'> {
  const effective = orderIn(recordOf(scenario, area))?.effective ?? due;
  const lostUntil = (time: number): number => (time > due ? Math.max(0, safeIf(due) - safeIf(time)) : 0);
  const gainedBySooner = lostUntil(effective);
  const matters = gainedBySooner >= Math.max(1, scenario.settings.orders.tolerance * peopleMovedBy(scenario, area));
  return matters ? { gainedBySooner, lostByWaiting: lostUntil(Math.min(effective, news)) } : {};
}

/** The time to decide was settled at ingest, and the same trials price a wait. */
function inStandingScenario({ problem }: Trials, orders: Orders, plan: Plan): (call: Call) => Figures {
  const { region } = problem.test;
  const { scenario } = region;
  const levels = new LevelTrials(region, lastUpdatesOf(plan));
  const [now, news] = [announcedAt(scenario, problem.firstPeriod), nextNewsAt(plan)];
  return (call) => {
    const { area, status, latest, quiet } = call;
    if (!latest) return { decideBy: null };
    const [at, deadline] = [Date.parse(latest.at), Date.parse(latest.deadline)];
    const decideBy = at >= now ? latest.at : null;
    const safeIf = (time: number): number =>
      time < deadline ? levels.of(area, time, deadline).safeWithin(deadline - time) : 0;
    const lostFrom = (time: number): number => (time < news ? Math.max(0, safeIf(time) - safeIf(news)) : 0);
    const due = Math.max(now, at);
    if (status === 'ordered') return { decideBy, ...ifBroughtForward(scenario, call, { due, news }, safeIf) };
    if (status === 'indicated') {
      const order = orderOf(orders[problem.areas.findIndex(({ name }) => name === area)]);
      return { decideBy, lostByWaiting: order ? lostFrom(announcedAt(scenario, order.period)) : 0 };
    }
    if (quiet) return { decideBy };
    const people = sumOf(zonesNamed(scenario.zones, area), (zone) => scenario.zones[zone].population);
    return { decideBy, safeShare: people > 0 ? safeIf(due) / people : 1, lostByWaiting: at < news ? lostFrom(now) : 0 };
  };
}

function onOwnClock(trials: Trials, orders: Orders, plan: Plan): (call: Call) => Figures {
  const { problem } = trials;
  const { scenario } = problem.test.region;
  const { calls = [], settings } = scenario;
  const timeOf = (period?: number): string | null =>
    period === undefined ? null : localIso(announcedAt(scenario, period), settings.timeZone);
  const [due, news] = [announcedAt(scenario, problem.firstPeriod), nextNewsAt(plan)];
  const wait = plan.storm?.nextAdvisory ? holdFor(news, problem, orders) : undefined;
  const watch = new Watch(problem, orders);
  return (call) => {
    const at = problem.areas.findIndex(({ name }) => name === call.area);
    if (call.status === 'ordered' && at >= 0) {
      const safeIf = (time: number): number => safeIfEffective(problem, orders, at, time);
      return { decideBy: null, ...ifBroughtForward(scenario, call, { due, news }, safeIf) };
    }
    if (call.status === 'indicated' && !orderOf(problem.areas[at].issued) && hasTime(problem, problem.areas[at])) {
      const lost = wait && !wait.isUnchanged ? trials.full(orders).inTime[at] - trials.full(wait.held).inTime[at] : 0;
      return { decideBy: timeOf(new Latest(trials, orders, at).period()), lostByWaiting: Math.max(0, lost) };
    }
    if (call.status !== 'watch') return { decideBy: null };
    const level = calls.slice(0, calls.indexOf(call) + 1).filter(({ status }) => status !== 'too-late');
    const { period, ...figures } = watch.decide(
      level.map(({ area }) => area),
      news,
    );
    return { decideBy: timeOf(period), ...figures };
  };
}

export function decisionOf(trials: Trials, orders: Orders, plan: Plan): AreaDecision[] {
  const { scenario } = trials.problem.test.region;
  const figuresOf = (scenario.settings.standing ? inStandingScenario : onOwnClock)(trials, orders, plan);
  return (scenario.calls ?? []).map((call) => ({
    ...call,
    people: peopleMovedBy(scenario, call.area),
    ...figuresOf(call),
  }));
}
