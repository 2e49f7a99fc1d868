import { filled, groupBy, sum, sumOf } from '../../base/arrays.js';
import { Random } from '../../base/random.js';
import { peopleOf, type ScenarioData } from '../../model/scenario/scenario.js';
import type { TransitSettings } from '../../model/settings/transit.js';
import { conditionsIn } from '../../model/updates/conditions.js';
import type { Solver } from '../solver/solver.js';
import { fitToFleet, tryOut } from './improve.js';
import { Operation } from './operation.js';
import { choosePickups, type Pickup } from './pickups.js';
import { meanRoundTrip, planServices } from './service.js';
import { firstTactics } from './tactics.js';

const PERIODS_TRIED = 2;
const STEP = 0.95;
const STEPS = 30;
const SPARE_PLACES = 1.25;

/**
 * The riders a period of whom the fleet carries the target share. Seats times round trips would be that figure if
 * people came evenly. They come in a peak, so it is lowered in steps until a simulation bears it out.
 */
export function deriveCapacity(data: ScenarioData, solver: Solver, chosen?: readonly Pickup[]): number {
  const { scenario, network } = data;
  const { periods, periodHours } = scenario.settings;
  const settings = scenario.settings.transit as TransitSettings;
  const pickups = chosen ?? choosePickups(data, settings, solver).pickups;
  const people = pickups.map(({ zones }) => sumOf(zones, ({ zone }) => peopleOf(scenario.zones[zone], 'transit')));
  const inOnePeriod = people.map((own) => [own]);
  const [service] = planServices(
    data,
    pickups,
    inOnePeriod,
    [conditionsIn(scenario, network, [], 1)],
    settings,
    solver,
  );
  const everybody = sum(people);
  const ceiling =
    (settings.buses * Math.min(settings.seats, settings.balkAt) * periodHours * 60) /
    meanRoundTrip(service, settings.stopMinutes);
  if (!(ceiling > 0)) return 0;

  let tactics = firstTactics(pickups.length);
  let best = { capacity: 0, share: -1 };
  for (let step = 0, capacity = ceiling; step < STEPS && best.share < settings.targetShare; ) {
    const part = capacity / everybody;
    const allotments = service.allotments.map((own) =>
      own.map(({ shelter, riders }) => ({ shelter, riders: PERIODS_TRIED * part * riders })),
    );
    // These periods get their share of the places. A shortage of places is no reason to send fewer buses.
    const places = service.places.map((own) => (own * PERIODS_TRIED) / periods);
    const allotted = groupBy(allotments.flat(), ({ shelter }) => shelter);
    for (const [shelter, own] of allotted)
      places[shelter] = Math.max(places[shelter], SPARE_PLACES * sumOf(own, ({ riders }) => riders));
    const operation = new Operation(
      settings,
      periodHours,
      people.map((own) => filled(PERIODS_TRIED, part * own)),
      filled(PERIODS_TRIED, { ...service, allotments, places }),
    );
    const draws = [operation.draw(new Random(solver.seed, step))];
    const first = tryOut(operation, settings.buses, tactics, draws);
    const fitted = fitToFleet(operation, settings.buses, first, draws, solver);
    const { carried } = fitted;
    tactics = fitted.tactics;
    const share = carried / (PERIODS_TRIED * capacity);
    if (share > best.share) best = { capacity, share };
    if (solver.outOfTime()) break;
    // Of fewer riders no more are carried, so the steps that would need more are passed over.
    do [step, capacity] = [step + 1, capacity * STEP];
    while (step < STEPS - 1 && carried < settings.targetShare * PERIODS_TRIED * capacity);
  }
  return Math.floor(best.capacity);
}
