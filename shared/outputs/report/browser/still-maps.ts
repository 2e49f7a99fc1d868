import { localLabel } from '../../../base/clock.js';
import { markup } from '../../../base/markup.js';
import { EVACUEE_TYPES } from '../../../model/scenario/scenario.js';
import { LOAD_SWATCHES, legend, NOT_ORDERED, PICKUP, SHELTER, STOP, swatchFor } from '../colours.js';
import type { XY } from '../data.js';
import { type Atlas, placesOf } from './atlas.js';
import { byId } from './dom.js';
import type { Film } from './film.js';
import { drawBorders, drawGround, drawLabels, drawStorm, drawTraffic, drawZones } from './layers.js';
import { Sketch, viewOf } from './sketch.js';
import { swatchesOf, warningColour, zoneColours } from './zone-colours.js';

const MOST_SMALL_MAPS = 24;
const [SMALL, LARGE, PRINTED] = [180, 540, 900];

function drawWarningMaps(atlas: Atlas): void {
  const { periods, zones } = atlas.data;
  const view = viewOf(atlas.homes, SMALL);
  const every = Math.ceil(periods.length / MOST_SMALL_MAPS);
  const shown = [...periods.keys()].filter((period) => period % every === 0);
  const figures = shown.map(
    (period) =>
      markup`<figure><canvas role="img" aria-label="Warnings in period ${period + 1}"></canvas><figcaption>${periods[period].label}</figcaption></figure>`,
  );
  for (const type of EVACUEE_TYPES) {
    const holder = byId(`warning-maps-${type}`);
    holder?.insertAdjacentHTML(
      'beforeend',
      markup`${every > 1 && markup`<p class="quiet">One period in ${every}.</p>`}<div class="multiples">${figures}</div>`
        .text,
    );
    for (const [at, canvas] of holder?.querySelectorAll('canvas').entries() ?? []) {
      const sketch = new Sketch(canvas, view);
      drawZones(sketch, atlas, (zone) => warningColour(zones[zone], type, shown[at]));
      drawBorders(sketch, atlas);
    }
  }
}

/** The printed brief's map: the published plan at its worst moment. */
export function drawPrintedMap(atlas: Atlas, film: Film): void {
  const frame = film.worstFrame();
  const colouring = atlas.data.orders?.length === 0 ? 'status' : 'remaining';
  const view = viewOf(atlas.region, PRINTED, 0.56);
  const sketch = new Sketch(byId<HTMLCanvasElement>('still-map'), view);
  drawGround(sketch, atlas);
  sketch.context.globalCompositeOperation = 'destination-over';
  drawZones(sketch, atlas, zoneColours(atlas.data, colouring, film, frame));
  sketch.context.globalCompositeOperation = 'source-over';
  drawTraffic(sketch, atlas, film, frame);
  drawLabels(sketch, atlas, film, frame);
  byId('still-title').textContent =
    colouring === 'status'
      ? 'The areas'
      : `The roads at their worst: ${localLabel(film.timeOf(frame), atlas.data.timeZone)}`;
  byId('still-legend').innerHTML = legend(swatchesOf(atlas.data, colouring)).text;
}

export function drawStillMaps(atlas: Atlas, film: Film): void {
  const { loads, shelters, pickups, stops } = atlas.data;
  const still = (id: string, extent: XY[], draw: (sketch: Sketch) => void): void => {
    if (!byId(id)) return;
    const sketch = new Sketch(byId<HTMLCanvasElement>(id), viewOf(extent, LARGE, 0.75));
    drawZones(sketch, atlas, () => NOT_ORDERED.colour);
    drawBorders(sketch, atlas);
    draw(sketch);
  };
  drawWarningMaps(atlas);
  for (const kind of ['allWarnings', 'planned'] as const)
    still(`congestion-${kind}`, atlas.region, (sketch) => {
      for (const swatch of LOAD_SWATCHES) {
        const own = loads.filter((road) => swatchFor(LOAD_SWATCHES, road[kind]) === swatch);
        const lines = own.map(({ arc }) => atlas.lineOf(arc));
        sketch.lines(lines, swatch.colour, 0.75 * swatch.width);
      }
      sketch.dots(placesOf(shelters), SHELTER.colour, 4);
    });
  still('pickup-map', atlas.region, (sketch) => {
    sketch.dots(stops, STOP.colour, stops.length > 500 ? 0.9 : 2);
    sketch.dots(placesOf(pickups), PICKUP.colour, 3.5);
    sketch.dots(placesOf(shelters), SHELTER.colour, 4);
  });
  still('storm-map', atlas.withStorm, (sketch) => {
    drawStorm(sketch, atlas);
    drawLabels(sketch, atlas, film, 0);
  });
}
