import { groupBy, inNumberOrder } from '../../base/arrays.js';
import { localLabel, MINUTE_MS, periodStart } from '../../base/clock.js';
import { InputError } from '../../base/errors.js';
import { type Notice, noticeOf, orderNotices } from '../../base/notice.js';
import { listed } from '../../base/wording.js';
import type { ScenarioData } from '../../model/scenario/scenario.js';
import { isCountsFile, type ScenarioSource } from '../../model/scenario/source.js';
import { byRoad, type CounterSeries, type Counts, readCounts } from './counts.js';

/** Files may overlap, as successive downloads do. Of a counter's two counts for one time, the later file's stands. */
function merged(all: readonly CounterSeries[]): CounterSeries {
  const byStart = new Map(all.flatMap(({ counts }) => counts.map((count) => [count.start, count] as const)));
  return { ...all[0], counts: [...byStart.values()].sort((a, b) => a.start - b.start) };
}

/** The counts beside a scenario, from its first period to `now`. A broken file never stops a plan. */
export async function gatherCounts(source: ScenarioSource, data: ScenarioData, now?: number): Promise<Counts> {
  const { settings } = data.scenario;
  const from = periodStart(settings, 1);
  const until = Math.min(now ?? from, periodStart(settings, settings.periods + 1));
  const found: CounterSeries[] = [];
  const notices: Notice[] = [];
  const idle: string[] = [];
  for (const name of (await source.list()).filter(isCountsFile).sort(inNumberOrder)) {
    try {
      const bytes = await source.read(name);
      if (!bytes) continue;
      const read = await readCounts({ flag: 'layer', file: { name, bytes }, beside: async () => undefined }, data);
      const counters = read.counters
        .map((counter) => ({
          ...counter,
          counts: counter.counts.filter(({ start, minutes }) => start >= from && start + minutes * MINUTE_MS <= until),
        }))
        .filter(({ arcs, counts }) => arcs.length > 0 && counts.length > 0);
      found.push(...counters);
      if (counters.length === 0) idle.push(name);
      else notices.push(...read.notices);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const message = `The counts in ${name} were NOT used. ${error.message.replaceAll('\n', ' ')}`;
      notices.push(noticeOf('counts-broken', message));
    }
  }
  if (idle.length > 0) {
    const [first, last] = [from, until].map((time) => localLabel(time, settings.timeZone));
    const why = until > from ? `none is from between ${first} and ${last}` : `the plan is for ${first}, as it starts`;
    const message = `The counts in ${listed(idle)} were not used, because ${why}.`;
    notices.push(noticeOf('counts-elsewhen', message));
  }
  const roads = byRoad([...groupBy(found, ({ name, arcs }) => `${name} ${arcs}`).values()].map(merged));
  return { counters: roads.counters, notices: orderNotices([...notices, ...roads.notices]) };
}
