// Whole seasons in this process: what the clock makes due, and what is said when the tick, the feed or the mail stops.

import { beforeAll, expect, test } from 'vitest';
import type { Random } from '../../../shared/base/random.js';
import { rss, stormAt, useFeed, watching } from '../../support/aws/basin.js';
import { type Deployment, synthesize } from '../../support/aws/deployment.js';
import { StackInProcess } from '../../support/aws/in-process.js';
import { isAlarmed } from '../../support/aws/policy.js';
import { forSeeds } from '../../support/seeded.js';
import { hoursOf, local, record, statuses } from '../../support/standing.js';
import { update } from '../../support/town.js';

const SEEDS = Number(process.env.STORMCALL_SEEDS ?? 10);
/** One tick stands for all those of so many hours. */
const STEP = 3;

const feed = useFeed();
let deployment: Deployment;
beforeAll(async () => {
  deployment = await synthesize({ feedOrigins: feed.url, emails: 'duty@agency.example' });
});

async function begin(products: string[] = [], settings = {}) {
  const stack = new StackInProcess(deployment);
  feed.answers['/'] = rss(...products);
  await stack.drop(watching(feed.url, settings));
  return stack;
}

/** The Center's word on a storm: an advisory every six hours until a day after its winds, and then its line for 42 hours. */
function centerOn(hours: number, { first = 0, onset = 24, id = 'AL992030' }) {
  const number = Math.floor((hours - first) / 6) + 1;
  const issued = first + 6 * (number - 1);
  if (hours < first || issued > onset + 66) return { products: [] };
  if (issued > onset + 24) return { products: ['The NHC has issued its final advisory on this system.'] };
  const [forecast, surge] = stormAt(issued, { number, onset, id, feet: issued < onset + 12 ? 5 : 0 });
  const last = issued + 6 > onset + 24 ? 'THIS IS THE LAST FORECAST/ADVISORY\n$$' : '$$';
  return { number, issued, products: [forecast.replace('$$', () => last), surge] };
}

const dueIn = ({ mails }: StackInProcess, words: RegExp) =>
  mails.filter(({ status, message }) => status === 'DUE' && words.test(message));

test('a storm is followed past "Shelter now" to its lifting, and the watch goes on to the next', async () => {
  const stack = await begin(centerOn(0, {}).products);
  await stack.drop({ 'a.update.json': record(['A', 0]) });
  const phases = new Set<string>();
  for (let hours = 1; hours <= 60; hours++) {
    feed.answers['/'] = rss(...centerOn(hours, {}).products);
    await stack.tick(hours);
    phases.add(stack.plan.phase);
    if (hours === 24) expect(stack.plan.actions[0]).toMatchObject({ kind: 'shelter', areas: ['A'] });
  }
  const releases = stack.mails.filter(({ subject }) => subject.includes('"Shelter now"'));
  expect(releases[0].subject).not.toContain('DUE NOW');
  expect(dueIn(stack, /"Shelter now" for area A: DUE/)[0].hours).toBeLessThanOrEqual(24);
  expect([[...phases], dueIn(stack, /consider lifting/).length]).toEqual([['before', 'during', 'after'], 1]);
  expect(dueIn(stack, /Shelter now/).at(-1).hours).toBeLessThanOrEqual(dueIn(stack, /lifting/)[0].hours);

  await stack.drop({ 'b.update.json': record(['A', 60, { kind: 'lifted' }]) });
  feed.answers['/'] = rss(...centerOn(72, { first: 72, onset: 100, id: 'AL972030' }).products);
  await stack.tick(72);
  expect([stack.plan.storm.id, statuses(stack.plan)]).toEqual(['AL972030', 'A indicated, B watch']);
  expect(stack.mails.filter(({ status }) => status === 'FEED')).toEqual([]);
});

test('an area whose time to decide has passed is told of once an advisory, and not once it is declined', async () => {
  const storm = (hours: number) => stormAt(hours, { number: hours + 1, onset: 18 });
  const stack = await begin(storm(0), { orders: { triggers: { A: 4, B: 30 }, askAtChance: 0.01 } });
  expect(stack.plan.decision).toMatchObject([{ decideBy: null }, { quiet: expect.anything() }]);
  for (const hours of [0.1, 1, 2]) {
    await stack.drop({ 'note.update.json': update({ from: local(hours), transitCapacity: hours }) });
    await stack.tick(hours);
  }
  expect(dueIn(stack, /./)).toMatchObject([{ message: expect.stringContaining('Decide on area A NOW') }]);
  await stack.drop({ 'a.update.json': record(['A', 2, { kind: 'declined' }]) });
  feed.answers['/'] = rss(...storm(3));
  for (const hours of [3, 3.1]) await stack.tick(hours);
  expect(dueIn(stack, /./)).toHaveLength(1);
});

test('an order that takes effect too late is told of, and a draft that was sent is not', async () => {
  const stack = await begin(centerOn(0, {}).products);
  await stack.drop({ 'a.update.json': record(['A', 0, { effective: '2030-09-15T07:00:00-04:00' }]) });
  await stack.tick(0.1);
  expect(dueIn(stack, /Make the order to area A take effect/)).toHaveLength(1);
  const { identifier, sent } = stack.plan.alerts.find(({ says }) => says === 'shelter');
  stack.hours = hoursOf(sent);
  await stack.drop({ 'b.update.json': update({ from: sent, drafts: [{ identifier, mark: 'sent' }] }) });
  feed.answers['/'] = undefined;
  await stack.tick(hoursOf(sent) + 0.1);
  expect(dueIn(stack, /Shelter now/)).toEqual([]);
});

const met = { alarmed: 0, feedTold: 0, toldInStorm: 0, unheard: 0, refused: 0, missed: 0, currentInStorm: 0 };

async function play(random: Random) {
  const stack = await begin();
  const desk = await stack.openDesk();
  const [alarm] = deployment
    .all('AWS::CloudWatch::Alarm')
    .filter((own) => JSON.stringify(own).includes('Triggerstick'));
  const first = 72 + 6 * random.below(8);
  const storm = { first, onset: first + 18 };
  const outages = Object.fromEntries(
    ['tick', 'feed', 'mail'].map((name) => {
      // Before the storm, in it, or after it.
      const from = first + random.pick([-69, 3, 3, 48]) + STEP * random.below(8);
      return [name, { from, until: from + 24 * (1 + random.below(3)) }];
    }),
  );
  const mailFault = random.pick(['refused', 'unconfirmed'] as const);

  for (let hours = STEP; hours <= first + 168; hours += STEP) {
    const isOut = (name: string) => outages[name].from <= hours && hours < outages[name].until;
    const center = centerOn(hours, storm);
    feed.answers['/'] = isOut('feed') ? undefined : rss(...center.products);
    Object.assign(stack, { hours, mail: isOut('mail') ? mailFault : 'works' });
    const counts = isOut('tick') ? undefined : await stack.tick(hours);
    const isRinging = isAlarmed(alarm, [counts, counts, counts]);
    const { freshness, parts } = await desk.state();
    const { plan, mails } = stack;
    const isInStorm = center.number !== undefined && center.issued <= storm.onset;
    const hasNewest = Number(plan.storm?.advisory) === center.number;

    // Every outage is told or alarmed, for as long as it lasts.
    if (isOut('tick')) expect([isRinging, freshness], `${hours}`).toEqual([true, 'stale']);
    else if (stack.mail !== 'refused') expect(isRinging, `${hours}`).toBe(false);
    if (isOut('feed') && !isRinging) {
      const told = mails.findLast(({ status }) => status === 'FEED');
      const isWatching = plan.phase === 'before' || plan.phase === 'during';
      expect(told.subject).toContain('DOWN');
      expect(hours - told.hours, `${hours}`).toBeLessThan(isWatching ? 3 : 24);
      met[isWatching ? 'toldInStorm' : 'feedTold']++;
    }
    if (stack.mail === 'unconfirmed' && !isRinging) expect(parts.warnings).toContain('No mail reaches');
    // No stale plan is shown as current.
    if (isInStorm && !hasNewest) expect(freshness, `${hours}`).toBe('stale');

    met.alarmed += Number(isOut('tick'));
    met.refused += counts?.Errors ?? 0;
    met.unheard += Number(stack.mail === 'unconfirmed' && !isRinging);
    met.missed += Number(isInStorm && !hasNewest);
    met.currentInStorm += Number(isInStorm && freshness === 'current');
    if (plan.actions?.some(({ kind }) => kind === 'order')) await stack.drop({ 'a.update.json': record(['A', hours]) });
  }
  const last = stack.mails.findLast(({ status }) => status === 'FEED');
  expect([(await desk.state()).reason, last?.subject ?? 'back']).toEqual(['', expect.stringContaining('back')]);
}

test('every outage of days is told or alarmed, and no stale plan is shown as current', {
  timeout: 60_000 * SEEDS,
}, async () => {
  await forSeeds(SEEDS, play);
  expect(Object.entries(met).filter(([, times]) => times === 0)).toEqual([]);
});
