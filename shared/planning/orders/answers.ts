// The questions that a manager asks of a plan's orders. Each is a small change to them, put to the road test.

import { sumOf } from '../../base/arrays.js';
import { localIso, periodStart } from '../../base/clock.js';
import type { AllAtOnce, AreaAnswer, OrderAnswers, OrderFields } from '../../model/plan/orders.js';
import { announcementsOf, type Plan } from '../../model/plan/plan.js';
import type { Tried, Verdict } from '../../model/plan/verdict.js';
import { isPast } from '../../model/scenario/present.js';
import { orderIn, recordOf } from '../../model/scenario/record.js';
import { EVACUEE_TYPES } from '../../model/scenario/scenario.js';
import { issuedRecords } from '../progress/issued.js';
import { firstProgress } from '../progress/progress.js';
import { type Forecast, nextAdvisoryAt } from '../storm/forecast.js';
import { safeByZone } from '../traffic/fates.js';
import { lessFoundAtHome } from '../traffic/of-plan.js';
import type { Departures, Outcome, RoadTest } from '../traffic/road-test.js';
import { timeAt } from '../traffic/times.js';
import { announcedAt, type Orders, orderOf, ordersIn } from './areas.js';
import { decisionOf } from './decision.js';
import { beginClearing } from './everybody.js';
import { beginExpectedCase } from './expected/case.js';
import { facilitiesToMove } from './facilities.js';
import { Latest, movedTo, setOutFrom } from './latest.js';
import { OrderProblem, type Outset } from './problem.js';
import { LivesFirst, OTHER_DRAWS } from './rules.js';
import { allAtOnce, COARSE, type Trial, Trials } from './trials.js';
import { holdFor, type Wait, waitFor } from './wait.js';

/**
 * How many later orders are simulated to price a delay: at `most` for one area, `underRules` for all the areas of a large
 * county together, and never more than `moves` of the simulation allow.
 */
const DELAYS = { most: 16, underRules: 12, moves: 3e8 };

interface Delay {
  period: number;
  moved: Orders;
}

function startOf({ settings, scenario }: OrderProblem, period: number): string {
  const time = isPast(scenario, period) ? periodStart(settings, period) : announcedAt(scenario, period);
  return localIso(time, settings.timeZone);
}

/** Where things stood as the plan's first open period began. */
export function outsetOf({ region: { scenario, network } }: Pick<RoadTest, 'region'>, plan: Plan): Outset {
  const issued = plan.periods.filter((period) => period.issued).length;
  const records = issuedRecords(scenario, network, plan, issued + 1);
  const { remaining, sourcesHad, lastWarning } = records[issued - 1]?.after ?? firstProgress(scenario);
  return {
    past: lessFoundAtHome(records.slice(0, issued + 1)).slice(0, issued),
    start: { remaining: records[issued]?.before ?? remaining, sourcesHad, lastWarning },
    announcements: announcementsOf(plan).filter((announcement) => !announcement.issued),
  };
}

/** The later times that are put to the test for one area. */
function laterTimes(trials: Trials, orders: Orders, { movable, ordered, at }: Latest): Delay[] {
  const { problem } = trials;
  const { length } = problem.areas;
  const affordable = Math.ceil(DELAYS.moves / (length * trials.coarse(orders).moves));
  const isBrief = problem.settings.orders.livesFirst && !trials.isExact(orders);
  const most = isBrief ? Math.max(2, Math.floor(DELAYS.underRules / length)) : DELAYS.most;
  return movable
    .filter((period) => period > ordered)
    .slice(0, Math.min(affordable, most))
    .map((period) => ({ period, moved: movedTo(problem, orders, at, period) }));
}

function delaysFor(trials: Trials, orders: Orders, latest: Latest, wait?: Wait): AreaAnswer['delays'] {
  return laterTimes(trials, orders, latest).map(({ period, moved }) => {
    // The wait for the next advisory has its price from the full test, and must have no other here.
    const how = { coarse: JSON.stringify(moved) !== JSON.stringify(wait?.held) };
    const people = trials.verdict(moved, how).notSafe - trials.verdict(orders, how).notSafe;
    return { period, at: startOf(trials.problem, period), people };
  });
}

function answerFor(
  trials: Trials,
  orders: Orders,
  safe: readonly number[],
  departures: Departures,
  latest: Latest,
  wait?: Wait,
): AreaAnswer {
  const { problem } = trials;
  const { at } = latest;
  const area = problem.areas[at];
  const recorded = orderIn(recordOf(problem.scenario, area.name));
  const timeOf = (period: number): string =>
    recorded ? localIso(recorded.at, problem.settings.timeZone) : startOf(problem, period);
  const setOut = setOutFrom(area, departures);
  const period = problem.settings.standing ? undefined : latest.period();
  return {
    area: area.name,
    people: area.people,
    order: timeOf(latest.ordered),
    deadline: timeAt(problem.settings, area.deadline),
    setOut,
    safe: sumOf(area.zones, (zone) => safe[zone]),
    // A count in a later period changes who sets out, which the trials do not know.
    wouldLeave: setOut + latest.wouldLeave - latest.setOut(orders),
    latestOrder: period === undefined ? null : timeOf(period),
    delays: delaysFor(trials, orders, latest, wait),
  };
}

/** The cost and the loss under other seeds. Only the coarse test is repeated, and its change is added to the full test's cost. */
function otherSeeds(trials: Trials, orders: Orders, { cost }: Verdict): OrderAnswers['otherSeeds'] {
  const planned = trials.coarse(orders);
  const others = OTHER_DRAWS.map((draw) => trials.verdict(orders, { coarse: true, draw }));
  return {
    cost: cost + Math.max(...others.map((other) => other.cost - planned.cost)),
    fewerSafe: Math.max(0, ...others.map(({ notSafe }) => notSafe - planned.notSafe)),
  };
}

/** What one order to all areas at once would cost, at each possible time. */
function allAtOnceAnswers(rules: LivesFirst, { cost }: Verdict): Pick<OrderAnswers, 'allAtOnce' | 'bestAllAtOnce'> {
  const { trials } = rules;
  const { problem } = trials;
  const times = problem.areas.some(({ issued }) => !orderOf(issued)) ? allAtOnce(problem) : [];
  const tested = (): (Verdict & { period: number; confirmed: boolean })[] => {
    if (!problem.settings.orders.livesFirst) return trials.rank(times);
    // In a small county, even those that cannot keep the rules are tested.
    const isCheap = times.length > 0 && trials.isExact(times[0].orders);
    const possible = times.filter(({ orders }, at) => at === 0 || isCheap || rules.mayKeepLives(orders));
    trials.expect(possible.map(({ orders }) => [orders, COARSE]));
    const rough = possible.map((row) => ({ ...row, ...trials.coarse(row.orders), confirmed: isCheap }));
    const best = rough
      .toSorted((a, b) => a.cost - b.cost)
      .find((row) => row === rough[0] || rules.keepsLives(row.orders, { coarse: true }));
    return best
      ? [{ ...best, ...trials.full(best.orders), confirmed: true }, ...rough.filter((row) => row !== best)]
      : [];
  };
  const rows = tested().map(
    ({ period, cost: itsCost, notSafe, confirmed }): AllAtOnce => ({
      period,
      at: startOf(problem, period),
      cost: itsCost,
      notSafe,
      confirmed,
    }),
  );
  return {
    allAtOnce: rows.toSorted((a, b) => a.period - b.period),
    bestAllAtOnce: rows.length > 0 ? { ...rows[0], saved: rows[0].cost > 0 ? 1 - cost / rows[0].cost : 0 } : null,
  };
}

/** Rule 1 does not bind the orders that an operator fixed. This says how far they break it. */
function lostAgainstAtOnce({ trials, slack }: LivesFirst, orders: Orders): OrderAnswers['lostAgainstAtOnce'] {
  const { problem } = trials;
  const { livesFirst, fixed } = problem.settings.orders;
  if (!livesFirst || fixed.length === 0) return undefined;
  const atOnce = problem.areas.map((area, at) =>
    orderOf(area.issued) || area.periods.length === 0
      ? orders[at]
      : problem.fullestIn(area, Math.min(area.periods[0], orders[at][area.issued.length].period)),
  );
  const [planning, hard] = [false, true].map((isHard) =>
    JSON.stringify(atOnce) === JSON.stringify(orders)
      ? 0
      : trials.verdict(orders, { hard: isHard }).notSafe - trials.verdict(atOnce, { hard: isHard }).notSafe,
  );
  return { planning, hard, allowed: slack };
}

/** Starts the road tests that need not wait for the plan's. The function that it returns takes that test's outcome, and answers. */
export function askOrders(
  test: RoadTest,
  plan: Plan,
  departures: Departures,
  forecast: Forecast | null,
  tried?: Tried,
): (outcome: Outcome) => OrderFields {
  const problem = new OrderProblem(test, outsetOf(test, plan));
  const { scenario } = test.region;
  const orders = ordersIn(scenario, plan);
  const trials = new Trials(problem, tried);
  const clearing = test.ahead(() => beginClearing(problem, departures));
  const expected = test.ahead(() => beginExpectedCase(problem, orders, departures, forecast));
  trials.expect([...OTHER_DRAWS, 0].map((draw): Trial => [orders, { coarse: true, draw }]));

  return (outcome) => {
    const left = plan.zones.flatMap((zone) => EVACUEE_TYPES.map((type) => zone.left[type]));
    const verdict = problem.verdictOn(orders, outcome, left);
    if (plan.zones.every(({ adjustments }) => adjustments.every(({ period }) => period <= problem.firstPeriod)))
      trials.remember(orders, verdict);

    const rules = new LivesFirst(trials);
    const wait = forecast ? holdFor(nextAdvisoryAt(forecast, scenario.present?.now), problem, orders) : undefined;
    const latests = problem.areas.map((_, at) => new Latest(trials, orders, at));
    for (const latest of latests) {
      if (!scenario.settings.standing) latest.prepare();
      trials.expect(laterTimes(trials, orders, latest).map(({ moved }) => [moved, COARSE]));
    }
    // Its simulations come in rounds, and those above keep a second core busy between them.
    const cleared = test.roads.helper?.interrupts === false ? clearing(outcome) : undefined;
    const plain = allAtOnceAnswers(rules, verdict);
    const decision = scenario.calls && decisionOf(trials, orders, plan);
    const areas = latests.map((latest): AreaAnswer => {
      const answer = answerFor(trials, orders, safeByZone(outcome), departures, latest, wait);
      const { decideBy = null } = decision?.find(({ area }) => area === answer.area) ?? {};
      return scenario.settings.standing ? { ...answer, latestOrder: decideBy } : answer;
    });
    return {
      cost: verdict.cost,
      ...(decision && { decision }),
      ...(scenario.facilities && { facilities: facilitiesToMove(scenario, areas) }),
      answers: {
        costs: verdict.costs,
        otherSeeds: otherSeeds(trials, orders, verdict),
        areas,
        ...plain,
        wait: wait && waitFor(wait, rules, orders, areas),
        lostAgainstAtOnce: lostAgainstAtOnce(rules, orders),
        expected: expected(),
        ...(cleared ?? clearing(outcome)),
      },
    };
  };
}
