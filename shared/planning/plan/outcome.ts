import { sum, sumOf } from '../../base/arrays.js';
import { localLabel } from '../../base/clock.js';
import { type Notice, noticeOf, orderNotices } from '../../base/notice.js';
import { counted, listed, people, percent, whole } from '../../base/wording.js';
import { listActions } from '../../model/plan/actions.js';
import type { BusPlan, BusReport } from '../../model/plan/bus-plan.js';
import type { AreaAnswer } from '../../model/plan/orders.js';
import type { Plan } from '../../model/plan/plan.js';
import type { Fates } from '../../model/plan/road-test.js';
import type { Settings } from '../../model/settings/manifest.js';
import { answerNotices, orderAssumptions } from '../orders/notices.js';
import { lessPastNotices } from './after-storm.js';
import type { Tested } from './test-plan.js';

/** A loss of less than this share of those who set out is in the figures, but needs no notice. */
const NOTABLE_SHARE = 0.01;

function fatesOf({ stayed, drivers, riders }: Tested, buses?: BusReport): Fates {
  const byBus = buses ? riderFates(buses) : { ...riders, waiting: riders.late, onTheRoad: 0 };
  // A report that an earlier release made also counts riders who were later found at home.
  const surplus = (buses?.wanted ?? 0) - sum(Object.values(riders));
  const share = buses && surplus > 1e-3 ? 1 - surplus / buses.wanted : 1;
  return {
    safe: drivers.safe + share * byBus.safe,
    neverSetOut: stayed.neverSetOut,
    onTheRoad: drivers.late + share * byBus.onTheRoad,
    waitingForBus: share * byBus.waiting,
    noPlace: drivers.noPlace + share * byBus.noPlace,
    cutOff: stayed.cutOff + drivers.cutOff + share * byBus.cutOff,
    notOrdered: stayed.notOrdered,
  };
}

/** A report that release 1 made has no fates of its own. */
function riderFates({ fates, wanted, outcome, unserved }: BusReport): NonNullable<BusReport['fates']> {
  if (fates) return fates;
  const [safe, onTheRoad] = [Math.min(outcome.delivered, wanted - unserved), outcome.onBoard];
  return { safe, onTheRoad, noPlace: 0, cutOff: unserved, waiting: Math.max(0, wanted - unserved - safe - onTheRoad) };
}

function roadNotices(
  { timeZone, totals }: Plan,
  { figures, drivers, riders, unguided, hurried }: Tested,
  hasBuses: boolean,
): Notice[] {
  const isNotable = (count: number, of = figures.setOut): boolean => count >= Math.max(1, NOTABLE_SHARE * of);
  const [worst] = figures.queues;
  const [gridlock] = figures.gridlocks;
  return [
    isNotable(drivers.late) &&
      noticeOf(
        'on-the-road',
        `${people(drivers.late)} are still in their cars at the deadline.${worst ? ` The worst queue is on ${worst.street}.` : ''}`,
      ),
    drivers.cutOff >= 0.5 &&
      noticeOf(
        'stranded',
        `Closures leave ${people(drivers.cutOff)} who set out by car with no way on to any shelter or exit. Send help to them.`,
      ),
    drivers.noPlace >= 0.5 &&
      noticeOf(
        'turned-away',
        `A full or closed shelter leaves ${people(drivers.noPlace)} who came by car without a place. They are not counted as safe.`,
      ),
    !hasBuses &&
      isNotable(riders.late + riders.noPlace, totals.transit.evacuated) &&
      noticeOf(
        'riders-left',
        `Of those who come for a bus, ${whole(riders.late)} get no seat by the deadline, and ${whole(riders.noPlace)} no place in a shelter.`,
      ),
    gridlock &&
      noticeOf(
        'gridlock',
        `Traffic locks up in ${counted(figures.gridlocks.length, 'place')}, first on ${listed(gridlock.streets, 3)} at ${localLabel(gridlock.first, timeZone)}. The road test lets cars pull off the road to break it. Post traffic control there, or it will last longer.`,
      ),
    hurried &&
      noticeOf(
        'time-limit',
        "The road test ran short of time. The plan's own traffic was driven in full, but the clearance time and the alternatives only roughly, and contraflow may be untried. `stormcall plan` has no such limit.",
      ),
    unguided !== null &&
      isNotable(drivers.safe - unguided) &&
      noticeOf(
        'needs-obedience',
        `This plan depends on drivers following its routes. If each takes the quickest way, ${whole(drivers.safe - unguided)} fewer are safe.`,
      ),
  ].filter((notice) => !!notice);
}

function roadAssumptions({ traffic, transit }: Settings, { figures }: Tested, hasBuses: boolean): string[] {
  const { routeCompliance, platoonCars } = figures;
  const choice =
    routeCompliance === 1
      ? "every driver takes the plan's route"
      : `${routeCompliance === 0 ? 'every driver takes' : `${percent(routeCompliance, 0)} of drivers take the plan's route, and the rest`} what seems the quickest way as traffic stands, and ${routeCompliance === 0 ? 'chooses' : 'choose'} again on the way`;
  const bySeats = `Bus riders are safe up to each period's bus capacity and the shelters' places for them. No bus was simulated${transit?.stops ? ' in this run' : ', because the scenario has no stops'}.`;
  return [
    `In the road test ${choice}. A road passes ${percent(traffic.jamDrop, 0)} less out of a jam. There are no signals, crashes or stops for fuel${platoonCars > 1 ? `, and cars move in platoons of up to ${platoonCars}` : ''}.`,
    ...(traffic.through ?? []).map(
      ({ entry, exit, vehiclesPerHour, hours, afterHours }) =>
        `Through traffic of ${whole(vehiclesPerHour)} vehicles an hour drives from ${entry} to ${exit}, from hour ${afterHours} to hour ${afterHours + hours}. It takes up the roads in the road test, and its people are in none of the counts.`,
    ),
    ...(hasBuses ? [] : [bySeats]),
  ];
}

/** The road test counts riders by each period's seats. Where buses were simulated, every figure goes by those instead. */
function withBuses({ zones }: Plan, tested: Tested, buses?: BusPlan): Pick<Tested, 'figures' | 'answered'> {
  const { figures, answered, ridersByZone } = tested;
  const shifts = ridersByZone && buses?.safeByZone?.map((safe, zone) => safe - ridersByZone[zone]);
  if (!shifts) return tested;
  const shifted = { ...figures, zones: figures.zones.map((row, zone) => ({ ...row, busShift: shifts[zone] })) };
  if (!answered?.answers) return { figures: shifted, answered };
  const { areas, official } = answered.answers;
  const shiftIn = ({ area }: AreaAnswer): number =>
    sumOf(shifts, (shift, zone) => (zones[zone].area === area ? shift : 0));
  const answers = {
    ...answered.answers,
    areas: areas.map((row) => ({ ...row, safe: row.safe + shiftIn(row) })),
    official: official && { ...official, safe: official.safe + sumOf(areas, shiftIn) },
  };
  return { figures: shifted, answered: { ...answered, answers } };
}

/** The plan with what becomes of its people on the roads and on the buses. */
export function withOutcome(settings: Settings, plan: Plan, tested: Tested, buses?: BusPlan): Plan {
  const fates = fatesOf(tested, buses?.report);
  const { version, name, method, routing, population, ...rest } = plan;
  const { unguided, drivers, foundAtHome = 0 } = tested;
  const { figures, answered } = withBuses(plan, tested, buses);
  const judged: Plan = {
    version,
    name,
    method,
    routing,
    population,
    safe: fates.safe,
    ...(unguided !== null && { safeIfNoneFollows: fates.safe - drivers.safe + unguided }),
    fates,
    ...(foundAtHome > 1e-3 && { foundAtHome }),
    ...(buses && { buses: { wanted: buses.report.wanted, carried: buses.report.carried } }),
    ...answered,
    ...rest,
    roadTest: figures,
  };
  if (answered) judged.actions = listActions(judged);
  return lessPastNotices({
    ...judged,
    notices: orderNotices([
      ...answerNotices(settings, judged),
      ...roadNotices(plan, tested, !!buses),
      ...plan.notices,
      ...(buses?.notices ?? []),
    ]),
    assumptions: [
      ...plan.assumptions,
      ...roadAssumptions(settings, tested, !!buses),
      ...orderAssumptions(settings),
      ...(buses?.assumptions ?? []),
    ],
  });
}
