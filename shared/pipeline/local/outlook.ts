import { type Notice, noticeOf } from '../../base/notice.js';
import { labelOf, listed } from '../../base/wording.js';
import { Findings } from '../../formats/findings.js';
import type { NamedFile } from '../../formats/named-file.js';
import { FORECAST_ERRORS } from '../../model/settings/forecast-errors.js';
import type { Advisory } from '../../model/storm/advisory.js';
import { newest } from '../../model/storm/bulletin.js';
import type { PublicAdvisory } from '../../model/storm/public-advisory.js';
import { advisoryKinds, readPublicAdvisories, readPublicAdvisory } from '../../model/storm/public-advisory.js';
import { readSites, type Site } from '../../model/storm/read-sites.js';
import { readAdvisory } from '../../planning/storm/advisories.js';
import { drawStorms } from '../../planning/storm/ensemble.js';
import { placeExposures } from '../../planning/storm/exposure.js';
import { chanceOfSurge, pushesOf } from '../../planning/storm/surge-chance.js';
import { readNamedFile } from '../store/folder-source.js';
import { surgeAtSites } from './surge.js';

export const OUTLOOK_FEET = [4, 6, 9];

export interface Outlook {
  advisory: Advisory;
  publicAdvisory?: PublicAdvisory;
  /** `surgeFeet` is the top of the Center's range so far. `chances` are by height in feet. */
  places: { site: Site; surgeFeet: number | null; chances: Record<string, number> }[];
  notices: Notice[];
}

/** The two may be given in either order, and a feed holds both. */
async function readBoth(files: NamedFile[], storm?: string): Promise<Pick<Outlook, 'advisory' | 'publicAdvisory'>> {
  const kinds = await Promise.all(files.map(advisoryKinds));
  const [forecastFile, otherFile] = !kinds[0].forecast && kinds[1]?.forecast ? files.toReversed() : files;
  const advisory = await readAdvisory(forecastFile, storm);
  const publicAdvisory = otherFile
    ? await readPublicAdvisory(otherFile, advisory.id)
    : newest(await readPublicAdvisories(forecastFile, advisory.id));
  return { advisory, publicAdvisory };
}

export async function outlookAtPlaces(paths: readonly string[], placesPath: string, storm?: string): Promise<Outlook> {
  const { advisory, publicAdvisory } = await readBoth(await Promise.all(paths.map(readNamedFile)), storm);
  const findings = new Findings();
  const sites = await readSites(await readNamedFile(placesPath), findings);
  const given = publicAdvisory && surgeAtSites(publicAdvisory, sites);
  const storms = drawStorms(advisory, FORECAST_ERRORS);
  const shores = sites.map(({ point }) => placeExposures(point));

  const places = sites.map((site, at) => {
    const surgeFeet = given?.places[at].surge.range?.highFeet ?? null;
    const pushes = pushesOf(storms, shores[at]);
    const chances = OUTLOOK_FEET.map((feet) => [feet, (surgeFeet ?? 0) >= feet ? 1 : chanceOfSurge(pushes, feet)]);
    return { site, surgeFeet, chances: Object.fromEntries(chances) };
  });
  const notices = [...findings.notices, ...(given?.notices ?? [])];
  const inland = sites.filter((_, at) => shores[at].length === 0).map(labelOf);
  if (inland.length > 0) {
    const message = `No shore of the Gulf or Atlantic coast of the United States lies within 30 miles of ${listed(inland)}, so the chance there is given as 0. If that is wrong, check that west is negative, and that lon and lat are not swapped.`;
    notices.push(noticeOf('places-far', message));
  }
  return { advisory, publicAdvisory, places, notices };
}
