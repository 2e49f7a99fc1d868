// From a layer or a feed of road events to an update, with a verdict on every event.

import type { Position } from 'geojson';
import { groupBy } from '../../base/arrays.js';
import { DAY_MS, HOUR_MS, localIso, localLabel, periodStart } from '../../base/clock.js';
import { refuse } from '../../base/errors.js';
import { linesOf } from '../../base/geometry/polygons.js';
import { LIMITS } from '../../base/limits.js';
import { type Notice, noticeOf } from '../../base/notice.js';
import { counted, listed } from '../../base/wording.js';
import { linkOf, type Network, roadName, tailOf } from '../../model/network/network.js';
import type { ScenarioData } from '../../model/scenario/scenario.js';
import type { LinkChange } from '../../model/updates/update.js';
import { baseName, type Input } from '../input.js';
import { ImportLog } from '../log.js';
import { type Match, matchLine, matchPoint, missed } from './match-road.js';
import { pointsOf, readAnswer } from './read-answer.js';
import { EVENT_COLUMNS, type RoadEvent, readRoadEvents } from './road-events.js';
import { asRoadLayer, feedTime } from './road-feeds.js';
import { RoadIndex } from './road-index.js';

export interface EventVerdict extends Pick<RoadEvent, 'place' | 'road' | 'description'> {
  /**
   * Only `applied` is in the update. `unsure` is on or near the network's roads, and may close one. `unmatched` is in the region, but
   * on none of them. `idle` closes nothing in the time that is planned, and `outside` lies beyond the region.
   */
  verdict: 'applied' | 'unsure' | 'unmatched' | 'idle' | 'outside';
  /** For one that was applied, what to check. */
  reasons: string[];
  /** The network's names for the roads that it was matched to. */
  matched: string[];
  changes: LinkChange[];
}

export interface Closures {
  /** The contents of an `.update.json` file. */
  update: { version: 1; note: string; from: string; links: LinkChange[] };
  events: EventVerdict[];
  notices: Notice[];
}

/** No forecast, and so no standing scenario's plan, looks further. */
const AHEAD_MS = 7 * DAY_MS;
const STALE_HOURS = 24;
const SLIP = 'Its longitude seems to have lost its minus sign, or to be swapped with its latitude.';

function joined(matches: readonly Match[]): Match {
  return {
    arcs: [...new Set(matches.flatMap(({ arcs }) => arcs))],
    doubts: [...new Set(matches.flatMap(({ doubts }) => doubts))],
  };
}

function matchEvent(index: RoadIndex, event: RoadEvent): Match {
  const points = pointsOf(event.geometry);
  if (points.length === 0) return missed('It has no line or point.');
  if (event.geometry?.type.endsWith('Polygon')) return missed('It is an area. Draw the closed roads as lines.');
  const lines = linesOf(event.geometry).filter((line) =>
    line.some((point) => index.plane.distance(point, line[0]) > 1),
  );
  const asPoints = (): Match => joined(points.map((point) => matchPoint(index, point, event)));
  if (lines.length === 0) return asPoints();
  const along = joined(lines.map((line) => matchLine(index, line, event)));
  if (!event.isStraightened || (along.arcs.length > 0 && along.doubts.length === 0)) return along;
  const ends = asPoints();
  return ends.arcs.length > 0
    ? joined([ends, { arcs: [], doubts: ['Only its ends are given, so only the links there are taken.'] }])
    : joined([along, ends]);
}

/** What had to be assumed is added to `doubts`. */
function changeOf(network: Network, arc: number, { impact }: RoadEvent, doubts: Set<string>): LinkChange | undefined {
  const [{ id, directed, lanes }, link] = [network.links, linkOf(arc)];
  const which = { id: id[link], ...(!directed[link] && { fromNode: network.nodes.id[tailOf(network, arc)] }) };
  if (impact.kind === 'closed' && (impact.closed ?? Infinity) < lanes[link])
    doubts.add('It is said to be closed, but lists fewer closed lanes than the road has.');
  if (impact.kind !== 'narrowed') return { ...which, closed: true };
  const { closed = 1, open = lanes[link] - closed } = impact;
  if (open > 0) return open < lanes[link] ? { ...which, lanes: open } : undefined;
  // Where one lane of a narrow road closes, traffic usually takes the other in turns.
  const taken = closed > 1 ? 'to be closed' : 'to have one lane in turns';
  doubts.add(
    `It closes ${counted(closed, 'lane')}, and the network has no more in that direction, so the road is taken ${taken}.`,
  );
  return { ...which, ...(closed > 1 ? { closed: true } : { lanes: 0.5 }) };
}

/** Changes that do the same to one arc, at times that overlap or touch, become one. The fewest lanes come last, and so hold. */
function combined(changes: readonly LinkChange[]): LinkChange[] {
  const startOf = ({ from }: LinkChange): number => (from ? Date.parse(from) : 0);
  const endOf = ({ until }: LinkChange): number => (until ? Date.parse(until) : Infinity);
  const kept: LinkChange[] = [];
  for (const alike of groupBy(changes, ({ id, fromNode, lanes }) => JSON.stringify([id, fromNode, lanes])).values()) {
    const [first, ...later] = alike.sort((a, b) => startOf(a) - startOf(b));
    kept.push(first);
    for (const change of later) {
      const last = kept[kept.length - 1];
      const { from, ...rest } = change;
      if (startOf(change) > endOf(last)) kept.push(change);
      else if (endOf(change) > endOf(last)) kept[kept.length - 1] = { ...rest, ...(last.from && { from: last.from }) };
    }
  }
  return kept.sort((a, b) => (b.lanes ?? 0) - (a.lanes ?? 0));
}

/** Refuses an answer that is empty, cut short or an error. `now` is in milliseconds since 1970. */
export async function readClosures(
  input: Input,
  { scenario, network, shapes }: ScenarioData,
  now: number,
): Promise<Closures> {
  const { settings } = scenario;
  const { timeZone } = settings;
  if (!scenario.geographic) {
    const message =
      'Its coordinates are not longitude and latitude, so a map cannot be matched to it. Import the roads with stormcall init.';
    refuse(settings.network.nodes, message);
  }
  const [first, last] = settings.standing
    ? [now, now + AHEAD_MS]
    : [1, settings.periods + 1].map((period) => periodStart(settings, period));
  if (now >= last) {
    const message = `The scenario ended on ${localIso(last, timeZone)}, so nothing can close in it now. Give a time within it.`;
    refuse('--now', message);
  }

  const log = new ImportLog();
  const fields = await readAnswer(input, EVENT_COLUMNS, log, (json, own) => {
    const hours = (now - feedTime(json)) / HOUR_MS;
    if (hours > STALE_HOURS)
      log.notice('feed-old', `${own.file.name} was made ${counted(hours, 'hour')} ago. Download a newer one.`);
    return asRoadLayer(json, own);
  });
  const events = readRoadEvents(fields, timeZone, now, log);
  if (!events.some(({ geometry }) => geometry)) {
    const message =
      'No row has a line or a point. Export the layer with its geometry, or name its coordinates with --layer-column lon=COLUMN and lat=COLUMN.';
    log.problem(input.file.name, message);
  }
  log.refuseIfAny();
  const index = new RoadIndex(network, shapes.links);

  const judge = (event: RoadEvent): EventVerdict => {
    const { place, road, description, impact, start = -Infinity, end = Infinity } = event;
    const verdictOf = (verdict: EventVerdict['verdict'], reasons: string[], arcs: number[] = []): EventVerdict => {
      const matched = [...new Set(arcs.map((arc) => roadName(network, linkOf(arc))))];
      return { place, road, description, verdict, reasons, matched, changes: [] };
    };
    const points = pointsOf(event.geometry);
    const isOutside = points.length > 0 && !points.some((point) => index.covers(point));
    const isSlip = ([x, y]: Position): boolean => index.covers([-x, y]) || index.covers([y, x]);
    if (isOutside && !points.some(isSlip)) return verdictOf('outside', []);
    if (impact.kind === 'none') return verdictOf('idle', [impact.why]);
    if (end <= Math.max(now, first))
      return verdictOf('idle', [end <= now ? 'has ended' : 'ends before the plan starts']);
    if (start >= last) return verdictOf('idle', ['starts after the plan ends']);

    if (isOutside) return verdictOf('unsure', [SLIP]);
    const { arcs, doubts } = matchEvent(index, event);
    if (arcs.length + doubts.length === 0) return verdictOf('unmatched', ['It follows no road of the network.']);
    if (impact.kind === 'unknown') return verdictOf('unsure', [impact.why], arcs);
    if (arcs.length === 0) return verdictOf('unsure', doubts);
    const times = {
      ...(start > now && { from: localIso(start, timeZone) }),
      ...(end < Infinity && { until: localIso(end, timeZone) }),
    };
    const reasons = new Set([...event.doubts, ...doubts]);
    const changes = arcs
      .flatMap((arc) => changeOf(network, arc, event, reasons) ?? [])
      .map((change) => ({ ...change, ...times }));
    if (changes.length === 0) return verdictOf('idle', ['leaves as many lanes as the network has'], arcs);
    return { ...verdictOf('applied', [...reasons], arcs), changes };
  };

  const verdicts = events.map(judge);
  if (verdicts.every(({ verdict }) => verdict === 'outside')) {
    const message =
      'None of its events lies in this region. Check that it is the right layer, and that lon and lat are not swapped.';
    refuse(input.file.name, message);
  }
  const unsure = verdicts.filter(({ verdict }) => verdict === 'unsure').map(({ road, place }) => road || place);
  if (unsure.length > 0) {
    const message = `${counted(unsure.length, 'event')} of ${input.file.name} may close a road, but not surely enough to apply: ${listed([...new Set(unsure)])}.`;
    log.notice('closures-unsure', message);
  }
  const links = combined(verdicts.flatMap(({ changes }) => changes));
  const note = `Road events of ${baseName(input.file.name)}, as of ${localLabel(now, timeZone)}`;
  const assumed = log.assumptions.map((message): Notice => noticeOf('layer-assumed', message));
  const update = { version: 1 as const, note, from: localIso(now, timeZone), links };
  if (Buffer.byteLength(JSON.stringify(update, null, 2)) >= LIMITS.updateBytes) {
    const message = `Its events make ${counted(links.length, 'change')} to links, which is more than a plan reads from one update. Keep those that matter with --layer-where.`;
    refuse(input.file.name, message);
  }
  return { update, events: verdicts, notices: [...log.notices, ...assumed] };
}
