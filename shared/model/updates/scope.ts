// Which updates belong to this storm, and which look like slips of the hand.

import { DAY_MS, instantOf, localIso, periodStart } from '../../base/clock.js';
import { type Notice, type NoticeCode, noticeOf } from '../../base/notice.js';
import { listed } from '../../base/wording.js';
import type { Scenario } from '../scenario/scenario.js';
import type { Update } from './update.js';

/** No forecast, and so no news of a storm, comes this long before a scenario. */
const LONG_BEFORE_MS = 14 * DAY_MS;
/** A factor above this is more likely a percentage. */
const MOST_FACTOR = 5;

export const stormNamedBy = ({ storm }: Update): string | undefined => storm?.trim().toUpperCase();

/** What of an update counts for this storm. Undefined if nothing does. */
function withinScope(update: Update, { settings, scope }: Scenario): Update | undefined {
  if (!scope) return update;
  const storm = stormNamedBy(update);
  if (storm && scope.unlifted?.includes(storm))
    return update.evacuate || update.surgeFeet !== undefined
      ? { ...update, evacuate: undefined, surgeFeet: undefined }
      : update;
  if (storm && scope.storm && storm !== scope.storm && !scope.others?.includes(storm)) return undefined;
  const since = scope.since - (storm && scope.storm ? LONG_BEFORE_MS : 0);
  const isAstray = (time: string): boolean => {
    const instant = instantOf(time, settings.timeZone);
    return instant < since || instant >= scope.until;
  };
  if (settings.standing && update.from && isAstray(update.from)) return undefined;
  const issued = update.issued?.filter(({ at }) => !isAstray(at));
  if (issued?.length === update.issued?.length) return update;
  return issued?.length === 0 && !update.from && !update.retracted && settings.standing
    ? undefined
    : { ...update, issued };
}

function doubtsAbout(update: Update, { settings }: Scenario): Notice[] {
  const { file, from, storm, issued, retracted, evacuate, surgeFeet, responseRates = [] } = update;
  const doubts: Notice[] = [];
  const doubt = (code: NoticeCode, message: string): void => void doubts.push(noticeOf(code, message));
  if (from && !settings.standing && instantOf(from, settings.timeZone) < periodStart(settings, 1) - LONG_BEFORE_MS)
    doubt(
      'update-long-before',
      `The update ${file} holds from ${from}, long before the scenario's start, so it holds from period 1. Check its year and month.`,
    );
  const { factor } = responseRates.find((change) => (change.factor ?? 0) > MOST_FACTOR) ?? {};
  if (factor)
    doubt(
      'update-factor',
      `The update ${file} multiplies rates by the factor ${factor}, so nearly all leave at once. For ${factor}% of the pace, write ${factor / 100}.`,
    );
  if (settings.standing && !from && !storm && ((!issued && !retracted) || (evacuate ?? surgeFeet) !== undefined))
    doubt(
      'update-undated',
      `The update ${file} has no time, so it would count for every storm. Give it from or storm.`,
    );
  if (settings.method !== 'orders' && (issued ?? evacuate ?? surgeFeet) !== undefined)
    doubt('record-ignored', `Only the method orders reads issued, evacuate and surgeFeet, which ${file} has.`);
  return doubts;
}

export function scopeUpdates(all: readonly Update[], scenario: Scenario): { updates: Update[]; notices: Notice[] } {
  const scoped = all.map((update) => withinScope(update, scenario));
  const updates = scoped.filter((update) => update !== undefined);
  const notices = updates.flatMap((update) => doubtsAbout(update, scenario));
  const others = all.filter((update, at) => scoped[at] !== update);
  if (scenario.scope && others.length > 0) {
    const hasRoads = others.some(({ links, shelters }) => links ?? shelters);
    const [since, until] = [scenario.scope.since, scenario.scope.until].map((time) =>
      localIso(time, scenario.settings.timeZone).slice(0, 10),
    );
    const message = `News of another storm, or from outside ${since} to ${until}, does not count: ${listed(others.map(({ file }) => file))}. ${hasRoads ? 'If a closure there still holds, give it again with a new time.' : 'If that is a slip, correct its time or its storm.'}`;
    notices.push(noticeOf('update-other-storm', message, { severity: hasRoads ? 'warning' : 'info' }));
  }
  return { updates, notices };
}
