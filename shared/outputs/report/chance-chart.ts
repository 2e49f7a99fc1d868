import { groupBy } from '../../base/arrays.js';
import { localLabel } from '../../base/clock.js';
import { type Markup, markup } from '../../base/markup.js';
import { listed, percent } from '../../base/wording.js';
import type { AreaDecision, ChanceRow } from '../../model/plan/orders.js';
import { chanceInWords } from '../phrases/storm.js';
import { shortTime } from './blocks.js';
import { SERIES_COLOURS } from './colours.js';

const [WIDTH, HEIGHT, LEFT, RIGHT, TOP, BOTTOM] = [440, 250, 44, 40, 10, 26];
const LINE_HEIGHT = 15;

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
  const top = TOP + LINE_HEIGHT * timed.size;
  const x = (time: number): number => Math.round(LEFT + ((WIDTH - LEFT - RIGHT) * (time - first)) / (last - first));
  const y = (chance: number): number => Math.round(HEIGHT - BOTTOM - (HEIGHT - BOTTOM - top) * chance);
  const when = (time: number): string => shortTime(localLabel(time, timeZone));
  const lines = rows[rows.length - 1].areas.map(({ area, surgeChance }, place) => ({
    label: `${area}: ${surgeChance === 1 ? 'reached' : chanceInWords(surgeChance)}`,
    stroke: markup`fill="none" stroke="${SERIES_COLOURS[place % SERIES_COLOURS.length]}" stroke-width="2.5"`,
    points: rows.flatMap(({ at, areas }) =>
      areas.flatMap((row) => (row.area === area ? `${x(Date.parse(at))},${y(row.surgeChance)}` : [])),
    ),
  }));
  const marks = [...timed].map(([time, areas], place) => {
    const [height, isRight] = [TOP + LINE_HEIGHT * place, x(time) > WIDTH / 2];
    return markup`<path d="M${x(time)} ${height - 8}V${y(0)}" stroke="#52606d" stroke-dasharray="4 3"/><text x="${x(time) + (isRight ? -4 : 4)}" y="${height + 4}" text-anchor="${isRight ? 'end' : 'start'}">Decide ${listed(
      areas.map(({ area }) => area),
      4,
    )} by ${when(time)}</text>`;
  });
  return markup`<figure id="chances"><figcaption><h3>The chance of surge, advisory by advisory</h3><p>That the Hurricane Center's figure reaches each area's trigger. This is Stormcall's estimate, and not the Center's.</p></figcaption>
<svg class="chart" viewBox="0 0 ${WIDTH} ${HEIGHT}" role="img" aria-label="The chance of surge. ${lines.map(({ label }) => `${label}. `)}">
${[0, 0.25, 0.5, 0.75, 1].map((chance) => markup`<path d="M${LEFT} ${y(chance)}H${WIDTH - RIGHT}" stroke="#dde2e7"/><text x="${LEFT - 6}" y="${y(chance) + 4}" text-anchor="end">${percent(chance, 0)}</text>`)}
${[first, (first + last) / 2, last].map((time) => markup`<text x="${x(time)}" y="${HEIGHT - 8}" text-anchor="middle">${when(time)}</text>`)}
${marks}${lines.map(({ stroke, points }) => markup`<polyline ${stroke} points="${points.join(' ')}"/>`)}
</svg>
<ul class="legend">${lines.map(({ stroke, label }) => markup`<li><svg width="24" height="8" aria-hidden="true"><path d="M0 4H24" ${stroke}/></svg>${label}</li>`)}</ul></figure>`;
}
