import { dirname, join } from 'node:path';
import { refuse } from '../../shared/base/errors.js';
import { validate } from '../../shared/formats/json.js';
import { readPlan } from '../../shared/model/plan/read-plan.js';
import { scenarioStem } from '../../shared/model/scenario/source.js';
import { time } from '../../shared/model/settings/fields.js';
import { type Overrides, overridesOf } from '../../shared/model/settings/overrides.js';
import * as layout from '../../shared/pipeline/aws/keys.js';
import { forEachLatest } from '../../shared/pipeline/aws/latest.js';
import { pathWithin } from '../../shared/pipeline/aws/sources.js';
import { readNamedFile } from '../../shared/pipeline/store/folder-source.js';
import type { S3Store } from '../../shared/pipeline/store/s3-store.js';
import { Connection, waitFor } from '../aws/connection.js';
import { Delivery } from '../aws/deliver.js';
import { follow } from '../aws/follow.js';
import { parcelOf } from '../aws/parcel.js';
import { sendParcel } from '../aws/send-parcel.js';
import { warnOfHealth } from '../aws/warn-of-health.js';
import type { AwsFlags } from '../options.js';
import { printResult } from '../terminal.js';

interface Flags extends AwsFlags, Overrides {
  folder?: string;
  watch?: boolean;
  wait: number;
  afresh?: boolean;
  replace?: boolean;
  previous?: string;
  now?: string;
}

/** Long enough for a tick to find a drop whose event was lost. */
const TICK_WAIT_SECONDS = 420;
const RECENT_RUNS = 50;

/** News in a folder with no scenario would change nothing, in silence. */
async function checkHasScenario(store: S3Store, folder: string): Promise<void> {
  if ((await store.list(folder)).some(layout.isDrop)) return;
  const known: string[] = [];
  await forEachLatest(store, async ({ origin }) => void known.push(origin.key));
  const message = `${folder} holds no scenario. Name the scenario's folder with --folder. Planned so far: ${known.sort().join(', ') || 'nothing'}.`;
  refuse('--folder', message);
}

/** Undefined for one who may upload but not see runs, which is no reason to refuse the upload. */
async function recentRuns(aws: Connection): Promise<string[] | undefined> {
  const runs = await aws.listRuns(RECENT_RUNS).catch(() => undefined);
  return runs?.map(({ name = '' }) => name);
}

function outcomeInWords(run: string | undefined, started: boolean | undefined, folder: string): string {
  const byTick = 'The schedule looks every five minutes: check with stormcall runs.';
  if (started === false)
    return run
      ? `Submitted, but NOTHING HAS STARTED yet. S3's events take some minutes to switch on after a deploy. ${byTick}`
      : `Submitted, but NOTHING HAS STARTED yet. Either the plan has this news already, or the event is late. ${byTick}`;
  if (run) return `Submitted. Follow it with: stormcall watch ${run}`;
  return `Submitted. ${started ? 'A re-plan has started' : `If it is news, the scenarios in ${folder} are planned again`}: see stormcall runs.`;
}

export async function run(path: string, flags: Flags): Promise<void> {
  const given = overridesOf(flags);
  const parcel = await parcelOf(path, given);
  const { name } = parcel.last;
  const folder = `${layout.INBOX}${pathWithin('--folder', flags.folder ?? scenarioStem(name))}/`.replace(/\/+$/, '/');
  const key = folder + name;
  const isDrop = layout.isDrop(key);
  const startFrom = flags.afresh ? 'nothing' : flags.previous === undefined ? undefined : 'previous';
  const now = flags.now === undefined ? undefined : validate('--now', time, flags.now);
  if ((startFrom || now) && !isDrop)
    refuse(path, '--afresh, --previous and --now are for a scenario. Leave them out for news.');
  const carried = flags.previous === undefined ? undefined : await readNamedFile(join(flags.previous, 'plan.json'));
  const previous = carried && (await readPlan(carried));

  const aws = new Connection(flags);
  const store = aws.store();
  if (flags.watch && !isDrop) refuse('--watch', 'It follows a scenario. For a re-plan, use stormcall watch.');
  if (flags.watch) aws.stateMachineArn();
  if (!isDrop) await checkHasScenario(store, folder);

  const earlier = await recentRuns(aws);
  const delivery = new Delivery(store, folder, dirname(path), flags.replace);
  const metadata = { ...(startFrom && { [layout.START_FROM]: startFrom }), ...(now && { [layout.NOW]: now }) };
  const version = await sendParcel(delivery, parcel, {
    key,
    given,
    afresh: flags.afresh,
    previous,
    carried: carried && { ...carried, name: layout.nameOf(layout.previousKeyOf(key)) },
    metadata,
    now: Date.now(),
  });
  await warnOfHealth(aws);

  const own = isDrop
    ? { scenario: layout.scenarioIdOf(key), run: layout.runNameOf(key, 'plan', [version]) }
    : undefined;
  const stems = own ? [] : (await store.list(folder)).filter(layout.isDrop).map(layout.scenarioIdOf);
  const isOurs = (run: string): boolean =>
    run === own?.run || (!earlier?.includes(run) && stems.some((stem) => run.startsWith(stem)));
  const started = earlier && Boolean(await waitFor(flags.wait, async () => (await recentRuns(aws))?.some(isOurs)));
  printResult(flags, { event: 'submitted', key, ...own, started }, [outcomeInWords(own?.run, started, folder)]);
  if (own && flags.watch) await follow(aws, own.run, { json: flags.json, waitSeconds: TICK_WAIT_SECONDS });
}
