import * as L from 'leaflet';
import { groupBy, inNumberOrder, maxBy } from '../../../base/arrays.js';
import { markup } from '../../../base/markup.js';
import { distanceInWords } from '../../phrases/distance.js';
import { lengthOf } from '../../report/browser/atlas.js';
import { byId } from '../../report/browser/dom.js';
import { estimateWater } from '../../report/browser/water.js';
import { unpack, type XY } from '../../report/data.js';
import type { ActionOf } from '../action.js';
import type { DeskRoads } from '../state.js';

type Link = DeskRoads['links'][number];

const REACH_PIXELS = 16;
const WHOLE = 'whole';
/** A name is left off the map where it would come within so many pixels of a more important one. */
const NAME_ROOM = { x: 130, y: 18 };
const POINTS = ['east', 'northeast', 'north', 'northwest', 'west', 'southwest', 'south', 'southeast'];

const onMap = (line: readonly XY[]): L.LatLngTuple[] => line.map(([x, y]) => [y, x]);

function endsOf({ line }: Link): [XY, XY] {
  const points = unpack(line);
  return [points[0], points[points.length - 1]];
}

function headingOf([x0, y0]: XY, [x1, y1]: XY): string {
  return POINTS[(Math.round((4 * Math.atan2(y1 - y0, x1 - x0)) / Math.PI) + 8) % 8];
}

function distanceTo({ line }: Link, [x, y]: XY): number {
  const points = unpack(line).map((point) => L.point(point));
  return Math.min(
    ...points.slice(1).map((end, at) => L.LineUtil.pointToSegmentDistance(L.point(x, y), points[at], end)),
  );
}

/** A click on the map only sets the two lists, so the keyboard can do all that the mouse can. */
export class RoadPicker {
  private readonly road: HTMLSelectElement;
  private readonly stretch: HTMLSelectElement;
  private readonly chosen = L.polyline([], { color: '#e69f00', weight: 9, interactive: false });
  private map?: L.Map;
  private readonly names = L.layerGroup();
  private ground!: DeskRoads;
  private byRoad = new Map<string, Link[]>();
  private byNode = new Map<number, { name: string }[]>();

  constructor(private readonly form: HTMLFormElement) {
    [this.road, this.stretch] = form.querySelectorAll('select');
    this.road.addEventListener('change', () => {
      this.listStretches();
      this.outline(true);
    });
    this.stretch.addEventListener('change', () => this.outline(true));
  }

  /** Each time afresh, since a colleague may have closed a road. */
  async load(): Promise<void> {
    this.road.innerHTML = '';
    this.stretch.innerHTML = '';
    const response = await fetch('roads');
    if (!response.ok) throw new Error((await response.json()).refused);
    this.ground = await response.json();
    const { links } = this.ground;
    this.byRoad = groupBy(links, (link) => this.roadOf(link));
    this.byNode = groupBy(
      links.flatMap(({ name, from, to }) => (name ? [from, to].map((node) => ({ node, name })) : [])),
      ({ node }) => node,
    );
    this.draw();
    const names = [...this.byRoad.keys()].sort(inNumberOrder);
    this.road.innerHTML =
      markup`<option value="">Choose a road</option>${names.map((name) => markup`<option value="${name}">${name}</option>`)}`.text;
  }

  action(how: string): ActionOf<'road'> {
    return {
      do: 'road',
      how: how === 'close' || how === 'open' ? how : 'reverse',
      link: this.leadingLink().id,
      isWholeRoad: this.stretch.value === WHOLE,
      isBackward: how === 'backward',
    };
  }

  private nearest(link: Link): DeskRoads['places'][number] {
    const [start] = endsOf(link);
    return maxBy(this.ground.places, ({ at }) => -lengthOf(at, start));
  }

  private roadOf(link: Link): string {
    return link.name || `Unnamed, near ${this.nearest(link).name}`;
  }

  private label(map: L.Map): void {
    const taken: L.Point[] = [];
    this.names.clearLayers();
    for (const { name, at } of this.ground.places) {
      const [position] = onMap([at]);
      const spot = map.project(position);
      if (taken.some(({ x, y }) => Math.abs(x - spot.x) < NAME_ROOM.x && Math.abs(y - spot.y) < NAME_ROOM.y)) continue;
      taken.push(spot);
      const icon = L.divIcon({ className: 'place', iconSize: [0, 0], html: markup`<span>${name}</span>`.text });
      L.marker(position, { icon, interactive: false, keyboard: false }).addTo(this.names);
    }
  }

  private drawWater(map: L.Map): void {
    const ringsOf = (isShore: boolean): XY[][] =>
      this.ground.zones.flatMap((zone) => (zone.isShore === isShore ? [unpack(zone.ring)] : []));
    const water = estimateWater(ringsOf, this.ground.links.map(endsOf));
    if (!water) return;
    const [west, south, east, north] = water.bounds;
    const bounds = L.latLngBounds([south, west], [north, east]);
    L.imageOverlay(water.canvas.toDataURL(), bounds, { pane: 'tilePane' }).addTo(map);
  }

  private draw(): void {
    this.map?.remove();
    const map = L.map(byId('road-map'), {
      crs: L.CRS.Simple,
      minZoom: -12,
      maxZoom: 1,
      zoomSnap: 0,
      preferCanvas: true,
      attributionControl: false,
    });
    const linesOf = (state: Link['state']): L.LatLngTuple[][] =>
      this.ground.links.flatMap((link) => (link.state === state ? [onMap(unpack(link.line))] : []));
    const usual = L.polyline(linesOf(undefined), { color: '#52606d', weight: 1.2, interactive: false });
    const bounds = L.latLngBounds(this.ground.links.flatMap((link) => onMap(endsOf(link))));
    map.on('zoomend', () => this.label(map)).fitBounds(bounds, { padding: [12, 12] });
    this.drawWater(map);
    for (const layer of [
      L.polygon(
        this.ground.zones.map(({ ring }) => [onMap(unpack(ring))]),
        { stroke: false, color: '#efe0b4', fillOpacity: 1, fillRule: 'nonzero', interactive: false },
      ),
      this.chosen.setLatLngs([]),
      usual,
      this.names,
      L.polyline(linesOf('changed'), { color: '#0072b2', weight: 4, interactive: false }),
      L.polyline(linesOf('closed'), { color: '#a61b1b', weight: 4, dashArray: '6 6', interactive: false }),
    ])
      layer.addTo(map);
    map.on('click', ({ latlng: { lng, lat } }) => {
      const link = maxBy(this.ground.links, (own) => -distanceTo(own, [lng, lat]));
      if (distanceTo(link, [lng, lat]) * 2 ** map.getZoom() > REACH_PIXELS) return;
      this.road.value = this.roadOf(link);
      this.listStretches();
      this.stretch.value = `link ${link.id}`;
      this.outline(false);
    });
    this.map = map;
  }

  private listStretches(): void {
    const own = this.byRoad.get(this.road.value) ?? [];
    const at = (node: number, name: string): string | undefined =>
      this.byNode.get(node)?.find((other) => other.name !== name)?.name;
    const { meters, timeZone } = this.ground;
    const distanceOf = (link: Link): number => lengthOf(this.nearest(link).at, endsOf(link)[0]);
    const byPlace = [...groupBy(own, (link) => this.nearest(link)).values()];
    const stretches = byPlace
      .flatMap((near) => near.sort((a, b) => distanceOf(a) - distanceOf(b)))
      .map((link) => {
        const { id, name, from, to, state } = link;
        const crossings = [...new Set([at(from, name), at(to, name)].filter(Boolean))];
        const [[start, end], place] = [endsOf(link), this.nearest(link)];
        const beside = `${distanceInWords(meters * distanceOf(link), timeZone)} ${headingOf(place.at, start)} of ${place.name}`;
        const where =
          crossings.length > 1
            ? crossings.join(' to ')
            : `${beside}, running ${headingOf(start, end)}${crossings.length > 0 ? `, at ${crossings[0]}` : ''}`;
        return markup`<option value="link ${id}">${where}${state && ` (${state})`}</option>`;
      });
    this.stretch.innerHTML =
      markup`${own[0]?.name && markup`<option value="${WHOLE}">All of it</option>`}${stretches}`.text;
  }

  private chosenLinks(): Link[] {
    const { value } = this.stretch;
    return (this.byRoad.get(this.road.value) ?? []).filter(({ id }) => value === WHOLE || value === `link ${id}`);
  }

  /** The one by which the two directions are named. */
  private leadingLink(): Link {
    return maxBy(this.chosenLinks(), (link) => lengthOf(...endsOf(link)));
  }

  private outline(isToShow: boolean): void {
    const links = this.chosenLinks();
    this.chosen.setLatLngs(links.map(({ line }) => onMap(unpack(line))));
    if (links.length === 0) return;
    if (isToShow) this.map?.fitBounds(this.chosen.getBounds(), { maxZoom: -3, padding: [30, 30], animate: false });
    const [start, end] = endsOf(this.leadingLink());
    for (const [how, heading] of Object.entries({ forward: headingOf(start, end), backward: headingOf(end, start) }))
      (this.form.querySelector(`[value=${how}]`)?.nextSibling as Text).data = ` All lanes run ${heading}`;
  }
}
