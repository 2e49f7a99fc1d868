import { type Markup, markup } from '../../../base/markup.js';
import { areasInWords, percent, whole } from '../../../base/wording.js';
import { shortLabel, table } from '../blocks.js';
import type { Figures, ReportData } from '../data.js';
import { RESULTS } from '../trial/command.js';
import type { Trial } from '../trial/trial.js';

const NONE = '–';

export function verdictInWords({ published }: ReportData, { figures }: Trial): string {
  const gain = Math.round(figures.safe) - Math.round(published.safe);
  return gain === 0
    ? 'Trial: as many are safe as in the plan.'
    : `Trial: ${whole(Math.abs(gain))} ${gain > 0 ? 'more' : 'fewer'} safe than in the plan.`;
}

export function trialCard(
  { published, expected, areas, timeZone }: ReportData,
  { figures, recipe, doubts }: Trial,
): Markup {
  const figure = (value?: number): string => (value === undefined ? NONE : whole(value));
  const rows: [string, (own: Figures) => string][] = [
    [published.safeByArea ? 'Safe, of the region' : 'Safe', ({ safe }) => whole(safe)],
    ...(figures.safeByArea ?? []).map((_, area): (typeof rows)[number] => [
      `of ${areasInWords([areas[area].name])}`,
      ({ safeByArea }) => figure(safeByArea?.[area]),
    ]),
    ['Set out', ({ setOut }) => whole(setOut)],
    ['In cars at the deadline', ({ late }) => figure(late)],
    ['99% of cars arrive', ({ cleared: [, { time }] }) => (time ? shortLabel(time, timeZone) : 'never')],
    ['Hours on the road', ({ personHours }) => figure(personHours)],
  ];
  const columns: [string, Figures][] = [
    ['Plan', published],
    ['Trial', figures],
  ];
  if (expected && recipe.field !== 'safe') columns.splice(1, 0, [`Plan at ${percent(expected.turnout, 0)}`, expected]);
  const update = recipe.files.find(({ name }) => name.endsWith('.update.json'));
  const { queue } = figures;
  const files = recipe.files.map(
    ({ name, text }, at) =>
      markup`${at > 0 && ' and '}<a download="${name}" href="data:application/octet-stream,${encodeURIComponent(text)}">${name}</a>`,
  );
  const cells = rows.map(([label, cell]) => [label, ...columns.map(([, own]) => cell(own))]);
  return markup`${table('The trial beside the plan', ['Figure', ...columns.map(([name]) => name)], cells, 1)}
<p class="quiet">${queue && `The trial's worst queue is on ${queue.street}, for ${queue.hours.toFixed(1)} h. `}</p>
${doubts.length > 0 && markup`<p class="notice warning"><b>Approximate</b> ${doubts.join(' ')}</p>`}
<div class="at-desk">${update && markup`<p><button type="button" class="primary" data-apply="${update.text}">Apply this road change</button></p>`}<p class="quiet">Only a change to a road can be applied. An order counts once you record it.</p></div>
<div id="recipe"><h3>To make it real</h3>
<p>In the scenario's folder, ${files.length > 0 && markup`save ${files}, and `}run:</p>
<pre id="command" tabindex="0" role="region" aria-label="The command">${recipe.command}</pre>
<p class="quiet">${recipe.command.includes(` --previous ${RESULTS} `) && `${RESULTS} is this plan's folder. `}Its plan.json has the figure as <code>${recipe.field}</code>.${update && ' Every later plan reads the update too, until you remove it.'}</p></div>`;
}
