// The synthesized stack at work: its rules, definition, bundles, environments and policies, over one loopback server.

import type { IncomingMessage } from 'node:http';
import { latestKeyOf } from '../../../shared/pipeline/aws/keys.js';
import { stormcall } from '../command.js';
import type { Files } from '../folders.js';
import { serve } from '../loopback.js';
import { BUCKET, type Deployment, STATE_MACHINE, synthesize } from './deployment.js';
import { type Answer, FakeBucket, s3Error, type Version } from './fake-bucket.js';
import { FakeFunction } from './fake-function.js';
import { FakeStepFunctions } from './fake-step-functions.js';
import { allows, type Call, matches } from './policy.js';

export type Intercept = (call: Call & { key?: string }, answer: () => Answer) => Answer | Promise<Answer>;

/** The access key of somebody who has the stack's operator policy, and no other. `viewer` is the same for the other policy. */
const OPERATOR = 'operator';

const formEncoded = (key: string) => key.split('/').map(encodeURIComponent).join('/').replaceAll('%20', '+');

export class Cloud {
  readonly functions: Record<string, FakeFunction>;
  readonly calls: Call[] = [];
  /** Calls that a function's policy does not allow, and events whose function failed. Both must stay empty. */
  readonly faults: unknown[] = [];
  bucket: FakeBucket;
  stepFunctions: FakeStepFunctions;
  notifications: { subject: string; message: string; status: string; at: number }[];
  /** What the topic of phones and hooks took. */
  pages: Cloud['notifications'];
  /** While set, S3's events gather here and are not delivered. */
  held?: object[];
  /** The same for the events that tell of an execution's end. */
  heldEndings?: object[];
  encodesKeys: boolean;
  intercept: Intercept;
  /** By address: whether it has confirmed. */
  subscriptions: Record<string, boolean>;
  pagerSubscriptions: Record<string, boolean>;
  /** The name of an error that Lambda gives in place of running a function, if any. */
  refusal: (name: string) => string | undefined;
  private clockShift = 0;
  private readonly pending = new Set<Promise<unknown>>();

  private constructor(
    readonly deployment: Deployment,
    private readonly server: Awaited<ReturnType<typeof serve>>,
  ) {
    this.functions = Object.fromEntries(
      deployment.functions.map((own) => [own.name, new FakeFunction(own, server.url)]),
    );
    this.reset();
  }

  static async start(context?: object): Promise<Cloud> {
    const deployment = await synthesize(context);
    const server = await serve(async (request, body, response) => {
      const { status, headers, body: content } = await cloud.answer(request, body);
      response.writeHead(status, headers).end(content);
    });
    const cloud = new Cloud(deployment, server);
    return cloud;
  }

  /** An empty account, with the functions still warm. */
  reset() {
    this.bucket = new FakeBucket();
    this.bucket.now = () => this.now;
    this.bucket.onCreated = (version) => this.announce(version);
    this.stepFunctions = new FakeStepFunctions(this.deployment.definition, {
      invoke: (arn, event) => this.invoke(arn, event),
      now: () => this.now,
      track: (work) => this.track(work),
      ended: (execution) => {
        const detail = { ...execution };
        const event = { source: 'aws.states', 'detail-type': 'Step Functions Execution Status Change', detail };
        if (this.heldEndings) this.heldEndings.push(event);
        else this.emit(event);
      },
    });
    Object.assign(this, {
      notifications: [],
      pages: [],
      held: undefined,
      heldEndings: undefined,
      encodesKeys: false,
      clockShift: 0,
    });
    this.subscriptions = { 'duty@agency.example': true };
    this.pagerSubscriptions = {};
    this.refusal = () => undefined;
    this.intercept = (_, answer) => answer();
  }

  stop() {
    for (const own of Object.values(this.functions)) own.kill();
    this.server.close();
  }

  get executions() {
    return this.stepFunctions.executions;
  }

  /** What an operator's shell would hold. */
  get environment() {
    return {
      AWS_ENDPOINT_URL: this.server.url,
      AWS_ACCESS_KEY_ID: OPERATOR,
      STORMCALL_BUCKET: BUCKET,
      STORMCALL_STATE_MACHINE: STATE_MACHINE,
    };
  }

  /** Runs a command under the operator's policy and by the cloud's clock, and waits for all that follows from it. */
  async operate(args: string[], env = {}) {
    const shift = `const{now}=Date;Date.now=()=>now()+(${this.clockShift})`;
    const NODE_OPTIONS = `--import=data:text/javascript,${encodeURIComponent(shift)}`;
    const ended = await stormcall(args, { env: { ...this.environment, NODE_OPTIONS, ...env } });
    await this.settled();
    return ended;
  }

  get now() {
    return Date.now() + this.clockShift;
  }

  setClock(now: number) {
    this.clockShift = now - Date.now();
  }

  /** Puts the files in the order given, and waits for all that follows from them. */
  async drop(folder: string, files: Files) {
    this.upload(folder, files);
    await this.settled();
  }

  upload(folder: string, files: Files) {
    for (const [name, content] of Object.entries(files)) this.bucket.put(folder + name, content);
  }

  async tick(now: number) {
    this.setClock(now);
    for (const rule of this.deployment.rules) if (rule.ScheduleExpression) this.deliver(rule, {});
    await this.settled();
  }

  emit(event: object) {
    for (const rule of this.deployment.rules)
      if (rule.EventPattern && matches(rule.EventPattern, event)) this.deliver(rule, event);
  }

  async settled() {
    while (this.pending.size > 0) await Promise.all(this.pending);
  }

  latest(key: string) {
    return this.bucket.json(latestKeyOf(key));
  }

  plan(key: string) {
    return this.bucket.json(`${this.latest(key).results}plan.json`);
  }

  /** The files of the plan in force, by the list that the run published. */
  results(key: string): Record<string, string> {
    const { results } = this.latest(key);
    const { files } = this.bucket.json(`${results}files.json`);
    return Object.fromEntries(
      files.map((name: string) => [name, this.bucket.objects.get(results + name).bytes.toString()]),
    );
  }

  private announce({ key, etag, id }: Version) {
    const object = { key: this.encodesKeys ? formEncoded(key) : key, etag, 'version-id': id };
    const event = { source: 'aws.s3', 'detail-type': 'Object Created', detail: { bucket: { name: BUCKET }, object } };
    if (this.held && key.startsWith('inbox/')) this.held.push(event);
    else this.emit(event);
  }

  /** Lambda tries an event three times before it gives it to the dead-letter queue. */
  private deliver({ Targets: [{ Arn }] }, event: object) {
    const attempt = () => this.invoke(Arn, event);
    this.track(
      attempt()
        .catch(attempt)
        .catch(attempt)
        .catch((error) => this.faults.push(error)),
    );
  }

  private async invoke(arn: string, event: unknown) {
    const [own] = Object.values(this.functions).filter(({ deployed }) => deployed.arn === arn);
    const name = this.refusal(own.deployed.name);
    if (name) throw Object.assign(new Error(`${name} from Lambda`), { name });
    return own.invoke(event, this.clockShift);
  }

  private track(work: Promise<unknown>) {
    const tracked = work.finally(() => this.pending.delete(tracked));
    this.pending.add(tracked);
  }

  private parse(request: IncomingMessage, body: Buffer): ReturnType<FakeBucket['parse']> {
    const operation = String(request.headers['x-amz-target'] ?? '').split('.')[1];
    if (operation) {
      const given = JSON.parse(String(body));
      const resource = given.stateMachineArn ?? given.executionArn;
      return { action: `states:${operation}`, resource, answer: () => this.stepFunctions.answer(operation, given) };
    }
    if (request.method !== 'POST') return this.bucket.parse(request, body);
    const form = new URLSearchParams(String(body));
    const answer = () => {
      const isPager = form.get('TopicArn').includes('Pager');
      if (form.get('Action') === 'ListSubscriptionsByTopic')
        return this.listSubscriptions(isPager ? this.pagerSubscriptions : this.subscriptions);
      (isPager ? this.pages : this.notifications).push({
        subject: form.get('Subject'),
        message: form.get('Message'),
        status: form.get('MessageAttributes.entry.1.Value.StringValue'),
        at: this.now,
      });
      return {
        status: 200,
        body: '<PublishResponse><PublishResult><MessageId>1</MessageId></PublishResult></PublishResponse>',
      };
    };
    return { action: `sns:${form.get('Action')}`, resource: form.get('TopicArn'), answer };
  }

  private listSubscriptions(subscriptions: Record<string, boolean>): Answer {
    const members = Object.entries(subscriptions).map(
      ([address, confirmed]) =>
        `<member><Endpoint>${address}</Endpoint><SubscriptionArn>${confirmed ? 'arn:aws:sns:1' : 'PendingConfirmation'}</SubscriptionArn></member>`,
    );
    return {
      status: 200,
      body: `<ListSubscriptionsByTopicResponse><ListSubscriptionsByTopicResult><Subscriptions>${members.join('')}</Subscriptions></ListSubscriptionsByTopicResult></ListSubscriptionsByTopicResponse>`,
    };
  }

  private answer(request: IncomingMessage, body: Buffer) {
    const caller = /Credential=([^/]+)/.exec(request.headers.authorization ?? '')?.[1] as string;
    const { answer, ...asked } = this.parse(request, body);
    const statements = [OPERATOR, 'viewer'].includes(caller)
      ? this.deployment[caller]
      : this.functions[caller]?.deployed.statements;
    const may = (call: Omit<Call, 'caller'>) => !statements || allows(statements, call);
    const call = { caller, ...asked };
    this.calls.push(call);
    // S3 also asks for the right to read an object whose tag a write names.
    if (!may(call) || (request.headers['if-match'] && !may({ ...call, action: 's3:GetObject' }))) {
      this.faults.push(call);
      return s3Error(403, 'AccessDenied');
    }
    return this.intercept(call, () => answer(may({ action: 's3:ListBucket', resource: `arn:aws:s3:::${BUCKET}` })));
  }
}
