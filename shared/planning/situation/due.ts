// Finds the planned announcements whose time has passed and which the record lacks. They are never taken as made.

import { instantOf, localIso, localLabel } from '../../base/clock.js';
import { type Notice, noticeOf } from '../../base/notice.js';
import { areasInWords } from '../../base/wording.js';
import { announcementsOf, type Plan } from '../../model/plan/plan.js';
import type { Call } from '../../model/scenario/present.js';
import { recordOf } from '../../model/scenario/record.js';
import type { Scenario } from '../../model/scenario/scenario.js';
import { isOfficial } from '../../model/scenario/warnings.js';

/** When the area's first planned announcement fell due, if the record still lacks it. */
function missedAt(scenario: Scenario, { area, status }: Call, previous?: Plan): number | undefined {
  const { settings, present } = scenario;
  if (!present?.record || status === 'ordered') return undefined;
  const hasEntry = recordOf(scenario, area).length > 0;
  const lastPlanned = (previous ? announcementsOf(previous) : []).filter((told) => told.area === area);
  const carried = previous?.decision?.find((row) => row.area === area)?.dueSince;
  // An entry that is new since the last plan answers what was due then. Any entry answers planned advice, but not an order.
  const isAnswered = hasEntry && lastPlanned.every(({ issued }) => !issued);
  const planned = [
    ...lastPlanned.filter(({ issued }) => !issued),
    ...settings.orders.fixed.filter((order) => order.area === area),
  ].filter(({ warning }) => !hasEntry || warning === undefined || isOfficial(warning));
  const times = [...planned.map(({ at }) => at), ...(carried && !isAnswered ? [carried] : [])];
  const first = Math.min(...times.map((time) => instantOf(time, settings.timeZone)));
  return first < present.now ? first : undefined;
}

export function withDue(scenario: Scenario, previous?: Plan): { calls?: Call[]; notices: Notice[] } {
  const { timeZone } = scenario.settings;
  const missed = (scenario.calls ?? []).flatMap((call) => {
    const at = missedAt(scenario, call, previous);
    return at === undefined ? [] : { call, at };
  });
  const due = missed.filter(({ call }) => call.status === 'indicated');
  const dropped = missed.filter(({ call }) => call.status !== 'indicated');
  const areasOf = (rows: typeof missed): string => areasInWords(rows.map(({ call }) => call.area));
  const firstOf = (rows: typeof missed): string => localLabel(Math.min(...rows.map(({ at }) => at)), timeZone);
  const notices: Notice[] = [];
  if (due.length > 0) {
    const message = `The announcement to ${areasOf(due)} was due ${firstOf(due)}, and is not in the record. Nobody is counted as having left for it, and it is planned again from now. If it was made, enter it with stormcall record.`;
    notices.push(noticeOf('order-due', message));
  }
  if (dropped.length > 0) {
    const message = `The last plan had an announcement to ${areasOf(dropped)} for ${firstOf(dropped)}, which is not in the record, and this plan has none. If it was made, enter it with stormcall record.`;
    notices.push(noticeOf('order-dropped', message));
  }
  const calls = scenario.calls?.map((call) => {
    const since = due.find((row) => row.call === call)?.at;
    return since === undefined ? call : { ...call, dueSince: localIso(since, timeZone) };
  });
  return { calls, notices };
}
