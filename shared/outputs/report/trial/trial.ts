// A reader's question, put to the same road test as the published plan. The page runs this in a worker.

import { sum, sumOf } from '../../../base/arrays.js';
import { EVACUEE_TYPES, groupOf } from '../../../model/scenario/scenario.js';
import type { Update } from '../../../model/updates/update.js';
import type { Orders, Steps } from '../../../planning/orders/areas.js';
import { expectedDepartures } from '../../../planning/orders/expected/departures.js';
import { OrderProblem } from '../../../planning/orders/problem.js';
import { aroundClosures, type Routes } from '../../../planning/routes/routes.js';
import { safeByZone } from '../../../planning/traffic/fates.js';
import { filmed, type Playback } from '../../../planning/traffic/playback.js';
import { QueueLog } from '../../../planning/traffic/queue-log.js';
import { type Departures, type RoadPeriod, RoadTest, roadPeriods } from '../../../planning/traffic/road-test.js';
import { clearanceOf } from '../../../planning/traffic/times.js';
import { cumulative } from '../chart.js';
import type { Figures } from '../data.js';
import { type Recipe, recipeOf } from './command.js';
import type { Kit, Question } from './kit.js';
import { updateOf } from './road-change.js';

export interface Trial {
  figures: Figures;
  playback: Playback;
  orders?: Orders;
  /** By zone and period: how many more are still at home at its end than under the published plan. */
  stayed: number[][];
  /** The arcs that are closed in each period. */
  closed: number[][];
  recipe: Recipe;
  /** Why the command may give another figure. Empty where it gives the same. */
  doubts: string[];
}

function periodsOf({ region, periods, ordered }: Kit, update?: Update): RoadPeriod[] {
  let told: Routes = [];
  const planned = periods.map(({ routes, updates }) => {
    told = routes ?? told;
    // Updates apply in the order of their names.
    const before = updates.filter(({ file }) => update && file < update.file);
    return { routes: told, updates: update ? [...before, update, ...updates.slice(before.length)] : updates };
  });
  const met = roadPeriods(region, planned);
  if (!update || !ordered) return met;
  let mended: Routes | undefined;
  return met.map(({ routes, conditions }, at) => {
    if (at + 1 < update.fromPeriod) return { routes, conditions };
    mended = aroundClosures(region, conditions.closedArcs, periods[at].routes ?? mended ?? routes);
    return { routes: mended, conditions };
  });
}

function doubtsOf(
  { ordered, unsettled, busShifts }: Kit,
  periods: readonly RoadPeriod[],
  isMoved: boolean,
  update?: Update,
): string[] {
  if (!ordered)
    return update ? ['The trial keeps the published warnings and shelters. The command plans them again.'] : [];
  const isCut = periods.some(({ routes, conditions }) =>
    routes.some((route) => route?.arcs.some((arc) => conditions.closedArcs.has(arc))),
  );
  return [
    update &&
      isCut &&
      'Some zones can no longer reach their shelter. The command finds them another, or counts them as cut off.',
    ((update && unsettled.shortage) || ((update || isMoved) && unsettled.shelters)) &&
      'The command shares out the shelters again, which the page cannot do.',
    (update || isMoved) && busShifts && 'The command simulates the buses again, which the page cannot do.',
    unsettled.timeLimit && 'A time limit cut the published plan short, and the command has none.',
    isMoved && unsettled.counts && 'An update counts the people left in a later period, which the trial leaves out.',
  ].filter((doubt) => typeof doubt === 'string');
}

/** A later announcement has every source of an earlier one, so it takes in those that do not come before it. */
function movedTo(steps: Steps, periods: readonly (number | null)[]): Steps {
  return steps
    .map(({ period, warning }, at) => ({ period: periods[at] ?? period, warning }))
    .filter(({ period }, at, all) => all.slice(at + 1).every((later) => later.period > period));
}

function peopleOf(departures: Departures, zone: number, period: number): number {
  return sumOf(EVACUEE_TYPES, (type) => departures[period][groupOf(zone, type)]);
}

export function runTrial(kit: Kit, question: Question): Trial {
  const { region, ordered } = kit;
  const { settings, zones } = region.scenario;
  const update = question.road && updateOf(kit, question.road);
  const periods = periodsOf(kit, update);
  const test = new RoadTest(region, periods);

  const problem = ordered && new OrderProblem(test, ordered.outset);
  const orders = ordered?.orders.map((steps, area) => movedTo(steps, question.periods?.[area] ?? []));
  const isMoved = JSON.stringify(orders) !== JSON.stringify(ordered?.orders);
  let departures = problem && orders && isMoved ? problem.unfold(orders).departures : kit.departures;
  if (problem && orders && question.turnout !== undefined)
    departures = expectedDepartures(problem, orders, departures, { turnout: question.turnout, winds: ordered.winds });

  const log = new QueueLog(region);
  const { outcome, playback } = filmed(test, departures, {
    routeCompliance: question.routeCompliance,
    watch: log.watch,
    outlasts: question.turnout !== undefined && Boolean(ordered?.winds.length),
  });
  const { drivers, driven } = outcome;
  // The page simulates no buses, so they do as much better or worse than their seats as in the plan.
  const shifts = question.turnout === undefined ? kit.busShifts : undefined;
  const safe = safeByZone(outcome).map((people, zone) => Math.max(drivers.safe[zone], people + (shifts?.[zone] ?? 0)));
  return {
    figures: {
      safe: sum(safe),
      setOut: sumOf(departures, sum),
      cleared: clearanceOf(settings, driven),
      late: sum(drivers.late),
      personHours: drivers.personHours,
      queue: log.worst()[0] ?? null,
      safeByArea: problem?.areas.map((area) => sumOf(area.zones, (zone) => safe[zone])),
    },
    playback,
    orders,
    stayed: zones.map((_, zone) =>
      cumulative(periods.map((_, at) => peopleOf(kit.departures, zone, at) - peopleOf(departures, zone, at))),
    ),
    closed: periods.map(({ conditions }) => [...conditions.closedArcs]),
    recipe: recipeOf(kit, question, orders, update),
    doubts: doubtsOf(kit, periods, isMoved, update),
  };
}
