import { localLabel, periodStart } from '../../base/clock.js';
import { InputError, type Problem } from '../../base/errors.js';
import { counted, listed } from '../../base/wording.js';
import { quoted } from '../../formats/findings.js';
import { orderableAreas } from '../../model/scenario/areas.js';
import type { Scenario } from '../../model/scenario/scenario.js';
import { addsSources } from '../../model/scenario/warnings.js';
import { type Area, areasToOrder, orderOf } from './areas.js';

/** No agency announces more, and a column that holds square miles would give more. */
const MOST_AREAS = 60;
const FIXED = 'orders.fixed or --order';

function faultsOfFixed({ settings }: Scenario, { name, fixed, warnings }: Area): string[] {
  const when = (period: number): string => localLabel(periodStart(settings, period), settings.timeZone);
  const faults = [
    fixed.some(({ period }) => (period < 1 && !settings.standing) || period > settings.periods) &&
      `Its time is outside the scenario, which runs from ${when(1)} to ${when(settings.periods + 1)}. Correct the time.`,
    fixed.some(({ warning }) => !warnings.includes(warning)) &&
      `Its warning has no rates in ${settings.responseRates}. Choose from ${listed(warnings.map(String), 15)}.`,
    fixed.length > settings.orders.steps &&
      `It has ${fixed.length} announcements, and orders.steps allows ${settings.orders.steps}. Give fewer.`,
    fixed.some(
      ({ period, warning }, at) =>
        at > 0 && (period === fixed[at - 1].period || !addsSources(fixed[at - 1].warning, warning)),
    ) &&
      'Each announcement must come in a later period than the last, and add a source to it. Give the area once, or give its warnings as AREA=TIME/WARNING.',
    fixed.length > 0 && !orderOf(fixed) && 'None of its announcements has the official source. Add one that has.',
  ];
  return faults.flatMap((fault) => (fault ? [`Area ${quoted(name)}: ${fault}`] : []));
}

/** Refuses settings that name an area which no zone has. `manifest` is the scenario file's name. */
export function checkAreaNames(manifest: string, { settings, zones }: Scenario): void {
  const { areas = [], fixed, triggers = {}, sequence = [], clearanceHours = {} } = settings.orders;
  const known = orderableAreas(zones);
  if (settings.method === 'orders' && known.length === 0) {
    const message =
      'No zone has an area, so there is nothing to order. Add a column "area" with the names that the public knows, such as A.';
    throw new InputError({ file: settings.zones, place: 'area', message });
  }
  const named = {
    'orders.areas': areas,
    'orders.triggers': Object.keys(triggers),
    'orders.sequence': sequence,
    'orders.clearanceHours': Object.keys(clearanceHours),
    [FIXED]: settings.method === 'orders' ? fixed.map(({ area }) => area) : [],
  };
  const cure = known.length > 0 ? `Choose from ${listed(known, 12)}` : `Give the zones in ${settings.zones} an area`;
  const problems = Object.entries(named).flatMap(([place, names]) =>
    names
      .filter((name) => !known.includes(name))
      .map(
        (name): Problem => ({ file: manifest, place, message: `${quoted(name)} is not an area to evacuate. ${cure}.` }),
      ),
  );
  const count = settings.orders.areas?.length ?? known.length;
  if (settings.method === 'orders' && count > MOST_AREAS) {
    const message = `It names ${counted(count, 'area')}, and the limit is ${MOST_AREAS}. The column must hold names such as A, not sizes. Or list fewer in orders.areas.`;
    problems.push({ file: settings.zones, place: 'area', message });
  }
  if (problems.length > 0) throw new InputError(problems);
}

/** Refuses a scenario whose areas to evacuate cannot be given their orders. */
export function checkOrders(manifest: string, scenario: Scenario): void {
  const problems = areasToOrder(scenario).flatMap((area): Problem[] => {
    if (area.fullest !== undefined)
      return faultsOfFixed(scenario, area).map((message) => ({ file: manifest, place: FIXED, message }));
    const message = `No warning with the official source has rates for all the people of area ${quoted(area.name)}. Add rates for one, such as warning 1, for both types.`;
    return [{ file: scenario.settings.responseRates, message }];
  });
  if (problems.length > 0) throw new InputError(problems);
}
