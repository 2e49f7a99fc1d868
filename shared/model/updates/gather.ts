import { inNumberOrder } from '../../base/arrays.js';
import { instantOf, periodStart } from '../../base/clock.js';
import { InputError, refuse } from '../../base/errors.js';
import { type Notice, noticeOf } from '../../base/notice.js';
import { quoted } from '../../formats/findings.js';
import type { Network } from '../network/network.js';
import type { Scenario } from '../scenario/scenario.js';
import { isAdvisoryFile, isCountsFile, isUpdateFile, type ScenarioSource, scenarioStem } from '../scenario/source.js';
import { firstPeriodOf, readUpdate } from './read-update.js';
import { scopeUpdates } from './scope.js';
import type { Update } from './update.js';
import { lessWithdrawn } from './withdrawn.js';

const KINDS = [
  {
    code: 'update-misnamed',
    looks: /update.*\.json|\.update\b/i,
    cure: 'an update, its name must end in .update.json',
  },
  {
    code: 'advisory-misnamed',
    looks:
      /(advisory|fstadv|tc[mp]at\d|\d\.public[._]|^index-(at|ep)).*\.(txt|s?html?|xml|pdf|rtf|docx?|\d+)$|\.advisory\b/i,
    cure: 'an advisory, its name must end in .advisory.txt, .advisory.html or .advisory.xml',
  },
  {
    code: 'counts-misnamed',
    looks: /\.counts\b|^counts\b.*\.csv/i,
    cure: 'traffic counts, save it as CSV under a name that ends in .counts.csv',
  },
] as const;

/** Files beside a scenario that look like news, and are not read. */
function misnamedNotices(names: readonly string[]): Notice[] {
  return names.flatMap((name) => {
    const isRead = name !== scenarioStem(name) || isUpdateFile(name) || isAdvisoryFile(name) || isCountsFile(name);
    const kind = !isRead && !name.startsWith('.') && KINDS.find(({ looks }) => looks.test(name));
    return kind ? noticeOf(kind.code, `${name} was not read. If it is ${kind.cure}.`) : [];
  });
}

export interface Gathered {
  updates: Update[];
  notices: Notice[];
}

/** Every update in `source`. A broken one never stops a plan: its last good version stands. */
export async function readUpdates(
  source: ScenarioSource,
  scenario: Scenario,
  network: Network,
  before: readonly Update[],
): Promise<Gathered> {
  const { settings } = scenario;
  const updates: Update[] = [];
  const notices: Notice[] = [];
  const names = await source.list();
  const hasScenario = (named: string): boolean =>
    names.some((name) => name !== scenarioStem(name) && scenarioStem(name) === scenarioStem(named));
  const inOrder = names.filter(isUpdateFile).sort(inNumberOrder);

  for (const name of inOrder) {
    try {
      const bytes = await source.read(name);
      const read = bytes && (await readUpdate({ name, bytes }, source, scenario, network));
      if (!read) continue;
      if ('file' in read) updates.push(read);
      else if (!hasScenario(read.otherScenario)) {
        refuse(name, `There is no scenario ${quoted(read.otherScenario)} beside it. Correct the name.`, 'scenario');
      }
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const lastGood = before.find(({ file }) => file === name);
      if (lastGood) updates.push({ ...lastGood, fromPeriod: firstPeriodOf(lastGood, settings) });
      const message = `The update ${name} is broken and was NOT applied${lastGood ? '; its last good version stands' : ''}. ${error.message.replaceAll('\n', ' ')}`;
      notices.push(noticeOf('update-broken', message));
    }
  }

  for (const { file } of before.filter((old) => !updates.some((update) => update.file === old.file))) {
    const message = `The update ${file} is no longer beside the scenario, so its changes no longer hold.`;
    notices.push(noticeOf('update-withdrawn', message));
  }
  // Within one period the later time holds, and of two with the same time the later name.
  const timeOf = ({ from, fromPeriod }: Update): number => {
    if (from !== undefined) return instantOf(from, settings.timeZone);
    return settings.standing ? 0 : periodStart(settings, fromPeriod);
  };
  updates.sort((a, b) => timeOf(a) - timeOf(b));
  const scoped = scopeUpdates(updates, scenario);
  // On a fixed clock the period says it all, as in the plans that earlier releases stored.
  const kept = scoped.updates.map(({ from, ...rest }) =>
    from && (settings.standing || (rest.evacuate ?? rest.surgeFeet) !== undefined) ? { from, ...rest } : rest,
  );
  return { updates: kept, notices: [...notices, ...scoped.notices, ...misnamedNotices(names)] };
}

/** The updates that count at this moment. */
export async function gatherUpdates(
  source: ScenarioSource,
  scenario: Scenario,
  network: Network,
  before: readonly Update[],
): Promise<Gathered> {
  const counting = await lessWithdrawn(source);
  const notWithdrawn = before.filter(({ file }) => !counting.withdrawn.has(file));
  return readUpdates(counting, scenario, network, notWithdrawn);
}
