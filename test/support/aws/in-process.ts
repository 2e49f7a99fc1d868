// The functions' own handlers and the desk in this process, with AWS's three clients answered from memory. It checks no
// policy and loses no event, as Cloud does. In return it is quick enough for whole seasons.

import { S3Client } from '@aws-sdk/client-s3';
import { ExecutionAlreadyExists, ExecutionDoesNotExist, SFNClient } from '@aws-sdk/client-sfn';
import { SNSClient } from '@aws-sdk/client-sns';
import { vi } from 'vitest';
import { stationOnStack } from '../../../cli/aws/station.js';
import { latestKeyOf } from '../../../shared/pipeline/aws/keys.js';
import { Desk } from '../../../shared/pipeline/desk/desk.js';
import type { Files } from '../folders.js';
import { HOUR, START, TOWN } from '../town.js';
import { BUCKET, type Deployment } from './deployment.js';
import { FakeBucket } from './fake-bucket.js';

const KEY = `inbox/town/${TOWN}`;
const CONTEXT = { getRemainingTimeInMillis: () => 900_000 };

const refused = (httpStatusCode: number) => Object.assign(new Error('Refused'), { $metadata: { httpStatusCode } });
const call = async (name: string, event?: object) =>
  (await import(`../../../lambdas/${name}.ts`)).handler(event, CONTEXT);

/** A stack with the town in it. Times are in hours from the town's start. */
export class StackInProcess {
  readonly bucket = new FakeBucket();
  readonly mails: { status: string; subject: string; message: string; hours: number }[] = [];
  mail: 'works' | 'refused' | 'unconfirmed' = 'works';
  hours = 0;
  private readonly runs = new Map<string, { name: string; input: string; status: string; output?: string }>();

  constructor({ functions }: Deployment) {
    const quiet = { POWERTOOLS_LOG_LEVEL: 'SILENT', POWERTOOLS_METRICS_DISABLED: 'true' };
    const settings = Object.assign(quiet, ...functions.map(({ environment }) => environment));
    for (const [name, value] of Object.entries(settings)) vi.stubEnv(name, String(value));
    this.bucket.now = () => START + this.hours * HOUR;
    vi.spyOn(Date, 'now').mockImplementation(this.bucket.now);
    S3Client.prototype.send = async (command) => this.s3(command);
    SFNClient.prototype.send = async ({ input }) => this.stepFunctions(input);
    SNSClient.prototype.send = async ({ input }) => this.sns(input);
  }

  get plan() {
    return this.bucket.json(`${this.bucket.json(latestKeyOf(KEY)).results}plan.json`);
  }

  async drop(files: Files) {
    const versions = Object.entries(files).map(([name, text]) => this.bucket.put(`inbox/town/${name}`, text));
    const { key, id } = versions.find(({ key }) => key === KEY) ?? versions[0];
    await call('start', { detail: { object: { key, 'version-id': id } } });
    await this.finishRuns();
  }

  /** Gives what Lambda would count of it. */
  async tick(hours: number) {
    this.hours = hours;
    const Errors = await call('tick').then(
      () => 0,
      (error) => (this.mail === 'refused' ? 1 : Promise.reject(error)),
    );
    await this.finishRuns();
    return { Invocations: 1, Errors };
  }

  openDesk = async () => Desk.open(await stationOnStack('town', { bucket: BUCKET }));

  private async finishRuns() {
    for (const run of [...this.runs.values()].filter(({ status }) => status === 'RUNNING')) {
      let state = await call('ingest', { input: JSON.parse(run.input), run: run.name });
      for (const batch of state.scenario.batches) await call('route', { ...state, batch });
      state = await call('allocate', state);
      while (state.nextPeriod <= state.scenario.periods) state = await call('solve-period', state);
      state = await call('assess', state);
      await call('road-test', state);
      if (state.scenario.hasBuses) await call('plan-buses', state);
      Object.assign(run, { output: JSON.stringify(await call('publish', state)), status: 'SUCCEEDED' });
      await call('notify', { detail: run }).catch((error) => this.mail === 'refused' || Promise.reject(error));
    }
  }

  private s3({ input: { Key, Prefix, Delimiter, Body, IfMatch, IfNoneMatch, Metadata } }) {
    if (Prefix !== undefined) {
      const Contents = [...this.bucket.objects.values()]
        .filter(({ key }) => key.startsWith(Prefix) && !(Delimiter && key.includes(Delimiter, Prefix.length)))
        .map(({ key, modified, etag }) => ({ Key: key, LastModified: modified, ETag: etag }));
      return { Contents };
    }
    const found = this.bucket.objects.get(Key);
    if (Body !== undefined) {
      if ((IfNoneMatch && found) || (IfMatch && IfMatch !== found?.etag)) throw refused(412);
      return { VersionId: this.bucket.put(Key, Body, Metadata).id };
    }
    if (!found || found.etag === IfNoneMatch) throw refused(found ? 304 : 404);
    const { bytes, etag, id, metadata } = found;
    return { Body: { transformToByteArray: () => bytes }, ETag: etag, VersionId: id, Metadata: metadata };
  }

  private stepFunctions({ name, input, executionArn }) {
    const run = this.runs.get(name ?? executionArn.split(':').at(-1));
    if (name && run) throw new ExecutionAlreadyExists({});
    if (name) return this.runs.set(name, { name, input, status: 'RUNNING', startDate: Date.now() });
    if (!run) throw new ExecutionDoesNotExist({});
    return run;
  }

  private sns({ Subject, Message, MessageAttributes }) {
    const SubscriptionArn = this.mail === 'unconfirmed' ? 'PendingConfirmation' : 'arn:aws:sns:1';
    if (!Message) return { Subscriptions: [{ Endpoint: 'duty@agency.example', SubscriptionArn }] };
    if (this.mail === 'refused') throw refused(403);
    const status = MessageAttributes.status.StringValue;
    return this.mails.push({ status, subject: Subject, message: Message, hours: this.hours });
  }
}
