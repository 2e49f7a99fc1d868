import { DAY_MS } from '../../base/clock.js';
import type { Notice } from '../../base/notice.js';
import { Findings } from '../../formats/findings.js';
import { readScenario } from '../../model/scenario/read-scenario.js';
import { onClock } from '../../model/scenario/standing.js';
import { withOverrides } from '../../model/settings/overrides.js';
import { stormSettings } from '../../model/settings/storm.js';
import { readSites, type Site } from '../../model/storm/read-sites.js';
import { readAdvisory } from '../../planning/storm/advisories.js';
import { type Forecast, forecastForSites, forecastOf } from '../../planning/storm/forecast.js';
import { folderSource, readNamedFile } from '../store/folder-source.js';

/** What an advisory means for some places. */
export interface Onset {
  sites: Site[];
  forecast: Required<Forecast>;
  timeZone: string;
  notices: Notice[];
}

export async function onsetAtPlaces(advisoryPath: string, path: string, storm?: string): Promise<Onset> {
  const advisory = await readAdvisory(await readNamedFile(advisoryPath), storm);
  const findings = new Findings();
  const sites = await readSites(await readNamedFile(path), findings);
  const { forecast, notices } = forecastForSites(advisory, sites, stormSettings.parse({}));
  return { sites, forecast, timeZone: 'UTC', notices: [...findings.notices, ...notices] };
}

export async function onsetInScenario(advisoryPath: string, path: string, storm?: string): Promise<Onset> {
  const [source, chosen] = [folderSource(path), await readNamedFile(advisoryPath)];
  const { scenario } = await readScenario(source);
  const settings = withOverrides(scenario.settings, { storm });
  const advisory = await readAdvisory(chosen, settings.storm.id);
  const { issued } = advisory;
  const timed = settings.standing
    ? onClock({ ...scenario, settings }, issued, issued + DAY_MS)
    : { ...scenario, settings };
  const { forecast, notices } = forecastOf(advisory, timed, { now: settings.standing && issued });
  return { sites: scenario.zones, forecast: forecast as Required<Forecast>, timeZone: settings.timeZone, notices };
}
