// Feeds of road events, made into plain layers with the columns that road-events.ts reads.

import { isRecord } from '../../formats/json.js';
import { chooseLayer, type Input } from '../input.js';

type Row = Record<string, unknown>;

const recordOf = (value: unknown): Row => (isRecord(value) ? value : {});
const rowsOf = (value: unknown): Row[] => (Array.isArray(value) ? value.map(recordOf) : []);
const layerOf = (features: Row[]): Row => ({ type: 'FeatureCollection', features });

/** WZDx 3 and 4, and CWZ. An event is one direction, and its coordinates run downstream. */
function fromWzdx({ id, geometry, properties }: Row): Row {
  const own = { ...recordOf(properties), ...recordOf(recordOf(properties).core_details) };
  const general = rowsOf(own.lanes).filter(({ type }) => type === 'general');
  const closed = general.filter(({ status }) => /^(?:closed|merge)/.test(String(status))).length;
  const isLocal = rowsOf(own.restrictions).some(({ type }) => type === 'local-access-only');
  const impact = isLocal && own.vehicle_impact !== 'all-lanes-closed' ? 'local access only' : own.vehicle_impact;
  // Two points are an event's start and end.
  const isEnds = recordOf(geometry).type === 'MultiPoint' && rowsOf(recordOf(geometry).coordinates).length > 1;
  return {
    geometry: isEnds ? { ...recordOf(geometry), type: 'LineString' } : geometry,
    properties: {
      event_id: id ?? own.road_event_id,
      road: Array.isArray(own.road_names) ? own.road_names.join('; ') : own.road_name,
      direction: own.direction,
      drawn: isEnds ? 'ends' : 'downstream',
      start: own.start_date,
      end: own.end_date,
      impact: own.event_type === 'detour' ? 'detour' : (impact ?? 'unknown'),
      status: own.event_status,
      lanes_open: general.length > 0 ? general.length - closed : undefined,
      lanes_closed: general.length > 0 ? closed : undefined,
      description: own.description,
    },
  };
}

/** Waze's CIFS, whose lines have the latitude first. */
function fromCifs(record: Row): Row {
  const incident = recordOf(record.incident ?? record);
  const { id, type, polyline, street, direction, starttime, endtime, schedule, description } = {
    ...incident,
    ...recordOf(incident.location),
  };
  const numbers = String(polyline).trim().split(/\s+/).map(Number);
  const coordinates = numbers.flatMap((lat, at) => (at % 2 ? [] : [[numbers[at + 1], lat]]));
  const impact = type === 'ROAD_CLOSED' ? 'closed' : 'unknown';
  return {
    geometry: coordinates.flat().every(Number.isFinite) ? { type: 'LineString', coordinates } : null,
    properties: {
      event_id: id,
      road: street,
      direction,
      drawn: 'downstream',
      starttime,
      endtime,
      schedule,
      impact,
      description,
    },
  };
}

/** The 511 sites that give the lanes and their status apart. */
function from511({ LanesAffected, LanesStatus, ...event }: Row): Row {
  const impact = LanesStatus ? `${LanesAffected} ${LanesStatus}` : LanesAffected;
  return { ...event, impact: event.EventType === 'transitMode' ? 'no impact' : impact };
}

/** When a WZDx feed was made. NaN for any other. */
export function feedTime(json: unknown): number {
  const { feed_info, road_event_feed_info } = recordOf(json);
  return Date.parse(String(recordOf(feed_info ?? road_event_feed_info).update_date));
}

export function asRoadLayer(json: unknown, input: Input): unknown {
  if (Array.isArray(json)) return json.map((row) => (isRecord(row) && 'LanesStatus' in row ? from511(row) : row));
  if (!isRecord(json)) return json;
  const features = rowsOf(json.features);
  if (json.feed_info || json.road_event_feed_info || features.some((own) => recordOf(own.properties).core_details))
    return { ...json, ...layerOf(features.map(fromWzdx)) };
  if (Array.isArray(json.incidents)) return layerOf(rowsOf(json.incidents).map(fromCifs));
  if (json.features || json.type) return json;
  // Several of Esri's layers in one wrapper.
  const names = Object.keys(json).filter((name) => rowsOf(json[name]).some(({ attributes }) => attributes));
  return names.length > 0 ? { features: json[chooseLayer(input, names)] } : json;
}
