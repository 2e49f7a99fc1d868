import { groupBy, inNumberOrder } from '../../base/arrays.js';
import { refuse } from '../../base/errors.js';
import { type Notice, noticeOf } from '../../base/notice.js';
import { labelOf, listed } from '../../base/wording.js';
import { Findings } from '../../formats/findings.js';
import { metersToCoast } from '../../model/coast/coast.js';
import { readScenario } from '../../model/scenario/read-scenario.js';
import { type PublicAdvisory, readPublicAdvisory } from '../../model/storm/public-advisory.js';
import { readSites, type Site } from '../../model/storm/read-sites.js';
import { type Surge, surgeReader } from '../../model/storm/surge.js';
import { folderSource, readNamedFile } from '../store/folder-source.js';

/** What a Public Advisory means for some places. */
export interface SurgeAnswer {
  advisory: PublicAdvisory;
  places: { site: Site; surge: Surge }[];
  /** Of a scenario: the figure that a plan decides by. */
  county?: Surge;
  /** Each by the shores nearest to its own zones. */
  areas: { area: string; surge: Surge }[];
  timeZone: string;
  notices: Notice[];
}

const FAR_METERS = 2_000_000;

/** A lost minus sign, or swapped columns, would otherwise read as a place with no surge. */
function strayNotices(sites: readonly Site[]): Notice[] {
  const strays = sites.filter(({ point }) => metersToCoast(point) > FAR_METERS);
  const message = `Stormcall knows the surge only on the Gulf and Atlantic coasts of the United States, far from ${listed(strays.map(labelOf))}. Check that west is negative, and that lon and lat are not swapped.`;
  return strays.length > 0 ? [noticeOf('places-far', message)] : [];
}

export function surgeAtSites(
  advisory: PublicAdvisory,
  sites: readonly Site[],
): Pick<SurgeAnswer, 'places' | 'notices'> {
  const surgeAt = surgeReader(advisory);
  const places = sites.map((site) => ({ site, surge: surgeAt([site.point]) }));
  const told = places.flatMap(({ site, surge }) => surge.notices.map((notice) => ({ site, notice })));
  const notices = [...groupBy(told, ({ notice }) => notice.message)].map(([message, same]) => ({
    ...same[0].notice,
    message: `${listed(same.map(({ site }) => labelOf(site)))}: ${message}`,
    zones: same.map(({ site }) => site.id),
  }));
  return { places, notices };
}

export async function surgeAtPlaces(advisoryPath: string, path: string, storm?: string): Promise<SurgeAnswer> {
  const advisory = await readPublicAdvisory(await readNamedFile(advisoryPath), storm);
  const findings = new Findings();
  const { places, notices } = surgeAtSites(advisory, await readSites(await readNamedFile(path), findings));
  const strays = strayNotices(places.filter(({ surge }) => !surge.range).map(({ site }) => site));
  return { advisory, places, areas: [], timeZone: 'UTC', notices: [...findings.notices, ...strays, ...notices] };
}

export async function surgeInScenario(advisoryPath: string, path: string, storm?: string): Promise<SurgeAnswer> {
  const { settings, zones, geographic } = (await readScenario(folderSource(path))).scenario;
  if (!geographic)
    refuse(settings.network.nodes, 'Its coordinates are not longitude and latitude, so its coast cannot be found.');
  const advisory = await readPublicAdvisory(await readNamedFile(advisoryPath), storm ?? settings.storm.id);
  const pointsOf = (sites: readonly Site[]): Site['point'][] => sites.map(({ point }) => point);
  const own = settings.storm.surge;
  const county = surgeReader(advisory, own)(pointsOf(zones));
  const places = own?.places ?? {};
  const surgeAt = surgeReader(advisory, { stretches: [], waters: [], only: false, places });
  const areas = [...groupBy(zones, ({ area }) => area ?? '')]
    .filter(([area]) => area)
    .sort(([a], [b]) => inNumberOrder(a, b))
    .map(([area, own]) => ({ area, surge: surgeAt(pointsOf(own)) }));
  const each = zones.map((site) => ({ site, surge: surgeAt([site.point]) }));
  return { advisory, places: each, county, areas, timeZone: settings.timeZone, notices: county.notices };
}
