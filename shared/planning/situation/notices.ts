// Notices for a clock that does not fit the storm, and for facts that a decision needed and did not have.

import { earliestOf, sum, sumOf } from '../../base/arrays.js';
import { localIso, localLabel, periodStart } from '../../base/clock.js';
import { type Notice, type NoticeCode, noticeOf } from '../../base/notice.js';
import { areasInWords, labelOf, listed, people } from '../../base/wording.js';
import { announcementsOf, type Plan } from '../../model/plan/plan.js';
import type { Call } from '../../model/scenario/present.js';
import type { Scenario, Shelter } from '../../model/scenario/scenario.js';
import type { Followed } from '../storm/follow.js';
import { type Forecast, stormDeadlines } from '../storm/forecast.js';

type MaybeNotice = Notice | false | undefined;

/** `isFromStart`: every period is planned, as if none had begun. */
export function clockNotices(scenario: Scenario, forecast: Forecast | null, isFromStart: boolean): Notice[] {
  const { settings, present } = scenario;
  const when = (time: number): string => localLabel(time, settings.timeZone);
  const end = periodStart(settings, settings.periods + 1);
  const deadline = earliestOf(stormDeadlines(scenario, forecast)) ?? -Infinity;
  const issued = forecast?.advisory.issued ?? -Infinity;
  const ahead = present?.record?.filter(({ at }) => at > present.opensAt && settings.standing) ?? [];
  const notices: Notice[] = [];
  if (present?.exercise) {
    const message = `EXERCISE. This plan is for ${localIso(present.now, settings.timeZone).slice(0, 10)}, not for today. Act on none of it.`;
    notices.push(noticeOf('exercise', message, { severity: 'warning' }));
  }
  if (deadline >= end + (periodStart(settings, 2) - periodStart(settings, 1))) {
    const message = `The last period ends ${when(end)}, but the winds' deadline is ${when(deadline)}. This plan takes the earlier time for its deadline. Add periods, or use a standing scenario, whose clock follows the storm.`;
    notices.push(noticeOf('clock-ends-early', message));
  }
  if (isFromStart && issued >= periodStart(settings, 2) && issued <= end) {
    const message = `The advisory is of ${when(issued)}, but this plan sends people out from ${when(periodStart(settings, 1))}. Unless its warnings were really given, plan again with --now.`;
    notices.push(noticeOf('plans-in-past', message));
  }
  if (ahead.length > 0) {
    const message = `The record has an announcement to ${areasInWords([...new Set(ahead.map(({ area }) => area))])} at ${when(ahead[0].at)}, which is after this plan's time. It is counted as given. If it is a slip, correct it with stormcall record.`;
    notices.push(noticeOf('record-ahead', message));
  }
  return notices;
}

/** Warns of people who were sent to a shelter that lies in an area which must now go too. */
function shelterNotice({ shelters, settings, present }: Scenario, previous?: Plan): MaybeNotice {
  if (!present?.record || !previous || !announcementsOf(previous).some(({ issued }) => issued)) return undefined;
  const begun = previous.periods.filter(({ start }) => Date.parse(start) < present.now).length;
  const sentTo = ({ id }: Shelter): number =>
    sum(previous.shelters.find((row) => row.shelter === id)?.arrivals.slice(0, begun) ?? []);
  const used = shelters
    .filter(({ area, carCapacity }) => carCapacity !== null && settings.orders.areas?.includes(area as string))
    .filter((shelter) => sentTo(shelter) >= 1);
  const message = `${listed(used.map(labelOf))} must now be left too, with up to ${people(sumOf(used, sentTo))} whom the last plan sent there. This plan keeps them places elsewhere, but does not move them.`;
  return used.length > 0 && noticeOf('shelter-evacuated', message);
}

export function decisionNotices(scenario: Scenario, { forecast, storms }: Followed, previous?: Plan): Notice[] {
  const { settings, zones, calls = [], surge } = scenario;
  const { triggers, areas = [] } = settings.orders;
  const about = (applies: (call: Call) => unknown, code: NoticeCode, tell: (areas: string) => string): MaybeNotice => {
    const concerned = calls.filter(applies).map(({ area }) => area);
    return concerned.length > 0 && noticeOf(code, tell(areasInWords(concerned)));
  };
  const deadlines = stormDeadlines(scenario, forecast);
  const hasDeadline = (name: string): boolean => zones.some(({ area }, zone) => area === name && deadlines[zone]);
  const isDecided = settings.standing || triggers;
  return [
    about(
      ({ status, reason }) => status === 'too-late' && reason,
      'too-late',
      (named) =>
        `The winds have reached ${named}, with no order in the record. It is too late to leave: tell people there to shelter now.`,
    ),
    about(
      ({ status, triggerFeet }) => isDecided && status === 'watch' && triggerFeet === null,
      'no-trigger',
      (named) =>
        `No surge will ever send ${named} out, for want of a trigger. Set orders.triggers, or name the areas yourself: at the desk, or as evacuate in an update.`,
    ),
    about(
      ({ status, triggerFeet }) =>
        status === 'watch' && triggerFeet !== null && !surge && !storms.some((storm) => storm.publicAdvisory),
      'surge-unknown',
      (named) =>
        `No Public Advisory was given, so the surge for ${named} is unknown, not zero. Give that advisory too, or type the surge: at the desk, or as surgeFeet in an update.`,
    ),
    about(
      ({ area }) => settings.standing && areas.includes(area) && !hasDeadline(area),
      'no-deadline',
      (named) =>
        `No winds set a deadline for ${named}, so the plan orders at the first chance and allows three days. Give a forecast/advisory, or storm.windsAt.`,
    ),
    shelterNotice(scenario, previous),
  ].filter((notice) => !!notice);
}
