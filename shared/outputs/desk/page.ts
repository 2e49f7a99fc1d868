// The desk's frame and its forms. Its script fills them from the server's state.

import { deskScript, deskStyle } from '#report-assets';
import { type Content, type Markup, markup } from '../../base/markup.js';
import { counted } from '../../base/wording.js';
import { byExposure, orderableAreas } from '../../model/scenario/areas.js';
import type { Scenario } from '../../model/scenario/scenario.js';
import { bullets, card } from '../report/blocks.js';
import { servedPage } from '../report/page.js';
import { asking } from './buttons.js';

const SIGNATURE = markup`<div class="fields signature"><label>Your name<input name="by" maxlength="100"></label><label>A note, such as why<input name="note" maxlength="2000"></label></div>`;

function dialog(id: string, title: string, verb: string, ...body: Content[]): Markup {
  return markup`<dialog id="${id}" aria-labelledby="${id}-title"><form autocomplete="off"><h2 id="${id}-title">${title}</h2>${body}${SIGNATURE}
<p class="refusal" role="alert"></p><p><button class="primary">${verb}</button> <button type="button" data-close>Cancel</button></p></form></dialog>`;
}

function choices(type: string, name: string, legend: string, labels: readonly (readonly [string, string])[]): Markup {
  const inputs = labels.map(
    ([value, label], at) =>
      markup`<label><input type="${type}" name="${name}" value="${value}"${type === 'radio' && at === 0 && markup` checked`}> ${label}</label>`,
  );
  return markup`<fieldset><legend>${legend}</legend>${inputs}</fieldset>`;
}

function orderDialogs({ settings, zones }: Scenario): Markup[] {
  const names = byExposure(settings, orderableAreas(zones)).map((area) => [area, area] as const);
  const areas = choices('checkbox', 'areas', 'Areas', names);
  return [
    dialog(
      'record',
      'Record what was announced or decided',
      'Record it',
      markup`<p>Enter an order only once the public has been told. This sends nothing to anybody.</p>`,
      choices('radio', 'kind', 'What', [
        ['mandatory', 'Mandatory evacuation'],
        ['voluntary', 'Voluntary evacuation'],
        ['declined', 'We have decided not to, for now'],
        ['lifted', 'Order lifted'],
      ]),
      areas,
      markup`<div class="fields"><label>Announced at, if not just now<input type="datetime-local" name="at"></label><label>In effect from, if later<input type="datetime-local" name="effective"></label></div><p class="quiet">Times are ${settings.timeZone}.</p><input type="hidden" name="corrects">`,
    ),
    dialog(
      'surge',
      'Type a surge',
      'Set the surge',
      markup`<div class="fields"><label>Peak surge above ground, in feet<input type="number" name="feet" min="0" max="50" step="any"></label></div>
<p>For this storm it takes the place of every advisory's figure, until you take it back. You are warned if a later advisory gives more. Leave it empty to go by the advisories again.</p>`,
    ),
    dialog(
      'name',
      'Name areas that must go',
      'Plan their orders',
      areas,
      markup`<p>They get an order in the plan, whatever the surge.</p>`,
    ),
  ];
}

const ADVISORY = dialog(
  'advisory',
  'Add an advisory',
  'Add it',
  markup`<p>The National Hurricane Center's forecast/advisory gives the winds, and its Public Advisory the surge. Add both. You can also drop the files anywhere above the briefing.</p>
<div class="fields"><label class="across">Files: text, a saved web page or the RSS feed<input type="file" name="files" multiple></label><label class="across">Or paste the text<textarea name="text" rows="6"></textarea></label></div>`,
);

const LAYER = dialog(
  'layer',
  'Add counts, closures or shelters',
  'Read it',
  choices('radio', 'kind', 'What the file holds', [
    ['closures', 'Road closures'],
    ['counts', 'Traffic counts'],
    ['shelters', 'Open shelters'],
  ]),
  markup`<div class="fields"><label class="across">The agency's table or layer<input type="file" name="files" multiple required></label></div><p>You see what was read before it enters the plan.</p>`,
);

const ROAD = dialog(
  'road',
  'Close, reverse or open a road',
  'Apply it',
  markup`<div id="road-map" role="application" aria-label="Map. Click a road, or choose it below."></div><p class="quiet">Click a road. Red is closed, one way or both, and dark blue has other lanes than usual. Tan is the zones. The water is estimated from their outlines.</p>
<div class="fields"><label>Road<select name="road" required></select></label><label>Stretch<select name="stretch"></select></label></div>`,
  choices('radio', 'how', 'From now on', [
    ['close', 'Closed both ways'],
    ['forward', 'All lanes one way'],
    ['backward', 'All lanes the other way'],
    ['open', 'Open as usual'],
  ]),
);

export function deskPage(scenario: Scenario, where: string, isReadOnly: boolean): string {
  const { name, timeZone, method } = scenario.settings;
  const byOrders = method === 'orders';
  const tools = {
    ...(byOrders && { record: 'Record an order' }),
    advisory: 'Add an advisory',
    ...(byOrders && { surge: 'Type a surge', name: 'Name areas' }),
    layer: 'Add a file',
    road: 'Close or reverse a road',
  };
  const body = markup`<header><div><h1>${name}</h1><p>${isReadOnly ? markup`<span id="read-only">For viewing only</span>` : 'The desk'} · ${timeZone} time</p></div>
<div id="tools" role="group" aria-label="Actions">${Object.entries(tools).map(([id, label]) => markup`<button type="button" data-open="${id}">${label}</button>`)}</div></header>
<main><noscript><p>The desk needs JavaScript.</p></noscript>
<p id="freshness"><b id="verdict" role="status">Asking for the plan.</b> <span id="ages"></span></p><p id="receipt" role="status"></p>
<div id="warnings" role="alert"></div><div id="drafts"></div><div id="first-screen"></div><div id="public"></div>
${card('history', 'Log', markup`<div id="log"></div>`)}<div id="files"></div><p class="quiet">The scenario is ${where}.</p>
<iframe id="briefing" title="The rest of the briefing" hidden></iframe></main>
${byOrders && orderDialogs(scenario)}${ADVISORY}${LAYER}${ROAD}${dialog('confirm', 'Are you sure?', 'Yes, do it', markup`<p id="question"></p>`)}`;
  return servedPage(`${name}: the desk`, body, deskScript, deskStyle);
}

export function draftCard(draft: { id: string; source: string; lines: string[]; unsure: string[] }): Markup {
  const { id, source, lines, unsure } = draft;
  return markup`<section class="card draft"><h2>Drafted closures from ${source}, not yet in the plan</h2>
${bullets(lines.length > 0 ? lines : ['Every road that it had closed is open again.'])}${unsure.length > 0 && markup`<p>Unsure, and left out:</p>${bullets(unsure)}`}
${asking(`Accept the closures from ${source}`, 'Put these closures into the plan?', { do: 'accept', id })}</section>`;
}

const HANDED_ON = {
  'report.html': 'The briefing',
  'draft-order.txt': 'A draft of the order',
  'draft-lifting.txt': 'A draft of the lifting',
  'situation-report.txt': 'For the situation report',
  'gis/areas.geojson': 'The areas, for GIS',
  'alerts.csv': 'The list of alert drafts',
  'storm-record.html': 'The record of the storm',
  'storm-record.csv': 'The record, as a table',
};

export function fileLinks(files: readonly string[]): Markup {
  const link = (file: string, label: string): Markup =>
    markup`<a href="results/${file}" ${file === 'storm-record.html' ? markup`target="_blank"` : 'download'}>${label}</a> `;
  const alerts = files.filter((file) => file.startsWith('alerts/'));
  return markup`${Object.entries(HANDED_ON).map(([file, label]) => files.includes(file) && link(file, label))}${alerts.length > 0 && markup`<details><summary>${counted(alerts.length, 'alert draft')}, in CAP</summary>${alerts.map((file) => link(file, file.slice('alerts/'.length)))}</details>`}`;
}
