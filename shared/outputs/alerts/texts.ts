import { DateTime } from 'luxon';
import { maxBy } from '../../base/arrays.js';
import { printable, standsAlone } from '../../base/wording.js';
import { type AlertMessage, purposeOf } from '../../model/plan/alert-order.js';
import type { Plan } from '../../model/plan/plan.js';
import { COHORT_AREAS } from '../../model/scenario/areas.js';
import { COHORTS } from '../../model/scenario/scenario.js';
import type { AlertSettings } from '../../model/settings/alerts.js';
import { type Wording, wordingsOf } from './wordings.js';

export const SHORT_CHARACTERS = 90;
export const LONG_CHARACTERS = 360;

/** As much of a message as its words depend on. */
export type Said = Pick<
  AlertMessage,
  'type' | 'audience' | 'area' | 'zones' | 'change' | 'says' | 'directions' | 'sent' | 'leaveBy'
>;

export interface Texts {
  language: string;
  event: string;
  /** Undefined where no template fits. A text is never cut. */
  short?: string;
  long?: string;
  /** With every place named, however long that is. */
  full: string;
  instruction: string;
  areaName: string;
}

export function fill(template: string, values: Record<string, string>): string {
  // A value such as "p.m." brings its own full stop.
  const filled = template.replace(/\{(\w+)\}(\.?)/g, (_, name: string, stop: string) =>
    values[name].endsWith('.') ? values[name] : values[name] + stop,
  );
  return printable(filled);
}

/** "A" is "Zone A". "Beach Area" and "Jefferson County" stay as they are. */
export function areaInWords({ area: template, cohorts }: Wording, area: string): string {
  const cohort = COHORTS.find((own) => COHORT_AREAS[own] === area);
  return cohort ? cohorts[cohort] : standsAlone(area) ? area : fill(template, { area });
}

function templatesOf(wording: Wording, message: Said): Pick<Wording, 'short' | 'long'> {
  const shelter = message.area === COHORT_AREAS['mobile-homes'] ? wording.unsafeHomes : wording.cancel;
  return { leave: wording, shelter, lifted: wording.lifted }[purposeOf(message)];
}

/** A time to leave by. "By Sun 12:00 AM" would be read as Sunday night, a day too late, so midnight is 11:59 PM. */
export function untilOf(iso: string, timeZone: string, { language }: Wording): DateTime {
  const time = DateTime.fromISO(iso, { zone: timeZone, locale: language });
  return time.hour + time.minute === 0 ? time.minus({ minutes: 1 }) : time;
}

/** A message's words, in each language. */
export function textsOf(message: Said, { zones, timeZone, exercise }: Plan, settings: AlertSettings): Texts[] {
  const { type, audience, area, change, directions } = message;
  const purpose = purposeOf(message);
  const nameOf = new Map(area === undefined ? zones.map(({ zone, name }) => [zone, name]) : []);
  // The most populous come first.
  const zoneNames = [...new Set(message.zones.map((zone) => nameOf.get(zone) ?? zone))];
  return wordingsOf(settings, area).map((wording) => {
    const { language, hazard, update } = wording;
    const advice = area === undefined ? wording.advice[audience] : wording.areaAdvice;
    const values = {
      sender: settings.senderName,
      hazard,
      action: wording.action[audience],
      advice: change ? `${update[change]} ${advice}` : advice,
      time: DateTime.fromISO(message.sent, { zone: timeZone, locale: language }).toFormat(wording.timeFormat),
      until: untilOf(message.leaveBy, timeZone, wording).toFormat(wording.timeFormat),
    };
    const places = area === undefined ? zoneNames : [areaInWords(wording, area)];
    const names = {
      all: places.join(', '),
      first: places[0],
      shortest: maxBy(places, ({ length }) => -length),
      others: String(places.length - 1),
    };
    const ways = wording.places
      .filter((way) => places.length > 1 || !way.includes('{others}'))
      .map((way) => fill(way, names));
    const { short, long } = templatesOf(wording, message);
    const prefixes = [exercise && wording.exercise, type === 'Update' && purpose === 'leave' && update.prefix];
    const text = (template: string, place: string): string =>
      printable([...prefixes.filter(Boolean), fill(template, { ...values, place })].join(' '));
    const fitting = (templates: readonly string[], most: number): string | undefined =>
      templates.flatMap((template) => ways.map((place) => text(template, place))).find(({ length }) => length <= most);
    const full = text(long[0], names.all);
    return {
      language,
      event: { leave: wording.event, shelter: wording.shelterEvent, lifted: wording.liftedEvent }[purpose],
      short: fitting(short, SHORT_CHARACTERS),
      long: fitting(long, LONG_CHARACTERS),
      full,
      instruction: directions.join('\n') || (purpose === 'leave' ? advice : full),
      areaName: places.join('; '),
    };
  });
}
