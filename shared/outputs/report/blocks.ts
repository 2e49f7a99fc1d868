import { localLabel } from '../../base/clock.js';
import { type Content, type Markup, markup } from '../../base/markup.js';

export function section(id: string, title: string, ...body: Content[]): Markup {
  return markup`<section id="${id}"><h2>${title}</h2>${body}</section>\n`;
}

export function card(id: string, title: string, ...body: Content[]): Markup {
  return markup`<section class="card" id="${id}"><h2>${title}</h2>${body}</section>`;
}

export function fact(figure: string, text: string): Markup {
  return markup`<div><dt>${figure}</dt><dd>${text}</dd></div>`;
}

export function bullets(lines: readonly Content[]): Markup | false {
  return lines.length > 0 && markup`<ul>${lines.map((line) => markup`<li>${line}</li>`)}</ul>`;
}

/** Columns from `firstFigure` on are set flush right. A table that is too wide scrolls, by keyboard too. */
export function table(
  label: string,
  header: readonly Content[],
  rows: readonly (readonly Content[])[],
  firstFigure = header.length,
): Markup {
  const kind = (at: number): Markup | false => at >= firstFigure && markup` class="figure"`;
  const body = rows.map(
    ([first, ...rest]) =>
      markup`<tr><th scope="row">${first}</th>${rest.map((cell, at) => markup`<td${kind(at + 1)}>${cell}</td>`)}</tr>`,
  );
  return markup`<div class="scroll" tabindex="0" role="region" aria-label="${label}"><table><thead><tr>${header.map((cell, at) => markup`<th scope="col"${kind(at)}>${cell}</th>`)}</tr></thead><tbody>${body}</tbody></table></div>`;
}

/** "Sat 14 Sep 06:00" as a narrow column heading. */
export function timeHeading(label: string): Markup {
  return markup`${label.slice(0, 3)}<br>${label.slice(-5)}`;
}

/** "Sat 14 Sep 06:00" as "Sat 06:00". */
export function shortTime(label: string): string {
  return `${label.slice(0, 3)} ${label.slice(-5)}`;
}

export function shortLabel(time: number | string, timeZone: string): string {
  return shortTime(localLabel(time, timeZone));
}

/** Amounts over time as a filled curve that stretches to its box, which is `span` steps wide and `highest` tall. */
export function curve(values: readonly number[], span: number, highest: number, kind: string): Markup {
  const points = values.map((value, at) => `${at},${Math.round(100 - (96 * value) / Math.max(1, highest))}`);
  return markup`<svg class="curve ${kind}" viewBox="0 0 ${span} 100" preserveAspectRatio="none" aria-hidden="true"><polyline points="0,100 ${points.join(' ')} ${values.length - 1},100"/></svg>`;
}
