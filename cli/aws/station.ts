import { isQuietPlan, type Plan } from '../../shared/model/plan/plan.js';
import { healthOf } from '../../shared/pipeline/aws/health.js';
import { homeInBucket } from '../../shared/pipeline/aws/home.js';
import { isStopped, type Latest, readLatest } from '../../shared/pipeline/aws/latest.js';
import { failureInWords } from '../../shared/pipeline/aws/messages.js';
import { causeToReplan } from '../../shared/pipeline/aws/news.js';
import { readRecord } from '../../shared/pipeline/aws/records.js';
import type { Look, Station } from '../../shared/pipeline/desk/station.js';
import { FILE_LIST } from '../../shared/pipeline/steps/publish.js';
import type { Home } from '../../shared/pipeline/store/home.js';
import { RememberingStore } from '../../shared/pipeline/store/remembering-store.js';
import type { AwsFlags } from '../options.js';
import { Connection } from './connection.js';
import { findNamed } from './in-force.js';

const REST_MS = 5000;

/** Of the scenario's runs that began after the one in force. */
async function laterRuns(aws: Connection, { scenario, run }: Latest): Promise<Pick<Look, 'runningSince' | 'failure'>> {
  const own = (await aws.listRuns()).filter(({ name }) => name?.startsWith(scenario));
  const inForce = own.findIndex(({ name }) => name === run);
  const later = inForce < 0 ? own : own.slice(0, inForce);
  const ended = later.find(({ status }) => status !== 'RUNNING');
  const failed = ended && ended.status !== 'SUCCEEDED' ? await aws.findRun(ended.name as string) : undefined;
  return {
    runningSince: later.find(({ status }) => status === 'RUNNING')?.startDate?.getTime(),
    failure: failed && failureInWords(failed),
  };
}

/** The stack plans by itself, so the desk only looks. Without the state machine it cannot see the runs. */
export async function stationOnStack(name: string, flags: AwsFlags): Promise<Station> {
  const aws = new Connection(flags);
  const store = new RememberingStore(...aws.bucket());
  const { origin } = await findNamed(store, name);
  const look = async (): Promise<Look> => {
    const latest = await readLatest(store, origin.key);
    if (!latest) throw new Error(`${origin.key} no longer has a plan in force.`);
    const { run, results } = latest;
    store.fix([results, latest.origin.inputs]);
    const [home, list, cause, drop] = await Promise.all([
      homeInBucket(store, latest),
      readRecord<{ version: 1; files: string[] }>(store, results + FILE_LIST),
      causeToReplan(store, latest, Date.now()),
      store.head(origin.key),
    ]);
    const read = async (file: string): Promise<Uint8Array | undefined> => (await store.get(results + file))?.bytes;
    const isBehind = cause !== undefined || (drop !== undefined && drop.version !== latest.origin.version);
    const plan = home.known.previous as Plan;
    return {
      home,
      countyTag: latest.origin.inputs,
      inForce: { run, madeAt: latest.origin.readAt, plan, files: list?.value.files ?? [], read },
      isBehind,
      isOnLookout: latest.feed?.stormId === null && (isQuietPlan(plan) || plan.phase === 'after'),
      isStopped: await isStopped(store, latest),
      ...(await healthOf(store, latest, plan, Date.now())),
      ...(isBehind && flags.stateMachine && (await laterRuns(aws, latest))),
    };
  };
  return { place: `s3://${store.bucket}/${origin.key}`, restMs: REST_MS, look };
}

export async function homeOnStack(name: string, flags: AwsFlags): Promise<Home> {
  const store = new Connection(flags).store();
  return homeInBucket(store, await findNamed(store, name));
}
