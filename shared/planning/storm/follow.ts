// Which storm a plan follows, and what the others add to it. A scenario with a clock has only one.

import { earliestOf, maxBy } from '../../base/arrays.js';
import { HOUR_MS, localLabel } from '../../base/clock.js';
import { type Notice, noticeOf } from '../../base/notice.js';
import { areasInWords, counted, listed } from '../../base/wording.js';
import type { Plan } from '../../model/plan/plan.js';
import type { Scenario } from '../../model/scenario/scenario.js';
import type { Advisories } from './advisories.js';
import { type Forecast, highestChance } from './forecast.js';
import { isSpent, isThreat, type Knowledge, type Storm, stormsAbout } from './storms.js';
import { chanceOfSurge } from './surge-chance.js';

export interface Followed {
  /** The followed storm's, with each zone's deadline and chance of winds from the storm that reaches it first. */
  forecast: Forecast | null;
  /** The followed storm, then the others that threaten. */
  storms: Storm[];
  /** Other storms, which have passed and whose orders have not been lifted. */
  unlifted: Storm[];
  /** The followed storm came or threatened, and has passed. No other threatens. */
  isOver: boolean;
  notices: Notice[];
}

/** The claims that a storm may have on the plan, the weakest first. */
const CLAIMS = ['none', 'came and went', 'left orders', 'threatens', 'calls for an order', 'has orders'] as const;

function callsForOrder({ centerSurge, forecast }: Storm, { settings }: Scenario): boolean {
  const { triggers = {}, actAtChance = Infinity } = settings.orders;
  const lowest = Math.min(...Object.values(triggers));
  const pushes = forecast?.risk?.pushes;
  return (centerSurge?.range?.highFeet ?? -1) >= lowest || (!!pushes && chanceOfSurge(pushes, lowest) >= actAtChance);
}

function claimOf(storm: Storm, scenario: Scenario): (typeof CLAIMS)[number] {
  const hasOrders = storm.orderedAreas.length > 0;
  // A deadline outlives the threat that set it, so it shows that the storm once concerned the county.
  if (storm.hasPassed)
    return hasOrders ? 'left orders' : storm.forecast?.deadlines?.some(Boolean) ? 'came and went' : 'none';
  if (hasOrders) return 'has orders';
  if (!isThreat(storm, scenario)) return 'none';
  return callsForOrder(storm, scenario) ? 'calls for an order' : 'threatens';
}

/** Of those with the strongest claim: the one whose deadline comes first, or else the likeliest to bring winds. */
function mostPressing(storms: readonly Storm[], scenario: Scenario): Storm | undefined {
  const ranked = storms.flatMap((storm) => {
    if (!storm.forecast) return [];
    const first = earliestOf(storm.forecast.deadlines ?? []) ?? Number.MAX_SAFE_INTEGER;
    const claim = CLAIMS.indexOf(claimOf(storm, scenario));
    const chance = highestChance(storm.forecast);
    return { storm, claim, first: storm.hasPassed && claim > 0 ? -first : first, chance };
  });
  return ranked.sort((a, b) => b.claim - a.claim || a.first - b.first || b.chance - a.chance)[0]?.storm;
}

/** A deadline that is only kept from a storm that has turned away gives way to one that is still feared. */
function respectingAll(followed: Forecast, all: readonly Forecast[], { settings }: Scenario): Forecast {
  if (!followed.risk || all.length < 2) return followed;
  const firsts = followed.onsets.map((_, zone) =>
    maxBy(all, (forecast) => {
      const isFeared = highestChance(forecast, [zone]) >= settings.storm.chanceThreshold;
      return -((isFeared && forecast.deadlines?.[zone]) || Number.MAX_SAFE_INTEGER);
    }),
  ) as Required<Forecast>[];
  return {
    ...followed,
    risk: { ...followed.risk, zones: firsts.map(({ risk }, zone) => risk.zones[zone]) },
    deadlines: firsts.map(({ deadlines }, zone) => deadlines[zone]),
  };
}

function feedDown(failure: string, forecast: Forecast | null, { settings }: Scenario, known: Knowledge): Notice {
  const { id, number, issued = 0 } = forecast?.advisory ?? {};
  const age = counted(known.isFromStart ? 0 : Math.max(0, known.now - issued) / HOUR_MS, 'hour');
  const used = id
    ? `advisory ${number} of ${localLabel(issued, settings.timeZone)}, which is ${age} old`
    : 'no advisory';
  const message = `The advisory feed ${failure}. This plan uses ${used}. Drop a newer one beside the scenario.`;
  return noticeOf('feed-down', message);
}

export const nameOf = ({ forecast, publicAdvisory }: Storm): string =>
  (forecast?.advisory ?? publicAdvisory)?.name ?? '';

function otherStormNotices(followed: Storm, threats: readonly Storm[], unlifted: readonly Storm[]): Notice[] {
  const notices = unlifted.map((storm) =>
    noticeOf(
      'order-carried-over',
      `The order to ${areasInWords(storm.orderedAreas)} was for ${nameOf(storm)}, which has passed, and it has not been lifted. This plan for ${nameOf(followed)} counts it as standing, and those who left as still away. If they have come home, record the lifting: the plan then orders them out again if they must go.`,
    ),
  );
  const message = `Another storm threatens too: ${listed(threats.map((storm) => `${nameOf(storm)} (${storm.id})`))}. This plan follows ${nameOf(followed)}, but its areas go by the highest surge of any, and its deadlines by the first winds. To see one storm alone, plan with --storm and its id.`;
  return followed.id && threats.length > 0 ? [noticeOf('two-storms', message), ...notices] : notices;
}

export function followStorm(scenario: Scenario, found: Advisories, known: Knowledge, feedFailure?: string): Followed {
  const about = stormsAbout(scenario, found, known);
  const threats = about.storms.filter((storm) => isThreat(storm, scenario));
  const candidates = about.storms.filter(({ hasPassed }) => !hasPassed || threats.length === 0);
  const followed: Storm | undefined = mostPressing(candidates, scenario) ?? threats[0] ?? candidates[0];
  const others = about.storms.filter((storm) => storm !== followed);
  const otherThreats = threats.filter((storm) => storm !== followed);
  // A Public Advisory with no forecast/advisory is kept whatever it says, since nothing shows that its storm is far off.
  const storms = followed
    ? [followed, ...others.filter((storm) => threats.includes(storm) || (!storm.forecast && !followed.id))]
    : [];
  const unlifted = others.filter(
    ({ hasPassed, orderedAreas, forecast }) =>
      hasPassed && orderedAreas.length > 0 && forecast && !isSpent(forecast.advisory, known.now),
  );
  const isOver = !!followed?.hasPassed && threats.length === 0 && claimOf(followed, scenario) !== 'none';
  const forecasts = storms.flatMap((storm) => storm.forecast ?? []);
  const forecast = followed?.forecast ? respectingAll(followed.forecast, forecasts, scenario) : null;
  const notices = [
    ...found.notices,
    ...about.notices,
    ...(followed?.notices.filter(({ code }) => !isOver || code === 'advisory-old') ?? []),
    ...(followed && !isOver ? otherStormNotices(followed, otherThreats, unlifted) : []),
    ...(feedFailure ? [feedDown(feedFailure, forecast, scenario, known)] : []),
  ];
  return { forecast, storms, unlifted, isOver, notices };
}

/** The advisories as a plan keeps them for the next one. */
export function advisoryTexts({
  storms,
  unlifted,
}: Followed): Pick<Plan['basis'], 'advisory' | 'publicAdvisory' | 'otherAdvisories'> {
  const [first, ...others] = [...storms, ...unlifted].filter(({ id }) => id);
  const otherAdvisories = others.flatMap(({ forecast, publicAdvisory }) =>
    [forecast?.advisory, publicAdvisory].flatMap((one) => one?.text ?? []),
  );
  return {
    advisory: first?.forecast?.advisory.text ?? null,
    ...(first?.publicAdvisory && { publicAdvisory: first.publicAdvisory.text }),
    ...(otherAdvisories.length > 0 && { otherAdvisories }),
  };
}
