import type { Phase } from '../../model/scenario/present.js';
import type { Scenario } from '../../model/scenario/scenario.js';
import type { Forecast } from '../storm/forecast.js';
import { haveWindsCome, haveWindsLeft } from '../storm/passage.js';

/** `scenario` has its calls and its record. */
export function phaseOf(scenario: Scenario, forecast: Forecast | null, now: number): Phase {
  const { settings, calls = [], present, surge } = scenario;
  const hasCome = forecast !== null && haveWindsCome(forecast, now);
  const hasSurge = surge !== undefined && surge.lowFeet !== null;
  if (forecast && (hasCome || present?.record?.length) && !hasSurge && haveWindsLeft(forecast, scenario, now))
    return 'after';
  if (hasCome) return 'during';
  return settings.standing && calls.every(({ status }) => status === 'clear') ? 'quiet' : 'before';
}
