// A standing scenario through whole storms, with two operators, a county that delays, and every kind of event lost.

import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { S3Client } from '@aws-sdk/client-s3';
import { expect, test, vi } from 'vitest';
import { Delivery } from '../../../cli/aws/deliver.js';
import { parcelOf } from '../../../cli/aws/parcel.js';
import { sendParcel } from '../../../cli/aws/send-parcel.js';
import type { Random } from '../../../shared/base/random.js';
import { readScenario } from '../../../shared/model/scenario/read-scenario.js';
import { homeInBucket } from '../../../shared/pipeline/aws/home.js';
import { latestKeyOf } from '../../../shared/pipeline/aws/keys.js';
import { S3Store } from '../../../shared/pipeline/store/s3-store.js';
import { draftRecord } from '../../../shared/planning/situation/recording.js';
import { rss, stormAt, useFeed, watching } from '../../support/aws/basin.js';
import type { Cloud } from '../../support/aws/cloud.js';
import { BUCKET } from '../../support/aws/deployment.js';
import { s3Error } from '../../support/aws/fake-bucket.js';
import { useCloud } from '../../support/aws/use-cloud.js';
import { folderWith } from '../../support/folders.js';
import { forSeeds } from '../../support/seeded.js';
import { local } from '../../support/standing.js';
import { HOUR, START, TOWN, update } from '../../support/town.js';

vi.mock('../../../cli/terminal.js');

const SEEDS = Number(process.env.STORMCALL_SEEDS ?? 2);
const TURNS = 10;
const FOLDER = 'inbox/town/';
const KEY = FOLDER + TOWN;

let cloud: Cloud;
let store: S3Store;
const feed = useFeed();
useCloud(
  (started) => {
    cloud = started;
    const { AWS_ENDPOINT_URL: endpoint, AWS_ACCESS_KEY_ID: accessKeyId } = cloud.environment;
    store = new S3Store(new S3Client({ endpoint, credentials: { accessKeyId, secretAccessKey: 'test' } }), BUCKET);
  },
  () => ({ feedOrigins: feed.url }),
);

const road = (note: number, hours: number) =>
  update({ note: String(note), from: local(hours), links: [{ id: 3, lanes: 0.5 }] });

/** What `stormcall submit` does. */
async function submit(folder: string, name: string, given = {}, replace = false) {
  const sending = { key: FOLDER + name, given, metadata: {}, now: cloud.now };
  await sendParcel(new Delivery(store, FOLDER, folder, replace), await parcelOf(join(folder, name), given), sending);
}

/** What `stormcall record` does. */
async function record(area: string) {
  const { source, live, known, add } = await homeInBucket(store, cloud.latest(KEY));
  await add(await draftRecord(await readScenario(source), live, { mandatory: [area] }, { ...known, wall: cloud.now }));
}

function newsIn({ storm, updates, orders, basis }) {
  return {
    advisory: Number(storm?.advisory ?? 0),
    road: Number(updates.find(({ file }) => file === 'road.update.json').note),
    recorded: orders.flatMap(({ area, issued }) => (issued ? area : [])).sort(),
    fixed: basis.overrides.order?.toSorted() ?? [],
  };
}

const dueIn = ({ orders, decision }, now: number): string[] =>
  decision
    .filter(
      ({ area, status }) => status === 'indicated' && Date.parse(orders.findLast((own) => own.area === area).at) <= now,
    )
    .map(({ area }) => area);

const met = { due: 0, late: 0, recorded: 0 };

async function play(random: Random) {
  cloud.reset();
  const [published, announce] = [[], cloud.bucket.onCreated];
  cloud.bucket.onCreated = (version) => {
    if (version.key === latestKeyOf(KEY)) published.push({ run: cloud.latest(KEY).run, plan: cloud.plan(KEY) });
    announce(version);
  };
  const laptops = [0, 1].map(() => folderWith(watching(feed.url, {}, { 'road.update.json': road(0, 0) })));
  const news = { advisory: 0, road: 0, recorded: [], fixed: {} };
  let [hours, feet, newest] = [0, 0, []];
  feed.answers['/'] = rss();
  cloud.setClock(START);
  await submit(laptops[0], TOWN);
  await cloud.settled();
  const [drops, endings] = [[], []];
  Object.assign(cloud, { held: drops, heldEndings: endings });

  const advise = () => {
    feet += 2 + random.below(3);
    newest = stormAt(hours, { number: ++news.advisory, onset: 30 + random.below(8), feet });
  };
  const close = async () => {
    const laptop = random.pick(laptops);
    writeFileSync(join(laptop, 'road.update.json'), road(++news.road, hours));
    await submit(laptop, 'road.update.json', {}, true);
  };
  const fix = async () => {
    const area = random.pick(['A', 'B']);
    news.fixed[area] = `${area}=${local(Math.ceil(hours) + random.below(4))}`;
    await submit(random.pick(laptops), TOWN, { order: [news.fixed[area]] });
  };
  const tick = async () => {
    const due = dueIn(cloud.plan(KEY), START + hours * HOUR);
    await cloud.tick(START + hours * HOUR);
    return due;
  };
  const expectTold = (due: string[]) => {
    const recent = cloud.notifications.filter(({ status, at }) => status === 'DUE' && cloud.now - at < 3 * HOUR);
    for (const area of due)
      expect(recent.map(({ message }) => message).join()).toMatch(
        new RegExp(`Mandatory evacuation of [^:]*\\b${area}\\b[^:]*: DUE`),
      );
    met.due += due.length;
  };

  advise();
  for (let turn = 0; turn < TURNS; turn++) {
    const failing = random.next() < 0.3 && random.pick(['ingest', 'publish', 'sns:Publish']);
    cloud.refusal = (name) => (name === failing ? 'Runtime.ExitError' : undefined);
    cloud.intercept = ({ action }, answer) => (action === failing ? s3Error(403, 'AuthorizationError') : answer());
    await random.pick([advise, advise, close, fix])();
    const [overdue] = dueIn(cloud.plan(KEY), cloud.now).filter((area) => !news.recorded.includes(area));
    if (overdue && random.next() < 0.4) {
      await record(overdue);
      news.recorded.push(overdue);
    }
    feed.answers['/'] = random.next() < 0.8 ? rss(...newest) : undefined;
    // Any event may come now, again, later or never, and so may the tick.
    for (const events of [drops, endings])
      if (events.length > 0 && random.next() < 0.5) cloud.emit(random.pick(events.slice(-random.pick([1, 6]))));
    const due = random.next() < 0.7 ? await tick() : [];
    await cloud.settled();
    if (failing === 'sns:Publish') cloud.faults.splice(0);
    else expectTold(due);
    hours += random.pick([0.25, 1, 2.5]);
    cloud.setClock(START + hours * HOUR);
  }

  cloud.refusal = () => undefined;
  cloud.intercept = (_, answer) => answer();
  feed.answers['/'] = rss(...newest);
  for (const pause of [0, 0.2, 0.2]) {
    hours += pause;
    expectTold(await tick());
  }
  cloud.heldEndings = undefined;
  for (const event of endings) cloud.emit(event);
  await cloud.settled();
  // What that tick published is told by the next.
  hours += 0.05;
  await tick();

  expect(newsIn(cloud.plan(KEY))).toEqual({
    ...news,
    recorded: news.recorded.sort(),
    fixed: Object.values(news.fixed).sort(),
  });
  const mails = cloud.notifications.filter(({ status }) => status === 'SUCCEEDED').map(({ message }) => message);
  for (const [at, { run, plan }] of published.entries()) {
    const own = mails.filter((text) => text.includes(`:${run}\n`));
    const late = mails.filter((text) => !text.includes('Execution:') && text.includes(plan.changes?.summary));
    expect(own.length, run).toBeLessThanOrEqual(1);
    if (!plan.changes?.minor) expect(own.length + late.length, run).toBeGreaterThan(0);
    const [was, is] = [published[at - 1]?.plan ?? plan, plan].map(newsIn);
    expect([is.advisory >= was.advisory, is.road >= was.road, is.recorded]).toEqual([
      true,
      true,
      expect.arrayContaining(was.recorded),
    ]);
    met.late += late.length;
  }
  met.recorded += news.recorded.length;
}

test('the plan in force has all the news and the record, and every due order and every change that is not minor was mailed', {
  timeout: 400_000 * SEEDS,
}, async () => {
  await forSeeds(SEEDS, play);
  expect(Object.entries(met).filter(([, times]) => times === 0)).toEqual([]);
});
