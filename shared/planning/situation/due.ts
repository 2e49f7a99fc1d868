// An announcement that was planned is not one that was made.

import { instantOf, localIso, localLabel } from '../../base/clock.js';
import type { Notice } from '../../base/notice.js';
import { areasInWords } from '../../base/wording.js';
import { announcementsOf } from '../../model/plan/announcements.js';
import type { Plan } from '../../model/plan/plan.js';
import type { Call } from '../../model/scenario/present.js';
import { recordOf } from '../../model/scenario/record.js';
import type { Scenario } from '../../model/scenario/scenario.js';
import { isOfficial } from '../../model/scenario/warnings.js';

/** When the first announcement to an area fell due that the record lacks. */
function missedAt(scenario: Scenario, { area, status }: Call, previous?: Plan): number | undefined {
  const { settings, present } = scenario;
  if (!present?.record || status === 'ordered') return undefined;
  const lastWord = recordOf(scenario, area).at(-1);
  const carried = previous?.decision?.find((own) => own.area === area)?.dueSince;
  const isAnswered =
    lastWord && !announcementsOf(previous ?? { method: 'orders' }).some((own) => own.area === area && own.issued);
  const planned = [
    ...(previous ? announcementsOf(previous) : []).filter(({ issued }) => !issued),
    ...settings.orders.fixed,
  ].filter((own) => own.area === area && (!lastWord || own.warning === undefined || isOfficial(own.warning)));
  const times = [...planned.map(({ at }) => at), ...(carried && !isAnswered ? [carried] : [])];
  const first = Math.min(...times.map((time) => instantOf(time, settings.timeZone)));
  return first < present.now ? first : undefined;
}

export function withDue(scenario: Scenario, previous?: Plan): { calls?: Call[]; notices: Notice[] } {
  const { timeZone } = scenario.settings;
  const all = scenario.calls?.map((call) => ({ call, missed: missedAt(scenario, call, previous) }));
  const about = (isDue: boolean, describe: (areas: string, when: string) => Notice): Notice[] => {
    const own =
      all?.filter(({ call, missed }) => missed !== undefined && (call.status === 'indicated') === isDue) ?? [];
    if (own.length === 0) return [];
    const first = Math.min(...own.map(({ missed }) => missed as number));
    return [describe(areasInWords(own.map(({ call }) => call.area)), localLabel(first, timeZone))];
  };
  return {
    calls: all?.map(({ call, missed }) =>
      missed !== undefined && call.status === 'indicated' ? { ...call, dueSince: localIso(missed, timeZone) } : call,
    ),
    notices: [
      ...about(true, (areas, when) => ({
        severity: 'critical',
        code: 'order-due',
        message: `The announcement to ${areas} was due ${when}, and is not in the record. Nobody is counted as having left for it, and it is planned again from now. If it was made, enter it with stormcall record.`,
      })),
      ...about(false, (areas, when) => ({
        severity: 'warning',
        code: 'order-dropped',
        message: `The last plan had an announcement to ${areas} for ${when}, which is not in the record, and this plan has none. If it was made, enter it with stormcall record.`,
      })),
    ],
  };
}
