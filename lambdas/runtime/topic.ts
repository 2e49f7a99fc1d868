import { PublishCommand, paginateListSubscriptionsByTopic, SNSClient, type Subscription } from '@aws-sdk/client-sns';
import { HOUR_MS } from '../../shared/base/clock.js';
import { printable } from '../../shared/base/wording.js';
import { type Linking, linkLines } from '../../shared/pipeline/aws/briefing-link.js';
import { endpointInWords, type Heartbeat, type Pager } from '../../shared/pipeline/aws/heartbeat.js';
import type { Mail, Site } from '../../shared/pipeline/aws/mail.js';
import { tellOnce } from '../../shared/pipeline/aws/told.js';
import { CLIENT_SETTINGS, logger, setting, store } from './environment.js';

const client = new SNSClient(CLIENT_SETTINGS);
const TopicArn = setting('TOPIC');
/** SNS refuses a subject of 100 characters or more, or with a line break. */
const LONGEST_SUBJECT = 99;
/** One text message. */
const LONGEST_TEXT = 160;
const pager: Pager | null = JSON.parse(process.env.PAGER ?? 'null');
const linking: Linking | null = JSON.parse(process.env.LINKING ?? 'null');

const [, partition, , region] = TopicArn.split(':');
export const site: Site = { partition, region, bucket: setting('BUCKET') };

/** A text with any other letter is sent in pieces of 70 characters, and SNS refuses such a subject. */
const inAscii = (text: string): string =>
  text
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .replace(/[^ -~]/g, '?');

async function publish(topic: string, { status, subject }: Mail, Message: string): Promise<void> {
  await client.send(
    new PublishCommand({
      TopicArn: topic,
      Subject: inAscii(`Stormcall. ${subject}`).slice(0, LONGEST_SUBJECT),
      Message,
      MessageAttributes: { status: { DataType: 'String', StringValue: status } },
    }),
  );
}

/** A mail that fails is tried again at every tick, and must not bring a text each time. */
async function page(mail: Mail, now: number): Promise<void> {
  if (!pager || !mail.short) return;
  const whole = inAscii(`Stormcall: ${mail.short}`);
  const text = whole.length > LONGEST_TEXT ? `${whole.slice(0, LONGEST_TEXT - 3)}...` : whole;
  const occasion = ['page', mail.short, Math.floor(now / HOUR_MS)];
  await tellOnce(store, [{ occasion }], now, () => publish(pager.topicArn, mail, text));
}

/** Neither a text nor a link that fails holds the mail back. */
export async function send(mail: Mail): Promise<void> {
  const { subject, lines, briefing } = mail;
  const now = Date.now();
  const logged = (error: Error): undefined => void logger.error('A part of a message was not sent', error);
  await page(mail, now).catch(logged);
  const link = linking && briefing ? await linkLines(store, linking, briefing, now).catch(logged) : undefined;
  await publish(TopicArn, mail, [subject, '', ...lines, ...(link ?? [])].map(printable).join('\n'));
}

async function subscribersOf(topic: string): Promise<Record<'confirmed' | 'unconfirmed', string[]>> {
  const all: Subscription[] = [];
  for await (const { Subscriptions = [] } of paginateListSubscriptionsByTopic({ client }, { TopicArn: topic }))
    all.push(...Subscriptions);
  // Until it is confirmed, and once it is given up, a subscription has a word in place of its ARN.
  const addresses = (state: RegExp): string[] =>
    all.flatMap(({ SubscriptionArn = '', Endpoint = '' }) =>
      state.test(SubscriptionArn) ? endpointInWords(Endpoint) : [],
    );
  return { confirmed: addresses(/^arn:/), unconfirmed: addresses(/^Pending/) };
}

export async function subscribers(deployed: readonly string[]): Promise<Omit<Heartbeat, 'version' | 'at'>> {
  const { confirmed, unconfirmed } = await subscribersOf(TopicArn);
  const known = [...confirmed, ...unconfirmed].map((address) => address.toLowerCase());
  const missing = deployed.filter((address) => !known.includes(address.toLowerCase()));
  const paged = pager && (await subscribersOf(pager.topicArn)).confirmed;
  const unpaged = pager?.endpoints.filter((endpoint) => !paged?.includes(endpoint));
  return { confirmed: confirmed.length, unconfirmed, missing, unpaged, topic: TopicArn };
}
