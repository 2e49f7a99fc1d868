import { join } from 'node:path';
import { DescribeExecutionCommand } from '@aws-sdk/client-sfn';
import { refuse } from '../../shared/base/errors.js';
import { counted } from '../../shared/base/wording.js';
import { dataFilesOf, readManifest } from '../../shared/model/scenario/read-manifest.js';
import type { ExecutionOutput } from '../../shared/pipeline/aws/execution.js';
import { feedText, readFeed } from '../../shared/pipeline/aws/feed.js';
import { type Latest, readLatest } from '../../shared/pipeline/aws/latest.js';
import { readNews } from '../../shared/pipeline/aws/news.js';
import { readRecord } from '../../shared/pipeline/aws/records.js';
import { bucketSource, liveSource, pathWithin } from '../../shared/pipeline/aws/sources.js';
import { checkFolder, replaceResults } from '../../shared/pipeline/local/results-folder.js';
import { FILE_LIST } from '../../shared/pipeline/steps/publish.js';
import type { S3Store } from '../../shared/pipeline/store/s3-store.js';
import { Connection } from '../aws/connection.js';
import { findInForce } from '../aws/in-force.js';
import { fileOf } from '../aws/parcel.js';
import type { AwsFlags } from '../options.js';
import { printResult, tell } from '../terminal.js';

async function finishedRun(aws: Connection, store: S3Store, run: string): Promise<ExecutionOutput> {
  const command = new DescribeExecutionCommand({ executionArn: aws.executionArn(run) });
  const { status, output } = await aws.stepFunctions().send(command);
  if (status !== 'SUCCEEDED' || !output)
    refuse(run, `This run is ${status}, so it has no results. See stormcall watch.`);
  const found: ExecutionOutput = JSON.parse(output);
  const inForce = (await readLatest(store, found.key))?.run;
  if (inForce !== found.run) tell(`WARNING: This is not the plan in force, which is ${inForce ?? 'none'}.`);
  return found;
}

/** A folder from which a storm can go on elsewhere: the scenario as it was planned, with the news as it is now. */
async function scenarioFiles(store: S3Store, { origin, feed }: Latest): Promise<Map<string, Uint8Array | string>> {
  const { key, manifest, inputs } = origin;
  const snapshot = bucketSource(store, inputs, manifest);
  const files = new Map<string, Uint8Array | string>();
  for (const [path, bytes] of await readNews(liveSource(store, origin)))
    if (bytes) files.set(pathWithin(manifest, path), bytes);
  const polled = await readFeed(store, key, feed);
  const advisories = polled && feedText(polled);
  if (advisories) files.set('feed.advisory.txt', advisories);
  for (const path of [manifest, ...dataFilesOf(await readManifest(snapshot)).values()]) {
    const { name, bytes } = await fileOf(snapshot, manifest, path);
    files.set(name, bytes);
  }
  return files;
}

/** Gives the path of the scenario's file. The folder has its own list of files, so that a re-plan leaves it alone. */
async function carry(store: S3Store, latest: Latest, out: string): Promise<string> {
  const [folder, files] = [join(out, 'scenario'), await scenarioFiles(store, latest)];
  await replaceResults(folder, [...files.keys()], async (name) => files.get(name) ?? '');
  return join(folder, latest.origin.manifest);
}

export async function run(
  name: string | undefined,
  flags: AwsFlags & { out: string; withScenario?: boolean },
): Promise<void> {
  await checkFolder(flags.out);
  const aws = new Connection(flags);
  const store = aws.store();
  const asRun = flags.stateMachine === undefined ? undefined : (run: string) => finishedRun(aws, store, run);
  const found = await findInForce(store, name, asRun);
  const { run: from, results } = found;
  if (flags.withScenario && !('origin' in found))
    refuse('--with-scenario', 'It carries the plan in force. Name a scenario, not a run.');
  const gone = (file: string): never =>
    refuse(results + file, 'It was deleted from the bucket. Submit the scenario again.');
  const list = await readRecord<{ version: 1; files: string[] }>(store, results + FILE_LIST);
  const files = list?.value.files ?? gone(FILE_LIST);
  await replaceResults(flags.out, files, async (file) => (await store.get(results + file))?.bytes ?? gone(file));
  const scenario = flags.withScenario && 'origin' in found ? await carry(store, found, flags.out) : undefined;
  printResult(flags, { run: from, out: flags.out, files, scenario }, [
    `Downloaded ${counted(files.length, 'file')} of ${from} to ${flags.out}. Start with report.html.`,
    ...(scenario ? [`To go on without this stack: stormcall replan ${scenario} --out ${flags.out}`] : []),
  ]);
}
