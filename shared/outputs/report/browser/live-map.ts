import * as L from 'leaflet';
import { contains } from '../../../base/geometry/polygons.js';
import { markup } from '../../../base/markup.js';
import { whole } from '../../../base/wording.js';
import { BASE_MAP_HOST, INK, PICKUP } from '../colours.js';
import type { XY } from '../data.js';
import { type Atlas, lengthOf, placesOf } from './atlas.js';
import type { Film } from './film.js';
import { drawGround, drawLabels, drawStorm, drawTraffic, drawZones } from './layers.js';
import { Sketch, type View } from './sketch.js';
import { type Colouring, zoneColours } from './zone-colours.js';

const REACH_PIXELS = 10;
const TILES = `${BASE_MAP_HOST}/arcgis/rest/services/USGSTopo/MapServer/tile/{z}/{y}/{x}`;

export interface Scene {
  film: Film;
  frame: number;
  colouring: Colouring;
  /** What the reader has chosen: a zone's edge and route, or a road. */
  outlined: XY[][];
}

/** Leaflet moves the view and holds the base map. The rest is drawn over it, with a canvas for what time does not change. */
export class LiveMap {
  private readonly map: L.Map;
  private readonly canvases: HTMLCanvasElement[];
  private readonly tiles = L.tileLayer(TILES, { maxNativeZoom: 16, attribution: 'Base map: U.S. Geological Survey' });
  private scene?: Scene;
  /** As they were last drawn. Undefined once the view has moved. */
  private zones?: { sketch: Sketch; colours: string[] };
  private isDue = false;

  constructor(
    private readonly element: HTMLElement,
    private readonly atlas: Atlas,
    choose: (zone: number) => void,
  ) {
    const map = L.map(element, { maxZoom: 18, zoomSnap: 0, zoomAnimation: false, scrollWheelZoom: false });
    this.map = map;
    map.attributionControl.setPrefix(false);
    L.control.scale().addTo(map);
    this.canvases = ['zones', 'ground', 'traffic'].map((kind) => L.DomUtil.create('canvas', kind, element));
    this.fit(atlas.region);
    map.on('move resize', () => {
      this.zones = undefined;
      this.redraw();
    });

    const tip = L.tooltip({ direction: 'top' });
    map.on('mouseout move', () => tip.close());
    map.on('mousemove', ({ latlng }) => {
      const text = this.describe(this.placeOf(latlng));
      // Leaflet takes a tooltip's string as HTML.
      if (text) map.openTooltip(tip.setLatLng(latlng).setContent(markup`${text}`.text));
      else tip.close();
    });
    map.on('click', ({ latlng }) => choose(this.zoneAt(this.placeOf(latlng))));
    const tips = map.getPane('tooltipPane') as HTMLElement;
    element.append(tips);
    map.on('move', () => L.DomUtil.setPosition(tips, map.layerPointToContainerPoint([0, 0])));
  }

  show(scene: Scene): void {
    this.scene = scene;
    this.redraw();
  }

  fit(extent: readonly XY[]): void {
    const { origin } = this.atlas.data;
    const corners = extent.map(([x, y]) => L.CRS.EPSG3857.unproject(L.point(x + origin[0], y + origin[1])));
    this.map.fitBounds(L.latLngBounds(corners), { padding: [22, 22], animate: false });
  }

  showBaseMap(isShown: boolean): void {
    this.element.classList.toggle('on-base-map', isShown);
    if (isShown) this.tiles.addTo(this.map);
    else this.tiles.remove();
  }

  private placeOf(position: L.LatLng): XY {
    const { x, y } = L.CRS.EPSG3857.project(position);
    return [x - this.atlas.data.origin[0], y - this.atlas.data.origin[1]];
  }

  private view(): View {
    const { x: width, y: height } = this.map.getSize();
    const [corner, opposite] = [L.point(0, 0), L.point(width, height)].map((point) =>
      this.placeOf(this.map.containerPointToLatLng(point)),
    );
    const centre: XY = [(corner[0] + opposite[0]) / 2, (corner[1] + opposite[1]) / 2];
    const pixel = (opposite[0] - corner[0]) / width;
    return { centre, pixel, width, height, sharpness: Math.min(2, devicePixelRatio) };
  }

  private nearest(places: readonly { at: XY }[], point: XY): number {
    const reach = REACH_PIXELS * this.view().pixel;
    return places.findIndex(({ at }) => lengthOf(at, point) < reach);
  }

  private zoneAt(point: XY): number {
    const zone = this.atlas.rings.findIndex((rings) => contains(rings, point));
    return zone < 0 ? this.nearest(this.atlas.data.zones, point) : zone;
  }

  private describe(point: XY): string | undefined {
    const { shelters, pickups, zones } = this.atlas.data;
    const shelter = this.nearest(shelters, point);
    if (shelter >= 0 && this.scene) {
      const { name, places } = shelters[shelter];
      const came = this.scene.film.playback.sheltered[shelter][this.scene.frame];
      return `${name}: ${whole(came)}${places === null ? '' : ` of ${whole(places)}`} by car`;
    }
    const pickup = pickups[this.nearest(pickups, point)];
    return pickup ? `${PICKUP.label}: ${pickup.name}` : zones[this.zoneAt(point)]?.name;
  }

  /** At most once for each frame of the screen. */
  private redraw(): void {
    if (this.isDue) return;
    this.isDue = true;
    requestAnimationFrame(() => {
      this.isDue = false;
      if (this.scene && this.element.clientWidth > 0) this.draw(this.scene);
    });
  }

  private draw({ film, frame, colouring, outlined }: Scene): void {
    const { atlas } = this;
    const [zones, ground, traffic] = this.canvases;
    const view = this.view();
    if (!this.zones) {
      this.zones = { sketch: new Sketch(zones, view), colours: [] };
      const sketch = new Sketch(ground, view);
      drawGround(sketch, atlas);
      sketch.dots(placesOf(atlas.data.pickups), PICKUP.colour, atlas.data.pickups.length > 50 ? 2 : 3.5);
    }
    const colours = [...atlas.zones.keys()].map(zoneColours(atlas.data, colouring, film, frame));
    // From one frame to the next few zones change, and they are painted over.
    const drawn = this.zones.colours;
    drawZones(this.zones.sketch, atlas, (zone) => colours[zone] !== drawn[zone] && colours[zone]);
    this.zones.colours = colours;
    const sketch = new Sketch(traffic, view);
    drawStorm(sketch, atlas, film.timeOf(frame));
    sketch.lines(outlined, INK, 9);
    sketch.lines(outlined, '#fff', 6.5);
    drawTraffic(sketch, atlas, film, frame);
    drawLabels(sketch, atlas, film, frame);
  }
}
