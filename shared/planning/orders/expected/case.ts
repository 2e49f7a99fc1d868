import { earliestOf, sum, sumOf } from '../../../base/arrays.js';
import { HOUR_MS, localIso, periodStart } from '../../../base/clock.js';
import type { ExpectedCase, InWinds, Whereabouts } from '../../../model/plan/expected.js';
import { groupOf, zoneOf } from '../../../model/scenario/scenario.js';
import { type Forecast, windsOf } from '../../storm/forecast.js';
import { safeByZone } from '../../traffic/fates.js';
import type { Departures, Outcome } from '../../traffic/road-test.js';
import { clearanceOf } from '../../traffic/times.js';
import { announcedAt, type Orders, orderOf, withOrderIn } from '../areas.js';
import type { OrderProblem } from '../problem.js';
import { expectedDepartures } from './departures.js';

/** No forecast reaches farther, so winds this long after the last period are not this scenario's. */
const FARTHEST_MS = 120 * HOUR_MS;

/** When the winds most likely first reach each area, to the minute. An area that they should miss takes the earliest time of the others. */
function windsByArea({ areas, settings }: OrderProblem, forecast: Forecast | null): number[] {
  const byZone = forecast ? windsOf(forecast) : [];
  const byArea = areas.map(({ zones }) => earliestOf(zones.map((zone) => byZone[zone] ?? null)));
  const first = earliestOf(byArea);
  const latest = periodStart(settings, settings.periods + 1) + FARTHEST_MS;
  if (first === null || first > latest) return [];
  return byArea.map((time) => 60_000 * Math.floor(Math.min(time ?? first, latest) / 60_000));
}

const safeIn = (outcome: Outcome): number => sum(safeByZone(outcome));

/** By area. */
function whereaboutsOf(
  { areas, areaOf, settings }: OrderProblem,
  winds: readonly number[],
  departures: Departures,
  { drive, driven, riders }: Outcome,
): Whereabouts[] {
  const start = periodStart(settings, 1);
  const seconds = winds.map((time) => (time - start) / 1000);
  const rows = areas.map(({ zones }, area) => {
    const passed = (period: number): number => Math.min(1, Math.max(0, seconds[area] / drive.periodSeconds - period));
    const came = sumOf(
      departures,
      (byGroup, at) => passed(at) * sumOf(zones, (zone) => byGroup[groupOf(zone, 'transit')]),
    );
    const carried = sumOf(zones, (zone) => riders.safe[zone] + riders.noPlace[zone]);
    return { onRoad: 0, withoutBus: Math.max(0, came - carried), out: Math.min(came, carried) };
  });
  for (const [platoon, cars] of driven.cars.entries()) {
    const area = areaOf[drive.flows[driven.flow[platoon]].zone];
    if (area < 0 || driven.setOut[platoon] > seconds[area]) continue;
    rows[area][driven.arrived[platoon] <= seconds[area] ? 'out' : 'onRoad'] += cars * settings.personsPerVehicle;
  }
  return rows.map((row, area) => ({ atHome: Math.max(0, areas[area].people - sum(Object.values(row))), ...row }));
}

function totalOf(rows: readonly Whereabouts[]): Whereabouts {
  const all = (key: keyof Whereabouts): number => sumOf(rows, (row) => row[key]);
  return { atHome: all('atHome'), onRoad: all('onRoad'), withoutBus: all('withoutBus'), out: all('out') };
}

function beginEarlier(
  problem: OrderProblem,
  orders: Orders,
  planned: Departures,
  winds: number[],
): () => InWinds['earlier'] {
  const { areas, settings } = problem;
  const movable = areas.filter(
    ({ issued, periods }, at) => !orderOf(issued) && periods[0] < (orderOf(orders[at])?.period ?? 0),
  );
  if (movable.length === 0 || winds.length === 0) return () => null;
  const sooner = areas.map((area, at) =>
    movable.includes(area) ? withOrderIn(orders[at], area.periods[0]) : orders[at],
  );
  const departures = expectedDepartures(problem, sooner, planned, { turnout: settings.response.turnout, winds });
  const finish = problem.test.begin(departures, { outlasts: true });
  const first = announcedAt(problem.scenario, Math.min(...movable.map(({ periods }) => periods[0])));
  return () => {
    const outcome = finish();
    return {
      at: localIso(first, settings.timeZone),
      areas: movable.map(({ name }) => name),
      safe: safeIn(outcome),
      ...totalOf(whereaboutsOf(problem, winds, departures, outcome)),
    };
  };
}

/** Starts the road tests of the expected case, and returns a function that waits for them. */
export function beginExpectedCase(
  problem: OrderProblem,
  orders: Orders,
  planned: Departures,
  forecast: Forecast | null,
): () => ExpectedCase {
  const winds = windsByArea(problem, forecast);
  const { turnout } = problem.settings.response;
  const departures = expectedDepartures(problem, orders, planned, { turnout, winds });
  const outcome = problem.test.begin(departures, { outlasts: winds.length > 0 });
  const earlier = beginEarlier(problem, orders, planned, winds);
  return () => caseOf(problem, winds, departures, outcome(), earlier());
}

function caseOf(
  problem: OrderProblem,
  winds: readonly number[],
  departures: Departures,
  outcome: Outcome,
  earlier: InWinds['earlier'],
): ExpectedCase {
  const { settings, areas, areaOf } = problem;
  const { turnout } = settings.response;
  const write = (time: number): string => localIso(time, settings.timeZone);
  const leaving = departures.map((byGroup) =>
    sumOf(byGroup, (people, group) => (areaOf[zoneOf(group)] < 0 ? 0 : people)),
  );
  const expected = {
    turnout,
    setOut: sumOf(departures, sum),
    safe: safeIn(outcome),
    safeOrdered: sumOf(safeByZone(outcome), (people, zone) => (areaOf[zone] < 0 ? 0 : people)),
    stay: Math.max(0, sumOf(areas, ({ people }) => people) - sum(leaving)),
    clearance: clearanceOf(settings, outcome.driven),
    departures: leaving.map((people, at) => ({ at: write(periodStart(settings, at + 1)), people })),
  };
  if (winds.length === 0) return expected;
  const rows = whereaboutsOf(problem, winds, departures, outcome);
  return {
    ...expected,
    winds: {
      at: write(Math.min(...winds)),
      ...totalOf(rows),
      areas: rows.map((row, at) => ({ area: areas[at].name, at: write(winds[at]), ...row })),
      earlier,
    },
  };
}
