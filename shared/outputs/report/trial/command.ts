// The command, and the files beside the scenario, that make a trial real.

import { localIso } from '../../../base/clock.js';
import { flagName, shellWord } from '../../../base/wording.js';
import { areasToEvacuate } from '../../../model/scenario/areas.js';
import type { Overrides } from '../../../model/settings/overrides.js';
import type { Update } from '../../../model/updates/update.js';
import { announcedAt, type Orders } from '../../../planning/orders/areas.js';
import type { Kit, Question } from './kit.js';

export interface Recipe {
  command: string;
  files: { name: string; text: string }[];
  /** Where the command's plan.json has the trial's figure. */
  field: 'safe' | 'answers.expected.safe';
}

/** Stands for the folder of the published plan, which the page cannot know. */
export const RESULTS = 'RESULTS';

function flagsOf(overrides: Overrides): string[] {
  return Object.entries(overrides).flatMap(([name, value]) => {
    const flag = `--${flagName(name)}`;
    if (typeof value === 'boolean') return value ? [flag] : [];
    return [value ?? []].flat().flatMap((own) => [flag, String(own)]);
  });
}

export function recipeOf(
  { region: { scenario }, made, ordered, busShifts }: Kit,
  question: Question,
  orders?: Orders,
  update?: Update,
): Recipe {
  const { settings } = scenario;
  const { manifest, advisories, now, isReplan } = made;
  const areas = areasToEvacuate(scenario);
  const timeOf = (period: number): string => localIso(announcedAt(scenario, period), settings.timeZone);
  const overrides = {
    ...made.overrides,
    routeCompliance: question.routeCompliance ?? made.overrides.routeCompliance,
    turnout: question.turnout ?? made.overrides.turnout,
    order: orders?.flatMap((steps, area) =>
      steps
        .filter((step) => !ordered?.recorded[area].some(({ warning }) => warning === step.warning))
        .map(({ period, warning }) => `${areas[area]}=${timeOf(period)}/${warning}`),
    ),
  };
  const scenarioPath = manifest.startsWith('-') ? `./${manifest}` : manifest;
  const words = [
    ...(isReplan ? ['replan', scenarioPath, '--previous', RESULTS] : ['plan', scenarioPath]),
    ...(now ? ['--now', now] : []),
    ...['--out', 'trial'],
    // --schedule-only skips the buses, and under the other methods the road test too.
    ...(busShifts ? [] : ['--schedule-only', ...(orders ? [] : ['--trips'])]),
    ...advisories.flatMap(({ name }) => ['--advisory', name]),
    ...flagsOf(overrides),
  ];
  const files = [...advisories];
  if (update) {
    const { file, fromPeriod, ...rest } = update;
    // A standing scenario's periods move with the storm, so its updates give a time.
    const content = { ...(settings.standing ? { from: timeOf(fromPeriod) } : { fromPeriod }), ...rest };
    files.unshift({ name: file, text: `${JSON.stringify({ version: 1, scenario: manifest, ...content }, null, 2)}\n` });
  }
  return {
    command: ['stormcall', ...words].map(shellWord).join(' '),
    files,
    field: question.turnout === undefined ? 'safe' : 'answers.expected.safe',
  };
}
