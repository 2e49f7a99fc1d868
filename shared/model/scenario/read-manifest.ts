import { sum } from '../../base/arrays.js';
import { MissingFileError } from '../../base/errors.js';
import type { Findings } from '../../formats/findings.js';
import { parseJson, validate } from '../../formats/json.js';
import { readText } from '../../formats/text.js';
import { doubtAboutZone, zoneMeant } from '../settings/fields.js';
import { manifestSchema, type Settings } from '../settings/manifest.js';
import type { ScenarioSource } from './source.js';
import { manifestOf, settingsOf } from './standing.js';

export async function readManifest(source: ScenarioSource, findings?: Findings): Promise<Settings> {
  const file = source.manifest;
  const bytes = await source.read(file);
  if (!bytes) throw new MissingFileError({ file, message: 'There is no such file. Check the path.' });
  const text = await readText({ name: file, bytes }, findings);
  const settings = settingsOf(file, validate(file, manifestSchema, parseJson(file, text, { uniqueKeys: true })));

  const capacity = settings.transit?.capacityPerPeriod;
  if (Array.isArray(capacity) && capacity.length !== settings.periods) {
    const message = `It has ${capacity.length} numbers for ${settings.periods} periods. Give one for each period, or a single number.`;
    findings?.problems.push({ file, place: 'transit.capacityPerPeriod', message });
  }
  const doubt = doubtAboutZone(settings.timeZone);
  if (doubt) findings?.notice('time-zone-fixed', doubt);
  const day = sum(settings.backgroundTraffic?.hourlyShare ?? [1]);
  if (Math.abs(day - 1) > 0.05) {
    const message = `${file}: the hourly shares of background traffic add up to ${day.toFixed(2)}, not 1. They were used as given.`;
    findings?.notice('hourly-shares', message);
  }
  return { ...settings, timeZone: zoneMeant(settings.timeZone) };
}

/** The data files that a manifest names, by the key that names each. */
export function dataFilesOf(settings: Settings): Map<string, string> {
  const { network, zones, shelters, responseRates, transit } = manifestOf(settings);
  const files = {
    'network.nodes': network.nodes,
    'network.links': network.links,
    'network.bannedTurns': network.bannedTurns,
    zones,
    shelters,
    responseRates,
    'people.facilities': settings.people?.facilities,
    'transit.stops': transit?.stops,
  };
  return new Map(Object.entries(files).filter((entry): entry is [string, string] => entry[1] !== undefined));
}
