// What a new scenario says of orders. Triggers, the chance to act at and official times are the county's own, so none is made up.

import { refuse } from '../base/errors.js';
import { areasInWords, listed } from '../base/wording.js';
import { quoted } from '../formats/findings.js';
import { COHORT_AREAS, findArea } from '../model/scenario/areas.js';
import type { Cohort } from '../model/scenario/scenario.js';
import type { Settings } from '../model/settings/manifest.js';
import type { ImportLog } from './log.js';
import { isRanked } from './zones/hazard.js';

export interface AreaFigure {
  area: string;
  figure: number;
}

export interface OrderInputs {
  standing?: boolean;
  triggers?: readonly AreaFigure[];
  actAtChance?: number;
  clearanceHours?: readonly AreaFigure[];
  clearanceSource?: string;
}

/** A flag's figures, under the names that the scenario has for their areas. */
function byArea(flag: string, given: readonly AreaFigure[], known: string[], log: ImportLog): Map<string, number> {
  const figures = new Map<string, number>();
  for (const { area: label, figure } of given) {
    const area = findArea(known, label);
    if (!area) log.problem(flag, `${quoted(label)} is no area. The areas are ${listed(known, 12) || 'none'}.`);
    else if (figures.has(area)) log.problem(flag, `Area ${area} is given twice. Keep one.`);
    else figures.set(area, figure);
  }
  return figures;
}

/** `areas` have the most exposed first. */
export function orderSettingsOf(
  { standing, triggers: given = [], actAtChance, clearanceHours = [], clearanceSource }: OrderInputs,
  areas: readonly string[],
  cohorts: readonly Cohort[],
  log: ImportLog,
): Partial<Settings['orders']> {
  if (areas.length === 0 && (standing || given.length > 0)) {
    const message = `It needs evacuation areas, and no zone has one. Give --hazard with --hazard-column area=COLUMN, or make the whole county one area with --zones-column "area='County'".`;
    refuse(standing ? '--standing' : '--trigger', message);
  }
  const known = [...areas, ...cohorts.map((cohort) => COHORT_AREAS[cohort])];
  const triggers = byArea('--trigger', given, known, log);
  const officialTimes = byArea('--clearance-hours', clearanceHours, known, log);
  const lacking = areas.filter((area) => !triggers.has(area));
  const cure = `Ask the county's emergency manager at what surge each area must go, in feet above ground, and give --trigger "${lacking[0]}=FEET" for each, or write orders.triggers in the scenario.`;
  if (triggers.size > 0 && lacking.length > 0)
    log.notice('no-triggers', `No surge forecast will call out ${areasInWords(lacking)}. ${cure}`);
  else if (lacking.length > 0)
    log.notice(
      'no-triggers',
      `No --trigger was given, so ${standing ? 'no area is ordered out unless you name it' : 'a plan orders out every area, whatever the surge'}. ${cure}`,
      standing ? 'warning' : 'info',
    );
  const feet = areas.flatMap((area) => triggers.get(area) ?? []);
  if (feet.some((own, at) => own < feet[at - 1]) && areas.every(isRanked)) {
    const message = `The triggers do not rise from area ${areas[0]} to area ${areas.at(-1)}, so a later area would be ordered out first. Check them.`;
    log.notice('triggers-out-of-order', message);
  }

  // Names such as colours do not sort by exposure, as letters and triggers do.
  const needsSequence = areas.length > 1 && !areas.every(isRanked) && lacking.length > 0;
  if (needsSequence)
    log.assume(`The areas are exposed in this order, the most first: ${listed(areas, 12)}. orders.sequence says so.`);
  return {
    triggers: triggers.size > 0 ? Object.fromEntries(triggers) : undefined,
    sequence: needsSequence ? [...areas] : undefined,
    actAtChance,
    clearanceHours: officialTimes.size > 0 ? Object.fromEntries(officialTimes) : undefined,
    clearanceSource,
  };
}
