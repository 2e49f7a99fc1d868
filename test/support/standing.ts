import { DateTime } from 'luxon';
import { advisory } from './advisories.js';
import type { Files } from './folders.js';
import { publicAdvisory } from './public-advisories.js';
import { county, HOUR, START, town, update } from './town.js';

/** A local time, some hours after noon on Saturday 14 September 2030. */
export const local = (hours: number) => `${new Date(START + (hours - 4) * HOUR).toISOString().slice(0, 19)}-04:00`;

export const hoursOf = (time: string) => (Date.parse(time) - START) / HOUR;

/** The town as a standing scenario with periods of three hours, on roads with room for all. A goes at 4 ft, and B at 8. */
export function standing(settings: object = {}, files: Files = {}): Files {
  const { 'rates.csv': _, ...rest } = county(
    {
      start: undefined,
      periods: undefined,
      responseRates: undefined,
      periodHours: 3,
      orders: { triggers: { A: 4, B: 8 } },
      ...settings,
    },
    { 'links.csv': String(town()['links.csv']).replace('35,1,70', '35,1,1000'), ...files },
  );
  return rest;
}

export const record = (...entries: [area: string, hours: number, more?: object][]) =>
  update({ issued: entries.map(([area, hours, more]) => ({ area, at: local(hours), ...more })) });

export const surgeOf = (surgeFeet: number, hours = 0) => update({ from: local(hours), surgeFeet });

export const statuses = ({ decision }) => decision.map(({ area, status }) => `${area} ${status}`).join(', ');

/** The standing town, which goes by the surge of a water that the invented advisories name. */
export const withSound = (files: object, settings: object = {}) =>
  standing({ storm: { surge: { waters: ['Town Sound'], only: true } }, ...settings }, files as Files);

/** Both advisories of a storm, issued at one hour. Its winds reach the town at the hour `winds`, and last about 12. */
export function stormFiles({ id, issued, winds, feet = 0, ...shape }): Files {
  const number = Math.floor(issued / 6) + 1;
  const time = DateTime.fromISO(local(issued), { setZone: true, locale: 'en-US' });
  return {
    [`${id}-${issued}.advisory.txt`]: advisory({
      ...shape,
      id,
      number,
      issued: START + issued * HOUR,
      hoursToOnset: winds - issued,
    }),
    [`${id}-${issued}-public.advisory.txt`]: publicAdvisory(`Town Sound...1-${feet} ft`, {
      id,
      heading: `Hurricane Testa Advisory Number ${number}`,
      issued: time.toFormat("hmm a 'EDT' ccc LLL dd yyyy"),
      next: '',
      ...(feet === 0 && { prose: 'None is expected.' }),
    }),
  };
}
