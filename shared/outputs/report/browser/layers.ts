// What a map shows, from the bottom up. The live map and the printed one draw the same.

import { BUSY, FLOWING, QUEUE_PARTS, QUEUED } from '../../../planning/traffic/playback.js';
import { shortLabel } from '../blocks.js';
import { INK, STORM_COLOUR, STREET_COLOUR, TRAFFIC_SWATCHES } from '../colours.js';
import type { StormPoint, XY } from '../data.js';
import { type Atlas, endOf, lengthOf, pathOf, placesOf } from './atlas.js';
import type { Film } from './film.js';
import { Labels } from './labels.js';
import type { Sketch } from './sketch.js';
import { estimateWater, type Water } from './water.js';

/** With fewer pixels than this across the region, its places are too close to tell apart. */
const LEAST_REGION_PIXELS = 160;
/** In a pixel. */
const NEAR_METERS = 25;
const LEAST_NAMED_ZONE_PIXELS = 90;
/** Of the map's width. */
const PIXELS_A_ROAD_NAME = 60;

export function drawZones(
  sketch: Sketch,
  { data, zones, rings }: Atlas,
  colourOf: (zone: number) => string | false,
): void {
  for (const [zone, { at }] of data.zones.entries()) {
    const colour = colourOf(zone);
    if (!colour) continue;
    if (rings[zone].length > 0) sketch.fill(zones[zone], colour);
    else {
      sketch.dots([at], '#52606d', sketch.view.width / 90 + 1);
      sketch.dots([at], colour, sketch.view.width / 90);
    }
  }
}

export function drawBorders(sketch: Sketch, { zones }: Atlas): void {
  for (const zone of zones) sketch.stroke(zone, '#7b879466', 0.7);
}

const waters = new WeakMap<Atlas, Water | undefined>();

function drawWater({ context }: Sketch, atlas: Atlas): void {
  const { data, rings, streets } = atlas;
  const ringsOf = (isShore: boolean): XY[][] =>
    rings.filter((_, zone) => (data.zones[zone].area === data.shore) === isShore).flat();
  if (!waters.has(atlas)) waters.set(atlas, estimateWater(ringsOf, streets));
  const water = waters.get(atlas);
  if (!water) return;
  const [west, south, east, north] = water.bounds;
  context.save();
  context.globalCompositeOperation = 'destination-over';
  context.scale(1, -1);
  context.drawImage(water.canvas, west, -north, east - west, north - south);
  context.restore();
}

/** All that time does not change. It needs a clear canvas: an area's edge is its zones' edges, less their insides. */
export function drawGround(sketch: Sketch, atlas: Atlas): void {
  const { context } = sketch;
  for (const area of atlas.data.areas.keys()) {
    const own = atlas.zones.filter((_, zone) => atlas.data.zones[zone].area === area);
    for (const zone of own) sketch.stroke(zone, '#6b4e16', sketch.view.pixel > 100 ? 2.4 : 4);
    context.globalCompositeOperation = 'destination-out';
    for (const zone of own) {
      sketch.fill(zone, INK);
      sketch.stroke(zone, INK, 1.6);
    }
    context.globalCompositeOperation = 'source-over';
  }
  drawWater(sketch, atlas);
  drawBorders(sketch, atlas);
  sketch.lines(atlas.streets, STREET_COLOUR, 0.7);
}

export function drawTraffic(sketch: Sketch, { lineOf }: Atlas, film: Film, frame: number): void {
  const levels = film.levelsIn(frame);
  const [flowing, busy, queues]: XY[][][] = [[], [], []];
  for (const [road, { arc }] of film.playback.roads.entries()) {
    const level = levels[road];
    if (level >= FLOWING) (level === BUSY ? busy : flowing).push(lineOf(arc));
    if (level >= QUEUED) queues.push(endOf(lineOf(arc), (level - QUEUED + 1) / QUEUE_PARTS));
  }
  for (const [at, lines] of [flowing, busy, queues].entries()) {
    const { colour, width } = TRAFFIC_SWATCHES[at];
    // Thinner from afar, or a city's streets would run together.
    const thinned = width * Math.min(1, Math.max(0.65, NEAR_METERS / sketch.view.pixel));
    sketch.lines(lines, colour, thinned);
  }
  const closed = pathOf(film.closedIn(frame).map(lineOf));
  for (const colour of ['#fff', INK]) sketch.stroke(closed, colour, 3, [3, 6]);
}

function windField({ at: [x, y], radii }: Omit<StormPoint, 'time'>): Path2D {
  const path = new Path2D();
  for (const [quarter, reach] of radii?.entries() ?? [])
    path.arc(x, y, reach, ((1 - quarter) * Math.PI) / 2, (-quarter * Math.PI) / 2, true);
  path.closePath();
  return path;
}

function stormAt(track: readonly StormPoint[], time: number): Omit<StormPoint, 'time'>[] {
  const next = track.findIndex((point, at) => at > 0 && point.time >= time);
  if (next < 0 || time < track[0].time) return [];
  const [from, to] = [track[next - 1], track[next]];
  const between = (a: number[], b: number[]): number[] =>
    a.map((own, at) => own + ((b[at] - own) * (time - from.time)) / (to.time - from.time));
  return [{ at: between(from.at, to.at) as XY, radii: from.radii && between(from.radii, to.radii ?? from.radii) }];
}

/** The forecast track, with the winds where they are at `time`, or else at each of its points. */
export function drawStorm(sketch: Sketch, { data: { storm } }: Atlas, time?: number): void {
  if (!storm) return;
  const places = placesOf(storm.track);
  for (const point of time === undefined ? storm.track : stormAt(storm.track, time)) {
    sketch.fill(windField(point), `${STORM_COLOUR}18`);
    sketch.stroke(windField(point), STORM_COLOUR, time === undefined ? 0.5 : 1.5);
    sketch.dots([point.at], STORM_COLOUR, 6);
  }
  sketch.lines([places], STORM_COLOUR, 1.5);
  sketch.dots(places, STORM_COLOUR, 3);
}

/** Signs first, and then names in the order of their worth, each where there is room for it. */
export function drawLabels(sketch: Sketch, atlas: Atlas, film: Film, frame: number): void {
  const { shelters, areas, roads, zones, storm, timeZone } = atlas.data;
  const labels = new Labels(sketch);
  const [corner, opposite] = atlas.region;
  if (lengthOf(corner, opposite) < LEAST_REGION_PIXELS * sketch.view.pixel) {
    labels.ring(zones[0].at);
    labels.beside(zones[0].at, 'This plan', INK);
  } else {
    const open = [...shelters.entries()].filter(([, { closed }]) => !closed);
    for (const [shelter, { at, places }] of open) {
      if (places === null) labels.exit(at);
      else labels.gauge(at, film.playback.sheltered[shelter][frame] / Math.max(1, places));
    }
    for (const [area, { name, at }] of areas.entries()) labels.badge(at, name, film.isOrdered(area, frame));
    for (const [, { name, at, places }] of open) if (places === null) labels.beside(at, name, '#0b5d3b');
    let wanted = sketch.view.width / PIXELS_A_ROAD_NAME;
    for (const { name, spots } of roads) if (wanted > 0 && labels.along(spots.map(atlas.lineOf), name)) wanted--;
    for (const [, { name, at, places }] of open) if (places !== null) labels.beside(at, name, INK);
    for (const [zone, { id, name, at }] of zones.entries()) {
      const widths = name === id ? [] : (atlas.rings[zone][0] ?? []).map(([x]) => x / sketch.view.pixel);
      if (widths.some((x) => Math.abs(x - widths[0]) > LEAST_NAMED_ZONE_PIXELS)) labels.within(at, name);
    }
  }
  for (const { at, time } of storm?.track ?? []) labels.beside(at, shortLabel(time, timeZone), STORM_COLOUR);
}
