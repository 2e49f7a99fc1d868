// What the Hurricane Center's feed of a basin holds. The benchmarks use it too, so it does not import vitest.

import { advisory } from '../advisories.js';
import { publicAdvisory } from '../public-advisories.js';
import { standing } from '../standing.js';
import { HOUR, START } from '../town.js';

const NO_STORM = 'There are no tropical cyclones at this time.';

export function rss(...products: string[]): string {
  const items = (products.length > 0 ? products : [NO_STORM]).map(
    (text) => `<item><description><![CDATA[<pre>\n${text}\n</pre>]]></description></item>`,
  );
  return `<?xml version="1.0"?>\n<rss version="2.0"><channel>${items.join('\n')}</channel></rss>`;
}

function clockOf(hours: number): string {
  const [, weekday, day, month, year, hour, minute] = /(\w+), (\d+) (\w+) (\d+) (\d+):(\d+)/.exec(
    new Date(START + hours * HOUR).toUTCString(),
  );
  return `${Number(hour) % 12 || 12}${minute} ${Number(hour) < 12 ? 'AM' : 'PM'} UTC ${weekday} ${month} ${day} ${year}`;
}

/** Both advisories of an invented storm. Times are in hours from the town's start. */
export function stormAt(hours: number, { number = 1, onset = 48, feet = 0, id = 'AL992030', west = 77.6 } = {}) {
  return [
    advisory({ number, id, west, issued: START + hours * HOUR, hoursToOnset: onset - hours }),
    surgeAt(hours, feet, { number, id }),
  ];
}

export function surgeAt(hours: number, feet: number, { number = 1 as number | string, id = 'AL992030' } = {}) {
  return publicAdvisory(`Town Sound...1-${feet} ft`, {
    id,
    heading: `Hurricane Testa Advisory Number ${number}`,
    issued: clockOf(hours),
    next: '',
    ...(feet === 0 && { prose: 'None.' }),
  });
}

/** The standing town, with long periods to keep its runs short. */
export const watching = (feedUrl: string, settings: object = {}, files = {}) =>
  standing({ periodHours: 12, storm: { feedUrl, surge: { waters: ['Town Sound'], only: true } }, ...settings }, files);
