// What a polled layer's answer comes to: an update, a draft of one, or more counts.

import { isDeepStrictEqual } from 'node:util';
import { DAY_MS, localIso } from '../../base/clock.js';
import type { Notice } from '../../base/notice.js';
import type { Input } from '../../import/input.js';
import { readClosures } from '../../import/live/closures.js';
import { type CountRow, countRows, countsCsv, readCounts } from '../../import/live/counts.js';
import { appliedLine, leftOutLine } from '../../import/live/event-lines.js';
import { readOpenShelters } from '../../import/live/open-shelters.js';
import type { ScenarioData } from '../../model/scenario/scenario.js';
import type { Source } from '../../model/settings/sources.js';
import type { Reading } from './drafts.js';

/** No storm's news reaches further back. */
const COUNTS_KEPT_MS = 14 * DAY_MS;
/** An update is dated anew before a standing scenario could take it for an earlier storm's. */
const RENEW_MS = 3 * DAY_MS;

interface Answer {
  input: Input;
  county: ScenarioData;
  now: number;
  last?: Reading;
}

/** An update's own time moves with every poll, so the last one stands while it says the same. */
function readingOf(update: object, gist: unknown, { county, now, last }: Answer): Reading {
  if (last && now - Date.parse(last.at) < RENEW_MS && isDeepStrictEqual(last.gist, gist)) return last;
  const text = `${JSON.stringify(update, null, 2)}\n`;
  return { at: localIso(now, county.scenario.settings.timeZone), text, gist, lines: [], unsure: [] };
}

/** Nobody watches a poll as they would a command, so what the reader warns of must be passed on. */
function doubtsOf(
  notices: readonly Notice[],
  events: readonly { road: string; line: string }[] = [],
): Reading['doubts'] {
  const grave = notices.filter(({ severity }) => severity !== 'info');
  return {
    lines: [...grave.map(({ message }) => message), ...events.map(({ line }) => line)],
    gist: [...grave.map(({ code }) => code), ...events.map(({ road }) => road)],
  };
}

const READERS: Record<Source['kind'], (answer: Answer) => Promise<Reading>> = {
  async closures(answer) {
    const { input, county, now } = answer;
    const { update, events, notices } = await readClosures(input, county, now);
    const having = (...verdicts: string[]) => events.filter(({ verdict }) => verdicts.includes(verdict));
    const applied = having('applied').map((event) => ({
      ...event,
      line: appliedLine(event, county.scenario.settings.timeZone),
    }));
    return {
      ...readingOf(update, update.links, answer),
      lines: applied.map(({ line }) => line),
      doubts: doubtsOf(
        notices,
        applied.filter(({ reasons }) => reasons.length > 0),
      ),
      unsure: having('unsure').map(leftOutLine),
      events: having('applied', 'unsure')
        .map(({ verdict, road, changes }) => `${verdict} ${road} ${changes.map(({ id, lanes }) => [id, lanes])}`)
        .sort(),
    };
  },

  async shelters(answer) {
    const { input, county, now, last } = answer;
    const { update, notices } = await readOpenShelters(input, county.scenario, now, {
      earlier: last && JSON.parse(last.text),
    });
    return { ...readingOf(update, update.shelters, answer), doubts: doubtsOf(notices) };
  },

  // An agency's layer often holds only the last hour.
  async counts({ input, county, now, last }) {
    const counts = await readCounts(input, county);
    const rows = [...((last?.gist ?? []) as CountRow[]), ...countRows(counts, county)];
    const byCount = new Map(rows.map((row) => [String([row.link_id, row.from_node_id, row.counter, row.start]), row]));
    const gist = [...byCount.values()].filter(({ start }) => now - Date.parse(start) < COUNTS_KEPT_MS);
    const at = localIso(now, county.scenario.settings.timeZone);
    return { at, text: countsCsv(gist), gist, lines: [], unsure: [], doubts: doubtsOf(counts.notices) };
  },
};

/** Refuses an answer that is empty, cut short or an error. */
export function readLayer(source: Source, bytes: Uint8Array, rest: Omit<Answer, 'input'>): Promise<Reading> {
  const { name, kind, columns, where } = source;
  const input = { flag: 'layer', file: { name, bytes }, beside: async () => undefined, columns, where };
  return READERS[kind]({ input, ...rest });
}
