import { localLabel } from '../../base/clock.js';
import { counted, percent } from '../../base/wording.js';
import type { Observed } from '../../model/plan/observed.js';
import { DAYLIGHT_HABITS, RESPONSE_HOURS, SHADOW_SHARE } from '../../model/scenario/daylight.js';
import type { Scenario } from '../../model/scenario/scenario.js';
import type { Settings } from '../../model/settings/manifest.js';
import { groupAssumptions } from '../orders/facilities.js';
import type { Forecast } from '../storm/forecast.js';
import { stormAssumptions } from './storm.js';

function ratesInWords({ standing, responseRates, response }: Settings): string {
  if (!standing) return `People respond at the rates in ${responseRates}. These are assumptions, not measurements.`;
  const {
    night = DAYLIGHT_HABITS.night,
    nightShare = DAYLIGHT_HABITS.nightShare,
    shadowShare = SHADOW_SHARE,
  } = response;
  return `Under a mandatory order 90% leave in ${RESPONSE_HOURS} hours of day, and 90% of the rest in each ${RESPONSE_HOURS} more. From ${night[0]}:00 to ${night[1]}:00 that slows to ${percent(nightShare, 0)}. Once any area is to go, ${percent(shadowShare, 0)} of drivers with no order leave by the end, and a voluntary evacuation moves no more. These are assumptions, not measurements.`;
}

function observedInWords({ pacing, counters }: Observed): string {
  const fitted = `The estimate from ${counted(counters.length, 'traffic counter')} takes drivers to choose roads as in the road test, and any through traffic that the scenario lacks to be the county's own. It has never been tried on a real evacuation.`;
  return pacing
    ? `${fitted} Drivers' rates are changed to match it, but never raised for the periods to come. Bus riders' are not changed.`
    : fitted;
}

function presentInWords({ settings, present }: Scenario, observed?: Observed): (string | false)[] {
  if (!present) return [];
  const before = localLabel(present.now, settings.timeZone);
  if (!present.record) return [`Nothing was announced before ${before}.`];
  return [
    `Only the record counts as announced. Those who left before ${before} were worked out from it and ${observed?.pacing ? 'the counts' : 'the rates, not seen'}.`,
    present.record.some(({ at, effective }) => effective > at) && 'An order moves nobody until it takes effect.',
    present.record.some(({ lapsed }) => lapsed) &&
      'Where an order was lifted and is needed again, everybody has come home.',
  ];
}

/** What every figure in a plan rests on. */
export function listAssumptions(scenario: Scenario, forecast: Forecast | null, observed?: Observed): string[] {
  const { settings, shelters, transitCapacity } = scenario;
  const { backgroundTraffic, detour, policies, response } = settings;
  const share = (value: number): string => `${Number(percent(value).slice(0, -1))}%`;
  const hasExits = shelters.some(({ carCapacity }) => carCapacity === null);
  const lines = [
    ratesInWords(settings),
    ...presentInWords(scenario, observed),
    observed?.factors !== undefined && observedInWords(observed),
    settings.method === 'orders'
      ? hasExits
        ? 'Drivers who need no shelter leave by an exit, and are safe there. The roads beyond it are taken to be clear.'
        : "There is no exit, so all of a zone's drivers go to its shelter."
      : settings.routing === 'balanced'
        ? `Drivers follow the route given for their zone, though it may take ${detour.factor} times the shortest trip, or ${counted(detour.minutes, 'minute')} more. The gain over shortest routes rests on that.`
        : "The schedule sends all of a zone's drivers by the shortest route to its shelter.",
    `A car carries ${settings.personsPerVehicle} people, and ${share(settings.shelterShare)} of those who drive need a place in the shelter.`,
    'Departures are spread evenly through a period.',
    backgroundTraffic
      ? `Background traffic follows the hourly profile${backgroundTraffic.decline === 'linear' ? ', and falls evenly to nothing by the last period' : ' throughout'}.`
      : 'There is no background traffic.',
    transitCapacity.includes(null) && 'Bus capacity is unlimited, because the scenario gives none.',
    settings.transit?.capacityPerPeriod === 'auto' &&
      `Bus capacity was derived from ${counted(settings.transit.buses, 'bus', 'buses')} and their round trips.`,
    policies.capacityShare < 1 &&
      `Roads and buses are planned to ${share(policies.capacityShare)} of their room. So are the upper bound and the overloads.`,
    response.mobilization > 0 && `A warning raises the next period's rates by ${share(response.mobilization)}.`,
    response.fatigue > 0 && `Rates fall as a zone empties, by up to ${share(response.fatigue)}.`,
    ...(settings.method === 'orders' ? groupAssumptions(scenario) : []),
    ...stormAssumptions(settings, forecast),
    ...settings.assumptions,
  ];
  return lines.filter((line) => line !== false);
}
