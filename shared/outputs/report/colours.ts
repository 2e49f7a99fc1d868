// Each scale runs from light to dark, and lines also differ in width or dash, so that none rests on hue alone.

import { type Markup, markup } from '../../base/markup.js';
import type { Fates } from '../../model/plan/road-test.js';
import type { Status } from '../../model/scenario/present.js';

export interface Swatch {
  colour: string;
  label: string;
}

/** By the number of sources. */
export const WARNING_SWATCHES: Swatch[] = [
  { colour: '#f4f1ea', label: 'No warning' },
  { colour: '#c7e9b4', label: '1 source' },
  { colour: '#6cc5be', label: '2 sources' },
  { colour: '#2178a8', label: '3 sources' },
  { colour: '#253f94', label: 'All 4' },
];

export const STATUS_SWATCHES: Record<Status, Swatch> = {
  clear: { colour: '#f1f5f0', label: 'Clear' },
  watch: { colour: '#fbe7a1', label: 'Possible' },
  indicated: { colour: '#f2a25c', label: 'To be ordered out' },
  ordered: { colour: '#7fa8d1', label: 'Under an order' },
  'too-late': { colour: '#a8738f', label: 'Too late to leave' },
};

export const FATE_STYLES: Record<keyof Fates, string> = {
  safe: 'background:#0b6aa8',
  neverSetOut: 'background:#e6c169',
  onTheRoad: 'background:#d92b04',
  waitingForBus: 'background:#cc79a7',
  noPlace: 'background:#5b3fa8',
  cutOff: 'background:#111827',
  notOrdered: 'border:1px solid #9aa5b1',
};

export const REMAINING_SWATCHES: (Swatch & { upTo: number })[] = [
  { colour: '#fdfaf0', label: 'Up to 5% at home', upTo: 0.05 },
  { colour: '#faeec6', label: '25%', upTo: 0.25 },
  { colour: '#f3db96', label: '50%', upTo: 0.5 },
  { colour: '#e6c169', label: '75%', upTo: 0.75 },
  { colour: '#d2a346', label: 'More', upTo: Infinity },
];

export const CHANCE_SWATCHES: (Swatch & { upTo: number })[] = [
  { colour: '#f7f5fb', label: 'Up to 10% chance of winds', upTo: 0.1 },
  { colour: '#e0daf0', label: '30%', upTo: 0.3 },
  { colour: '#c4b9e2', label: '50%', upTo: 0.5 },
  { colour: '#a595d1', label: '70%', upTo: 0.7 },
  { colour: '#8470bd', label: 'More', upTo: Infinity },
];

/** By the playback's level, from FLOWING. */
export const TRAFFIC_SWATCHES: (Swatch & { width: number })[] = [
  { colour: '#4f7fae', label: 'Flowing', width: 1.2 },
  { colour: '#123f6d', label: 'Over half full', width: 2.8 },
  { colour: '#d92b04', label: 'Queue', width: 5.5 },
];

export const LOAD_SWATCHES: (Swatch & { upTo: number; width: number })[] = [
  { colour: '#76828e', label: 'Road up to 60% full', upTo: 60, width: 1.2 },
  { colour: '#f0b429', label: 'To 90%', upTo: 90, width: 2.5 },
  { colour: '#d55e00', label: 'Full', upTo: 100, width: 4 },
  { colour: '#4a0404', label: 'Overloaded', upTo: Infinity, width: 5.5 },
];

export const SHELTER: Swatch = { colour: '#111827', label: 'Shelter' };
export const WATER = { colour: '#c5dff0', label: 'Water, estimated' };
export const PICKUP: Swatch = { colour: '#cc79a7', label: 'Bus pickup' };
export const STOP: Swatch = { colour: '#9aa5b1', label: 'Bus stop' };
export const NOT_ORDERED: Swatch = { colour: '#e9edf0', label: 'Not ordered' };
export const [STREET_COLOUR, STORM_COLOUR, INK] = ['#78848f66', '#5b3fa8', '#111827'];
/** The U.S. Geological Survey's maps are in the public domain, and ask for no key. */
export const BASE_MAP_HOST = 'https://basemap.nationalmap.gov';
export const SERIES_COLOURS = ['#0072b2', '#d55e00', '#009e73', '#111827', '#cc79a7', '#e69f00'];

export function swatchFor<Step extends { upTo: number }>(scale: readonly Step[], value: number): Step {
  return scale.find(({ upTo }) => value <= upTo) ?? scale[0];
}

export function legend(
  swatches: readonly (Swatch & { width?: number })[],
  shape: 'area' | 'line' | 'dot' = 'area',
): Markup {
  return markup`<ul class="legend">${swatches.map(({ colour, label, width }) => markup`<li><i class="${shape}" style="background:${colour}${width && `;height:${Math.ceil(width)}px`}"></i>${label}</li>`)}</ul>`;
}
