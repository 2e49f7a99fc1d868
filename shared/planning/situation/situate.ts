// The county, the storms and the record come together here, once for each run. The result always has a clock. The
// later steps read the time and the record from `scenario.present`, and each area's status from `scenario.calls`.

import { groupBy } from '../../base/arrays.js';
import { DAY_MS, instantOf, periodStart } from '../../base/clock.js';
import { InputError } from '../../base/errors.js';
import type { Notice } from '../../base/notice.js';
import type { Plan } from '../../model/plan/plan.js';
import { fingerprintOf } from '../../model/scenario/fingerprint.js';
import { inForceAfter } from '../../model/scenario/record.js';
import type { Scenario, ScenarioData } from '../../model/scenario/scenario.js';
import type { ScenarioSource } from '../../model/scenario/source.js';
import { onClock } from '../../model/scenario/standing.js';
import { mergeOverrides, type Overrides, withOverrides } from '../../model/settings/overrides.js';
import { entriesOf } from '../../model/updates/entries.js';
import { type Gathered, gatherUpdates } from '../../model/updates/gather.js';
import { stormNamedBy } from '../../model/updates/scope.js';
import type { Update } from '../../model/updates/update.js';
import { checkAreaNames, checkOrders } from '../orders/check.js';
import { countIssued, updatesKnownIn } from '../progress/issued.js';
import { type AdvisoryRequest, gatherAdvisories } from '../storm/advisories.js';
import { advisoryTexts, followStorm } from '../storm/follow.js';
import type { Forecast } from '../storm/forecast.js';
import type { Knowledge } from '../storm/storms.js';
import type { Helper } from '../traffic/drive.js';
import { countySurge } from './county-surge.js';
import { decide, phaseOf } from './decide.js';
import { withDue } from './due.js';
import { momentOf, NEWS_DAYS, onStormClock, opensAt, scopeOf, type Times } from './moment.js';
import { clockNotices, decisionNotices } from './notices.js';
import { areasTold, settle } from './settle.js';
import { declinedIn, weighCalls } from './weigh.js';

export interface Circumstances extends AdvisoryRequest, Times {
  overrides: Overrides;
  exercise?: boolean;
  helper?: Helper;
  /** Only what was known at that moment is wanted, so no time to decide is worked out. */
  isGlance?: boolean;
}

export interface Situated {
  scenario: Scenario;
  forecast: Forecast | null;
  /** Undefined for a scenario that is planned from its start. */
  now?: number;
  /** The periods that are kept from the last plan. None where the record is kept, since the past is worked out from that. */
  issued: number;
  basis: Plan['basis'];
  news: Gathered;
  notices: Notice[];
}

/** The last plan's flags that still hold. A standing scenario outlives its storm, so those for one storm are dropped. */
function inheritedFlags(previous: Plan | undefined, isStanding: boolean, isSameStorm: boolean): Overrides {
  const { storm, order, ...rest } = previous?.basis.overrides ?? {};
  return { ...rest, ...(storm && !isStanding && { storm }), ...(order && (isSameStorm || !isStanding) && { order }) };
}

/** Each area's order that has not been lifted, with the storm that its update names. Last season's are left out. */
function ordersInForce(updates: readonly Update[], timeZone: string, now: number): Knowledge['orders'] {
  const recent = entriesOf(updates, timeZone).filter(({ at }) => at > now - NEWS_DAYS.most * DAY_MS);
  return [...groupBy(recent, ({ area }) => area).values()]
    .flatMap((ofArea) => inForceAfter(ofArea) ?? [])
    .map((entry) => ({ ...entry, storm: stormNamedBy(updates.find(({ file }) => file === entry.file) as Update) }));
}

function keptPeriods(
  { scenario, network }: Pick<ScenarioData, 'scenario' | 'network'>,
  manifest: string,
  previous: Plan,
  now: number,
): number {
  if (previous.basis.fingerprint === fingerprintOf(scenario, network)) return countIssued(scenario, previous, now);
  const message =
    'Its clock, zones, shelters or roads are not those of the last plan, so the issued periods cannot be kept. Put the change in an update file, or start afresh with stormcall plan or stormcall submit --afresh.';
  throw new InputError({ file: manifest, message });
}

export async function situate(
  { scenario: county, network }: Pick<ScenarioData, 'scenario' | 'network'>,
  source: ScenarioSource,
  request: Circumstances,
): Promise<Situated> {
  const { manifest } = source;
  const isStanding = county.settings.standing === true;
  const { previous, helper } = request;
  const overridesFor = (isSameStorm: boolean): Overrides =>
    mergeOverrides(inheritedFlags(previous, isStanding, isSameStorm), request.overrides);
  let asked = withOverrides(county.settings, overridesFor(false));
  if (isStanding && asked.method !== 'orders') {
    const message = `The method ${asked.method} needs a clock, and this is a standing scenario. Give it start, periods and responseRates, or use the method orders.`;
    throw new InputError({ file: manifest, message });
  }

  const found = await gatherAdvisories(source, asked, request);
  const { now, clock, isFromStart = false } = momentOf(manifest, asked, found, request, previous);
  let scenario: Scenario = { ...county, settings: asked };
  if (isStanding) scenario = onClock(scenario, now, now + DAY_MS);
  const lastUpdates = previous ? updatesKnownIn(previous) : [];
  // Which updates count turns on the storm that is followed, and that turns on the orders in all of them.
  const unscoped =
    isStanding && found.forecasts.length > 0
      ? (await gatherUpdates(source, scenario, network, lastUpdates)).updates
      : [];
  const orders = ordersInForce(unscoped, asked.timeZone, now);
  const followed = followStorm(scenario, found, { now, isFromStart, previous, orders }, request.feed?.failure);
  const { forecast } = followed;
  const lastStorm = previous?.storm?.id;
  const isSameStorm = !isStanding || !lastStorm || followed.storms.some(({ id }) => id === lastStorm);
  const planOfStorm = isSameStorm ? previous : undefined;
  const overrides = overridesFor(isSameStorm);
  asked = withOverrides(scenario.settings, overrides);
  scenario = { ...scenario, settings: asked, scope: scopeOf(asked, now, followed, found, previous) };

  const news = await gatherUpdates(source, scenario, network, lastUpdates);
  const { updates } = news;
  const byRecord =
    isStanding || previous?.basis.byRecord || (asked.method === 'orders' && updates.some(({ issued }) => issued));
  const issued = previous && !byRecord ? keptPeriods({ scenario: county, network }, manifest, previous, now) : 0;
  const { settings, notices } = settle(scenario, asked, { issued, byRecord, previous });
  scenario = { ...scenario, settings };
  if (byRecord || (!previous && now > periodStart(settings, 1))) {
    const isExercise = request.exercise || clock === 'storm';
    scenario.present = {
      now,
      opensAt: opensAt(settings, now),
      clock,
      ...(settings.standing && { usesLastPeriod: true }),
      ...(byRecord && { record: [] }),
      ...(isExercise && { exercise: true }),
    };
  }

  checkAreaNames(manifest, scenario);
  if (settings.method === 'orders') {
    const knownUpdates = updates.filter(
      ({ from }) => !request.isGlance || !from || instantOf(from, settings.timeZone) <= now,
    );
    const { surge, surgeChance, notices: surgeNotices } = countySurge(settings, followed.storms, knownUpdates, now);
    const told = areasTold(previous, issued);
    const entries = byRecord ? entriesOf(updates, settings.timeZone) : [];
    const glance = (time: number): Promise<Situated> =>
      situate({ scenario: county, network }, source, { ...request, given: time, isGlance: true });
    const declined = request.isGlance ? undefined : await declinedIn(entries, settings.timeZone, glance, planOfStorm);
    const weigh =
      declined && ((called: Scenario) => weighCalls(called, { now, network, helper, forecast, updates, declined }));
    scenario = decide(scenario, { now, followed, surge, surgeChance, updates, entries, told, weigh });
    if (isStanding) scenario = onStormClock(scenario, forecast);
    checkOrders(manifest, scenario);
    const due = withDue(scenario, planOfStorm);
    scenario.calls = due.calls;
    notices.push(
      ...due.notices,
      ...(followed.isOver ? [] : surgeNotices),
      ...decisionNotices(scenario, followed, planOfStorm),
    );
  }
  scenario.phase = phaseOf(scenario, followed, now);
  notices.push(...clockNotices(scenario, forecast, isFromStart), ...followed.notices, ...county.notices);

  const basis: Plan['basis'] = {
    fingerprint: fingerprintOf(scenario, network),
    overrides,
    ...advisoryTexts(followed),
    ...(byRecord && { byRecord: true, clock: scenario.present?.clock }),
    ...(isStanding && { standing: true }),
  };
  return { scenario, forecast, now: isFromStart ? undefined : now, issued, basis, news, notices };
}
