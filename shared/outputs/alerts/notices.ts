import { groupBy } from '../../base/arrays.js';
import { localLabel } from '../../base/clock.js';
import { type Notice, type NoticeCode, noticeOf } from '../../base/notice.js';
import { areasInWords, counted, labelOf, listed } from '../../base/wording.js';
import type { PublicTime } from '../../model/plan/alert-order.js';
import type { Scenario } from '../../model/scenario/scenario.js';
import { MOST_GROWTH } from './areas.js';
import type { Draft } from './cap.js';
import type { Messages } from './messages.js';

interface Offer {
  code: 'later-time-possible' | 'shelter-stands';
  text: string;
  times: NonNullable<PublicTime['later']>[];
}

/** The later times that wait for an operator, with the areas that share one together. */
export function laterOffers(times: readonly PublicTime[], timeZone: string): Offer[] {
  const held = times.flatMap(({ later, ...told }) => (later ? { later, ...told } : []));
  return [...groupBy(held, ({ leaveBy, later }) => `${leaveBy} ${later.leaveBy}`).values()].map((alike) => {
    const [{ leaveBy, later }] = alike;
    const told = leaveBy ? `leave by ${localLabel(leaveBy, timeZone)}` : 'shelter';
    return {
      code: leaveBy ? 'later-time-possible' : 'shelter-stands',
      text: `People in ${areasInWords(alike.map(({ area }) => area))} were told to ${told}. The forecast now gives them until ${localLabel(later.leaveBy, timeZone)} to leave.`,
      times: alike.map((time) => time.later),
    };
  });
}

export function alertNotices(
  { zones, settings: { alerts, timeZone } }: Scenario,
  drafts: readonly Draft[],
  { amendments, stale, tooLate, publicTimes }: Messages,
): Notice[] {
  const byId = new Map(zones.map((zone) => [zone.id, zone]));
  const about = (code: NoticeCode, ids: string[], tell: (names: string) => string): Notice[] => {
    const own = [...new Set(ids)].flatMap((id) => byId.get(id) ?? []);
    return own.length === 0
      ? []
      : [noticeOf(code, tell(listed(own.map(labelOf), 3)), { zones: own.map(({ id }) => id) })];
  };
  const idsOf = (own: readonly number[]): string[] => own.map((zone) => zones[zone].id);
  const zonesWhere = (applies: (draft: Draft) => boolean): string[] =>
    drafts.filter(applies).flatMap(({ area }) => idsOf(area.zones));
  const unset = [!alerts.sender && 'alerts.sender', alerts.sameCodes.length === 0 && 'alerts.sameCodes'].filter(
    (key) => key !== false,
  );
  const incomplete = `Set ${listed(unset)} in the scenario: IPAWS needs a sender and a county code in every alert.`;
  return [
    ...laterOffers(publicTimes, timeZone).map(({ code, text }) =>
      noticeOf(code, `${text} No draft says so until you accept that at the desk.`),
    ),
    ...about(
      'alerts-amended',
      amendments.flatMap((message) => message.zones),
      (names) =>
        `An order already sent to ${names} is lifted, or has a route or a time to leave that no longer holds. Review ${counted(amendments.length, 'Update or Cancel draft')} in alerts.csv.`,
    ),
    ...about(
      'order-stands',
      stale,
      (names) =>
        `An order already sent to ${names} still stands in periods for which this plan no longer wants it. Cancel it, or expect more traffic than planned.`,
    ),
    ...about(
      'order-too-late',
      tooLate,
      (names) =>
        `The order for ${names} comes after the deadline, so no draft tells people there to leave. Tell them to shelter.`,
    ),
    ...about(
      'alert-without-polygon',
      drafts.flatMap(({ area }) => idsOf(area.bare)),
      (names) =>
        `There is no polygon for ${names}, so their alert drafts name the place but have no area for it. Draw one before sending.`,
    ),
    ...about(
      'alert-overreach',
      zonesWhere(({ area }) => area.overreach.length > 0 || area.growth > MOST_GROWTH),
      (names) =>
        `The alert polygon for ${names} takes in another zone's centre, or half as much land again. Check it before sending.`,
    ),
    ...about(
      'alert-text-too-long',
      zonesWhere(({ texts }) => texts.some(({ short, long }) => !short || !long)),
      (names) =>
        `No template fits in 90 or 360 characters for ${names}, so that text is missing from their drafts. Add a shorter one under alerts.languages.`,
    ),
    ...about(
      'alert-without-source',
      zonesWhere(({ texts }) => texts.some(({ short }) => short?.includes(alerts.senderName) === false)),
      (names) =>
        `The 90-character text for ${names} does not say who sends it. Shorten alerts.senderName, or put {sender} in a template that fits.`,
    ),
    ...(unset.length > 0 && drafts.length > 0 ? [noticeOf('alerts-incomplete', incomplete)] : []),
  ];
}
