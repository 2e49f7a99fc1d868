import { fileURLToPath } from 'node:url';
import { refuse } from '../../shared/base/errors.js';
import type { ExecutionOutput } from '../../shared/pipeline/aws/execution.js';
import { readFeed } from '../../shared/pipeline/aws/feed.js';
import { readHeartbeat, SILENCE_MS, whoWillNotHear } from '../../shared/pipeline/aws/heartbeat.js';
import { DRILL, folderOf, runNameOf, TRY_FEED } from '../../shared/pipeline/aws/keys.js';
import { forEachLatest, isFollowed, readLatest } from '../../shared/pipeline/aws/latest.js';
import { hasMark, type Mark } from '../../shared/pipeline/aws/marks.js';
import { failureInWords } from '../../shared/pipeline/aws/messages.js';
import type { S3Store } from '../../shared/pipeline/store/s3-store.js';
import { Connection, waitFor } from '../aws/connection.js';
import { withCure } from '../aws/cures.js';
import { parcelOf } from '../aws/parcel.js';
import type { AwsFlags } from '../options.js';
import { print, printResult } from '../terminal.js';

/** From dist/cli, where this runs. */
const EXAMPLE = fileURLToPath(new URL('../../examples/harbor/harbor.scenario.json', import.meta.url));
/** A storm that is long over is not followed, and leaves the next drill nothing to keep. */
const AS_DRILL = { name: 'DRILL, not a real storm', start: '2020-09-12T12:00:00-04:00' };
const ATLANTIC = 'https://www.nhc.noaa.gov/index-at.xml';
const NO_FEED = `No deployed scenario has a feed, so no storm would be seen. Deploy with feedOrigins=${new URL(ATLANTIC).origin}, or name another feed with --feed.`;

function broken(message: string): never {
  throw new Error(message);
}

/** Each method tests one link, and throws what is wrong with it. One that gives a sentence had nothing to test. */
class Drill {
  private readonly store: S3Store;
  private run = '';

  constructor(
    private readonly aws: Connection,
    private readonly seconds: number,
    private feedUrl?: string,
  ) {
    this.store = aws.store();
    aws.stateMachineArn();
  }

  async upload(): Promise<void> {
    const { county, last } = await parcelOf(EXAMPLE, {});
    for (const { name, bytes } of county) await this.store.put(folderOf(DRILL) + name, bytes);
    const manifest = JSON.stringify({ ...JSON.parse(new TextDecoder().decode(last.bytes)), ...AS_DRILL });
    this.feedUrl ??= await this.watchedFeed();
    const metadata = this.feedUrl ? { [TRY_FEED]: new URL(this.feedUrl).href } : undefined;
    this.run = runNameOf(DRILL, 'plan', [(await this.store.putVersion(DRILL, manifest, undefined, metadata))?.version]);
  }

  event(): Promise<void> {
    return this.awaitMark(
      'announced',
      "S3's event did not reach the start function. Events take some minutes to switch on after a first deploy. After that, check the start rule and the dead-letter queue.",
    );
  }

  async workflow(): Promise<void> {
    if (!(await waitFor(this.seconds, () => this.aws.findRun(this.run))))
      broken("No run started. Read the start function's log, and check --state-machine.");
    const ended = await waitFor(this.seconds, async () => {
      const found = await this.aws.findRun(this.run);
      return found?.status !== 'RUNNING' && found;
    });
    if (!ended) broken(`The run has not ended. See where it waits with: stormcall watch ${this.run}`);
    if (ended.status !== 'SUCCEEDED') broken(failureInWords(ended));
    const { outcome, summary }: ExecutionOutput = JSON.parse(ended.output ?? '{}');
    if (outcome !== 'published') broken(summary[0]);
  }

  async plan(): Promise<void> {
    const latest = await readLatest(this.store, DRILL);
    if (latest?.run !== this.run || !(await this.store.get(`${latest.results}report.html`)))
      broken("The run's report is not in force in this bucket. Check that --bucket is the same stack's.");
  }

  /** The stack polls it, as only that shows what the stack may reach. */
  async feed(): Promise<string | undefined> {
    if (!this.feedUrl) return NO_FEED;
    const { href: url } = new URL(this.feedUrl);
    const state = await readFeed(this.store, DRILL, { url, stormId: null });
    if (!state) broken('The stack did not try the feed. Deploy this release.');
    if (state.problem) broken(`The feed ${url} ${state.problem}.`);
  }

  notification(): Promise<void> {
    return this.awaitMark(
      'notified',
      "The topic took no notification. Check the notify rule, that function's log, and the dead-letter queue.",
    );
  }

  async schedule(): Promise<void> {
    const isBeating = async (): Promise<boolean> =>
      Date.now() - ((await readHeartbeat(this.store))?.at ?? 0) < SILENCE_MS;
    if (!(await waitFor(this.seconds, isBeating)))
      broken("No tick has finished in the last 15 minutes. Check the tick rule, and that function's log.");
  }

  async subscriptions(): Promise<void> {
    const heartbeat = await readHeartbeat(this.store);
    const problem = heartbeat && whoWillNotHear(heartbeat);
    if (problem) broken(problem);
  }

  private async watchedFeed(): Promise<string | undefined> {
    const urls: string[] = [];
    await forEachLatest(this.store, async (latest) => {
      if (latest.feed && (await isFollowed(this.store, latest, Date.now()))) urls.push(latest.feed.url);
    });
    const mayPoll = (await readHeartbeat(this.store))?.origins?.includes(new URL(ATLANTIC).origin);
    return urls.sort()[0] ?? (mayPoll ? ATLANTIC : undefined);
  }

  private async awaitMark(mark: Mark, problem: string): Promise<void> {
    if (!(await waitFor(this.seconds, () => hasMark(this.store, { key: DRILL, run: this.run }, mark)))) broken(problem);
  }
}

/** Each link, and the one without which it cannot be tested. A tick starts a run whose event was lost. */
const LINKS: [keyof Drill, (keyof Drill)?][] = [
  ['upload'],
  ['event', 'upload'],
  ['workflow', 'upload'],
  ['plan', 'workflow'],
  ['feed', 'workflow'],
  ['notification', 'workflow'],
  ['schedule'],
  ['subscriptions', 'schedule'],
];

export async function run(flags: AwsFlags & { wait: number; feed?: string }): Promise<void> {
  if (flags.feed !== undefined && !URL.canParse(flags.feed))
    refuse('--feed', `Give the whole address, such as ${ATLANTIC}.`);
  const aws = new Connection(flags);
  const drill = new Drill(aws, flags.wait, flags.feed);
  const [sound, faulty] = [new Set<string>(), [] as string[]];
  for (const [link, needs] of LINKS) {
    let [state, problem] = ['not tested', ''];
    try {
      if (!needs || sound.has(needs)) {
        problem = (await drill[link]()) ?? '';
        if (!problem) state = 'ok';
        sound.add(link);
      }
    } catch (error) {
      [state, problem] = ['BROKEN', withCure(error as Error).message];
      faulty.push(link);
    }
    printResult(flags, { link, state: state.toLowerCase(), problem: problem || undefined }, [
      `${link.padEnd(14)} ${state}${problem && `: ${problem}`}`,
    ]);
  }
  if (faulty.length > 0) throw new Error(`The drill failed at: ${faulty.join(', ')}.`);
  if (!flags.json)
    print(['', `Every link that was tested holds. Check that the mail "New plan: ${AS_DRILL.name}" has come.`]);
}
