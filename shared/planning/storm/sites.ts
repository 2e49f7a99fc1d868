import { type Notice, noticeOf } from '../../base/notice.js';
import { labelOf, listed } from '../../base/wording.js';
import type { StormSettings } from '../../model/settings/storm.js';
import type { Advisory } from '../../model/storm/advisory.js';
import type { Site } from '../../model/storm/read-sites.js';
import { deadlineOf } from './deadlines.js';
import type { Forecast } from './forecast.js';
import { deadlineNotices } from './notices.js';
import { windOnsets } from './onset.js';
import { riskOf } from './risk.js';
import { eastward } from './sweep.js';

/** A lost minus sign, or swapped columns, would otherwise read as a place that is safe. */
function strayNotices({ track }: Advisory, sites: readonly Site[]): Notice[] {
  const strays = sites.filter(({ point }) => track.every(({ lon }) => Math.abs(eastward(lon, point[0])) > 90));
  const message = `A quarter of the globe or more lies between the storm and ${listed(strays.map(labelOf))}. Check that west is negative, and that lon and lat are not swapped.`;
  return strays.length > 0 ? [noticeOf('places-far', message)] : [];
}

/** What an advisory means for bare places. Their deadlines assume that people could leave as soon as it is issued. */
export function forecastForSites(
  advisory: Advisory,
  sites: readonly Site[],
  settings: StormSettings,
): { forecast: Required<Forecast>; notices: Notice[] } {
  const points = sites.map(({ point }) => point);
  const onsets = windOnsets(advisory, points);
  const risk = riskOf(advisory, settings.errors, sites, onsets);
  const deadlines = risk.zones.map((arrival, site) => deadlineOf(arrival, onsets[site], settings, advisory.issued));
  return {
    forecast: { advisory, onsets, risk, deadlines: deadlines.map(({ time }) => time) },
    notices: [
      ...deadlineNotices(deadlines, sites, settings, 'place').filter(({ severity }) => severity === 'critical'),
      ...strayNotices(advisory, sites),
    ],
  };
}
