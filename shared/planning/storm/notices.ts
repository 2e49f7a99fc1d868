import { HOUR_MS, localLabel, periodStart } from '../../base/clock.js';
import { type Notice, type NoticeCode, noticeOf } from '../../base/notice.js';
import { counted, labelOf, listed, percent } from '../../base/wording.js';
import type { Scenario } from '../../model/scenario/scenario.js';
import type { StormSettings } from '../../model/settings/storm.js';
import type { Advisory } from '../../model/storm/advisory.js';
import type { Site } from '../../model/storm/read-sites.js';
import { FORECAST_HOURS } from './arrival.js';
import type { Deadline } from './deadlines.js';
import { knownFields } from './sweep.js';

/** The Center issues a forecast every six hours. */
export const STALE_HOURS = 7;

const titleOf = ({ number, name }: Advisory): string => `Advisory ${number} for ${name}`;

/** The notice for zones to which the forecast track brings no winds. */
export function onsetNotices(advisory: Advisory, onsets: readonly (number | null)[], { settings }: Scenario): Notice[] {
  const spared = onsets.filter((onset) => onset === null).length;
  if (spared === 0) return [];
  const known = knownFields(advisory);
  const until = localLabel(known.at(-1)?.time ?? advisory.issued, settings.timeZone);
  const where = spared === onsets.length ? 'any zone' : counted(spared, 'zone');
  const notice = (code: NoticeCode, finding: string, remedy: string): Notice[] => {
    const outcome = settings.storm.deadline === 'forecast' ? 'No wind deadline was set there.' : remedy;
    return [noticeOf(code, `${titleOf(advisory)} ${finding}. ${outcome}`)];
  };
  if (known.length < advisory.track.length) {
    const finding = `gives wind radii only until ${until}, too early to tell when 34-knot winds reach ${where}`;
    return notice('radii-end-early', finding, 'The chance of winds there rests on the last radii, carried forward.');
  }
  const finding = `forecasts no onset of 34-knot winds for ${where} up to ${until}`;
  return notice('no-onset', finding, 'They may come all the same, if the storm leaves its forecast track.');
}

/** Notices for zones whose deadline is not the usual one. They name no time, so a small shift in the forecast is no news. */
export function deadlineNotices(
  deadlines: readonly Deadline[],
  zones: readonly Site[],
  settings: StormSettings,
  noun = 'zone',
): Notice[] {
  const about = (
    applies: (deadline: Deadline) => boolean,
    code: NoticeCode,
    describe: (named: string) => string,
  ): Notice[] => {
    const concerned = zones.filter((_, zone) => applies(deadlines[zone]));
    if (concerned.length === 0) return [];
    const named =
      concerned.length === zones.length
        ? `every ${noun}`
        : `${noun}${concerned.length === 1 ? '' : 's'} ${listed(concerned.map(labelOf), 8)}`;
    return [noticeOf(code, describe(named), { zones: concerned.map(({ id }) => id) })];
  };
  const threshold = percent(settings.chanceThreshold);
  return [
    ...about(
      ({ basis }) => basis === 'most-likely',
      'cautious-deadline-passed',
      (named) =>
        `It is too late to be out before the earliest reasonable arrival of the winds in ${named}. The plan runs to their most likely arrival instead. They come sooner about one time in two, and may catch people on the road.`,
    ),
    ...about(
      ({ basis }) => basis === 'held',
      'storm-turned-away',
      (named) =>
        `The chance of 34-knot winds has fallen below ${threshold} in ${named}. The last deadline is kept there, and no order is withdrawn for it: lifting one is your decision. To drop the deadline, start afresh with stormcall plan.`,
    ),
    ...about(
      ({ basis, time }) => basis === 'earliest-reasonable' && time === null,
      'winds-unlikely',
      (named) => `The chance of 34-knot winds is below ${threshold} in ${named}. No wind deadline was set there.`,
    ),
  ];
}

export function ageNotices(advisory: Advisory, { settings }: Scenario, now = advisory.issued): Notice[] {
  const notices: Notice[] = [];
  const age = (now - advisory.issued) / HOUR_MS;
  if (age > STALE_HOURS) {
    const message = `${titleOf(advisory)} is ${counted(age, 'hour')} old. Look for a newer one.`;
    notices.push(noticeOf('advisory-old', message));
  }
  if (
    advisory.issued < periodStart(settings, 1) - FORECAST_HOURS * HOUR_MS ||
    advisory.issued > periodStart(settings, settings.periods + 1)
  ) {
    const issued = new Date(advisory.issued).toISOString().slice(0, 10);
    const message = `${titleOf(advisory)} was issued on ${issued}, and does not cover the scenario's start. Check the dates of both.`;
    notices.push(noticeOf('advisory-elsewhen', message));
  }
  return notices;
}
