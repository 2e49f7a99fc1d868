// The rows of a layer as road events: what each closes, when, and what about it was not understood.

import type { Geometry } from 'geojson';
import { groupBy } from '../../base/arrays.js';
import { DAY_MS } from '../../base/clock.js';
import { type Column, optional, optionalCoordinate } from '../../formats/table.js';
import type { ImportLog } from '../log.js';
import { spanReader } from './event-times.js';
import { cellsLabel, type Field, type Fields } from './fields.js';
import { type Impact, impactOf, isYesOrNo, meaningOf } from './road-impact.js';
import { isDate } from './times.js';

/** With the names of Esri's Road Closures template, and of the states' event layers. */
export const EVENT_COLUMNS = {
  event_id: optional('id', 'objectid'),
  road: optional('street', 'road_name', 'roadway_name', 'roadway', 'street_name', 'highway', 'route', 'name'),
  direction: optional('direction_of_travel', 'travel_direction', 'dir'),
  start: optional('starttime', 'start_date_time', 'start_date'),
  end: optional('endtime', 'end_date_time', 'end_date', 'planned_end_date'),
  impact: optional('laneimpact', 'vehicle_impact', 'is_full_closure', 'closed', 'closure_type', 'status'),
  lanes_open: optional('open_lanes'),
  lanes_closed: optional('closed_lanes', 'lanes_blocked', 'num_lanes_closed'),
  lanes_total: optional('total_lanes', 'num_lanes', 'lane_count'),
  active: optional('activeincid', 'is_active'),
  description: optional('comments', 'reason', 'closure'),
  end_lon: optionalCoordinate('longitude_secondary', 'end_longitude', 'to_lon', 'to_longitude', 'lon2'),
  end_lat: optionalCoordinate('latitude_secondary', 'end_latitude', 'to_lat', 'to_latitude', 'lat2'),
  drawn: optional(),
} satisfies Record<string, Column>;

type EventFields = Fields<keyof typeof EVENT_COLUMNS>;

export interface RoadEvent {
  /** Where it stands in its file, with its id if it has one. */
  place: string;
  road: string;
  description: string;
  direction: string;
  /** `downstream`: its line runs as its traffic does. `ends`: so do its points, but the road between them is not drawn. */
  drawn: string;
  /** Its line only joins its two ends. */
  isStraightened: boolean;
  geometry: Geometry | null;
  start?: number;
  end?: number;
  impact: Impact;
  /** What had to be assumed. */
  doubts: string[];
}

/** A layer with one of these is of road events at large, most of which close nothing. */
const OF_ANY_EVENT = /lanes?affected|affectedlanes|eventtype|incidenttype|severity/i;
const STATUS = /^(?:road(?:way)?|closure|event|incident|current)(?:status|condition)$/;
const CERTAIN_HOURS = /\b(?:night(?:ly|s|time)|overnight|daily|week(?:end|day)s?|intermittent(?:ly)?)\b/i;
/** An event that is still marked as active so soon after its end may have outlasted it. */
const OVERDUE_MS = 3 * DAY_MS;

/** A point with a second point is a stretch between them. */
function stretchOf({ table }: EventFields, row: number): Geometry | undefined {
  const first = table.sheet.geometries?.[row];
  const second = [table.looseNumber(row, 'end_lon'), table.looseNumber(row, 'end_lat')];
  return first?.type === 'Point' && second.every(Boolean)
    ? { type: 'LineString', coordinates: [first.coordinates, second] }
    : undefined;
}

/** A layer may be a log, in which another row opens what one closed. */
function doubtReopened(events: readonly RoadEvent[], { table }: EventFields): void {
  const idOf = (row: number): string => (table.heading('event_id') === 'event_id' ? table.text(row, 'event_id') : '');
  const keyOf = (row: number): string =>
    idOf(row) || JSON.stringify([events[row].road, events[row].direction, events[row].geometry]);
  for (const rows of groupBy(events.keys(), keyOf).values()) {
    const opened = rows.map((row) => events[row]).findLast(({ impact }) => impact.kind === 'none');
    for (const { start = 0, doubts } of rows.map((row) => events[row]))
      if (opened && (opened.start ?? Infinity) >= start) doubts.push(`The same event is open in ${opened.place}.`);
  }
}

export function readRoadEvents(fields: EventFields, timeZone: string, now: number, log: ImportLog): RoadEvent[] {
  const { table } = fields;
  const { file, columns, geometries, placeOf } = table.sheet;
  const spanOf = spanReader(fields, timeZone, now, log);
  const active = fields.takeAll('active');
  const impacts = fields.takeAll('impact', (field) => STATUS.test(field.key) || isYesOrNo(field));
  const [[open], [closed]] = [fields.takeAll('lanes_open'), fields.takeAll('lanes_closed')];
  const [total] = fields.takeAll('lanes_total', (field) => field.key === 'lanes' && field.values().every(Number));
  const coded = [...impacts, ...active];
  const isOfClosures = !columns.some((name) => OF_ANY_EVENT.test(name.replace(/[\W_]/g, '')));
  const saysImpact = Boolean(impacts[0] ?? open ?? closed);
  if (!saysImpact) {
    const taken = isOfClosures ? 'every line is taken as closed, and no point' : 'nothing is taken as closed';
    const message = `${file} has no column that codes what is closed, so ${taken}. Name one with --layer-column impact=COLUMN, or write impact="'closed'" if every row is.`;
    log.notice('impact-assumed', message);
  }
  const unread = fields.unread('time', 'status', 'direction', 'lane');
  const extents = fields.unread('extent');
  fields.tell(
    unread,
    'Each event that has a value there is marked CHECK, or is unsure. To have a column read, name it with --layer-column.',
  );

  const events = table.rows.map((row): RoadEvent => {
    const stretch = stretchOf(fields, row);
    const geometry = stretch ?? geometries?.[row] ?? null;
    const { start, end, doubts, unsure } = spanOf(row);
    const meanings = coded.map((field) => meaningOf(field, row));
    let impact = impactOf({ coded, open, closed, total }, row, doubts);
    // Esri's template leaves the impact optional, in a layer that holds only closures.
    const isClosedUnsaid = saysImpact ? impacts.some(({ key }) => key === 'laneimpact') : isOfClosures;
    if (!impact && isClosedUnsaid && geometries?.[row]?.type.endsWith('LineString')) {
      if (saysImpact) doubts.push('Its impact is not given, so it is taken as closed.');
      impact = { kind: 'closed' };
    }
    impact ??= { kind: 'unknown', why: 'Its impact is not given, which says of no lane that it is closed.' };

    const strange = [...unread, ...(geometry?.type === 'Point' ? extents : [])].filter(
      (field) => field.text(row) && ![impact?.kind, 'live'].includes(meaningOf(field, row)),
    );
    // Among incidents, a status may be that of the record, which is open for as long as the road is closed.
    const ticket = impacts.filter(
      ({ key, text }) => key === 'status' && !isOfClosures && /^(?:open|closed)$/i.test(text(row)),
    );
    if (strange.length > 0) doubts.push(`Its ${cellsLabel(strange, row)} was not understood.`);
    if (ticket.length > 0)
      doubts.push(`Its ${cellsLabel(ticket, row)} may be that of the record, and not of the road.`);
    if (meanings.includes('planned') && start === undefined) doubts.push('It is only planned, but has no start.');
    const description = table.text(row, 'description');
    if (CERTAIN_HOURS.test(description))
      doubts.push('Its description speaks of certain hours, but it is taken to hold from its start to its end.');

    // An event is passed over only when nothing in its row speaks against that.
    const hasEnded = end !== undefined && end <= now;
    const speaksAgainst = ({ text }: Field): boolean =>
      hasEnded ? isDate(text(row)) && end > now - OVERDUE_MS : /clos|block|impass/i.test(text(row));
    let why: string | undefined;
    if (meanings.includes('inactive') && (start ?? 0) > now) why = 'It is still to come, but is marked as not active.';
    else if (meanings.includes('inactive') || meanings.includes('over')) why = undefined;
    else if (impact.kind === 'none') {
      if (!hasEnded && (ticket.length > 0 || strange.some(speaksAgainst)))
        why = `It seems to close nothing. ${doubts.join(' ')}`;
    } else if (hasEnded && meanings.includes('live') && end > now - OVERDUE_MS)
      why = 'Its end has passed, but it is still marked as active.';
    else why = hasEnded && strange.some(speaksAgainst) ? `It seems to have ended. ${doubts.join(' ')}` : unsure;

    const [id, drawn] = [table.text(row, 'event_id'), table.text(row, 'drawn')];
    return {
      place: id ? `${placeOf(row)}, id ${id}` : placeOf(row),
      road: table.text(row, 'road'),
      direction: table.text(row, 'direction'),
      isStraightened: drawn === 'ends' || stretch !== undefined,
      ...{ description, drawn, geometry, start, doubts },
      ...(why ? { impact: { kind: 'unknown', why } } : { impact, end }),
    };
  });
  doubtReopened(events, fields);
  return events;
}
