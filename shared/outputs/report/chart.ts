import { groupBy, range } from '../../base/arrays.js';
import { localLabel } from '../../base/clock.js';
import { type Content, type Markup, markup } from '../../base/markup.js';
import { listed, percent, whole } from '../../base/wording.js';
import type { AreaDecision, ChanceRow } from '../../model/plan/orders.js';
import type { Plan } from '../../model/plan/plan.js';
import { chanceInWords } from '../phrases/storm.js';
import { shortLabel } from './blocks.js';
import { SERIES_COLOURS } from './colours.js';

export interface Series {
  label: string;
  /** At the end of each period. Every line starts from nothing. */
  values: number[];
  colour?: number;
  dashed?: boolean;
}

interface Line extends Omit<Series, 'values'> {
  points: number[][];
}

const [WIDTH, HEIGHT] = [440, 250];
const LINE_HEIGHT = 15;
const MOST_TIME_LABELS = 4;

/** The start of each period, and then the end of the last. */
export function timesOf({ periods, timeZone }: Plan): string[] {
  return [periods[0].start, ...periods.map(({ end }) => end)].map((time) => localLabel(time, timeZone));
}

export function cumulative(values: readonly number[]): number[] {
  let total = 0;
  return values.map((value) => {
    total += value;
    return total;
  });
}

/** 1, 2 or 5 times a power of ten, giving five steps at most. */
function stepFor(highest: number): number {
  const power = 10 ** Math.floor(Math.log10(highest / 5));
  return Math.max(1, power * ([1, 2, 5].find((factor) => 5 * factor * power >= highest) ?? 10));
}

const gridLine = (left: number, right: number, y: number, label: string): Markup =>
  markup`<path d="M${left} ${y}H${right}" stroke="#dde2e7"/><text x="${left - 6}" y="${y + 4}" text-anchor="end">${label}</text>`;

/** Lines over their axes, with a legend. `name` begins what a screen reader says. */
function plot(name: string, axes: Content, lines: readonly Line[]): Markup {
  const stroke = ({ colour, dashed }: Line, at: number): Markup =>
    markup`fill="none" stroke="${SERIES_COLOURS[(colour ?? at) % SERIES_COLOURS.length]}" stroke-width="2.5" stroke-dasharray="${dashed ? '6 4' : 'none'}"`;
  return markup`<svg class="chart" viewBox="0 0 ${WIDTH} ${HEIGHT}" role="img" aria-label="${name}. ${lines.map(({ label }) => `${label}. `)}">
${axes}${lines.map((line, at) => markup`<polyline ${stroke(line, at)} points="${line.points.join(' ')}"/>`)}
</svg>
<ul class="legend">${lines.map((line, at) => markup`<li><svg width="24" height="8" aria-hidden="true"><path d="M0 4H24" ${stroke(line, at)}/></svg>${line.label}</li>`)}</ul>`;
}

/** `times` labels the start of each period, and then the end of the last. */
export function lineChart(
  title: string,
  note: string,
  times: readonly string[],
  series: readonly Series[],
  unit = '',
): Markup {
  const highest = Math.max(1, ...series.flatMap(({ values }) => values));
  const step = stepFor(highest);
  const steps = Math.ceil(highest / step - 1e-9);
  const [left, right, top, bottom] = [66, WIDTH - 26, 12, HEIGHT - 42];
  const x = (at: number): number => Math.round(left + ((right - left) * at) / (times.length - 1));
  const y = (value: number): number => Math.round(10 * (bottom - ((bottom - top) * value) / (steps * step))) / 10;
  const labelEvery = Math.ceil((times.length - 1) / MOST_TIME_LABELS);
  const axes = markup`${range(steps + 1).map((at) => gridLine(left, right, y(at * step), whole(at * step) + unit))}
${times.map((time, at) => at % labelEvery === 0 && markup`<text text-anchor="middle" y="${HEIGHT - 24}"><tspan x="${x(at)}">${time.slice(-5)}</tspan><tspan x="${x(at)}" dy="15">${time.split(' ', 2).join(' ')}</tspan></text>`)}\n`;
  const lines = series.map(({ label, values, ...look }) => ({
    ...look,
    label: `${label}: ${whole(values[values.length - 1])}${unit}`,
    points: [0, ...values].map((value, period) => [x(period), y(value)]),
  }));
  return markup`<figure><figcaption><h3>${title}</h3><p>${note}</p></figcaption>\n${plot(title, axes, lines)}</figure>`;
}

/** Each area's chance of surge from advisory to advisory, with its time to decide by `decision`. */
export function chanceChart(
  rows: readonly ChanceRow[],
  decision: readonly AreaDecision[],
  timeZone: string,
): Markup | undefined {
  if (rows.length < 2) return undefined;
  const timed = groupBy(
    decision.filter(({ latest }) => latest),
    ({ latest }) => Date.parse(latest?.at as string),
  );
  const times = [...rows.map(({ at }) => Date.parse(at)), ...timed.keys()];
  const [first, last] = [Math.min(...times), Math.max(...times)];
  const heightOf = (mark: number): number => 10 + LINE_HEIGHT * mark;
  const [left, right, top, bottom] = [44, WIDTH - 40, heightOf(timed.size), HEIGHT - 26];
  const x = (time: number): number => Math.round(left + ((right - left) * (time - first)) / (last - first));
  const y = (chance: number): number => Math.round(bottom - (bottom - top) * chance);
  const lines = rows[rows.length - 1].areas.map(({ area, surgeChance }) => ({
    label: `${area}: ${surgeChance === 1 ? 'reached' : chanceInWords(surgeChance)}`,
    points: rows.flatMap(({ at, areas }) =>
      areas.flatMap((row) => (row.area === area ? [[x(Date.parse(at)), y(row.surgeChance)]] : [])),
    ),
  }));
  const marks = [...timed].map(([time, areas], place) => {
    const [height, isRight] = [heightOf(place), x(time) > WIDTH / 2];
    const names = areas.map(({ area }) => area);
    return markup`<path d="M${x(time)} ${height - 8}V${y(0)}" stroke="#52606d" stroke-dasharray="4 3"/><text x="${x(time) + (isRight ? -4 : 4)}" y="${height + 4}" text-anchor="${isRight ? 'end' : 'start'}">Decide ${listed(names, 4)} by ${shortLabel(time, timeZone)}</text>`;
  });
  const axes = markup`${[0, 0.25, 0.5, 0.75, 1].map((chance) => gridLine(left, right, y(chance), percent(chance, 0)))}
${[first, (first + last) / 2, last].map((time) => markup`<text x="${x(time)}" y="${HEIGHT - 8}" text-anchor="middle">${shortLabel(time, timeZone)}</text>`)}\n${marks}`;
  return markup`<figure id="chances"><figcaption><h3>The chance of surge, advisory by advisory</h3><p>That the Hurricane Center's figure reaches each area's trigger. This is Stormcall's estimate, and not the Center's.</p></figcaption>
${plot('The chance of surge', axes, lines)}</figure>`;
}
