// The frames that the page's script fills.

import { type Markup, markup } from '../../../base/markup.js';
import { EVACUEE_TYPES, TYPE_LABELS } from '../../../model/scenario/scenario.js';
import { SOURCE_NAMES } from '../../../model/scenario/warnings.js';
import { section } from '../blocks.js';
import { legend, PICKUP, TRAFFIC_SWATCHES, WATER } from '../colours.js';
import type { ReportData } from '../data.js';

export function mapSection(
  { orders, storm, playback, pickups, shore, shelters }: ReportData,
  isGeographic: boolean,
  whatIf: Markup | false,
): Markup {
  const colourings = [
    ...(orders?.length === 0 ? [] : [['remaining', 'People at home']]),
    ...(orders ? [['status', 'Status']] : []),
    ...(orders ? [] : EVACUEE_TYPES.map((type) => [type, `Warning: ${TYPE_LABELS[type].toLowerCase()}`])),
    ...(storm ? [['chance', 'Chance of winds']] : []),
  ];
  const signs = [
    shelters.some(({ places }) => places !== null) && markup`<li><i class="gauge"></i>Shelter, as it fills</li>`,
    shelters.some(({ places }) => places === null) && markup`<li><i class="exit"></i>Exit</li>`,
    markup`<li><i class="closed"></i>Closed or reversed</li>`,
  ];
  return markup`<section id="map" aria-label="The road test on a map">
<noscript><p>The maps, the trials and the schedule need JavaScript. schedule.csv has the same schedule.</p></noscript>
<div class="explorer${!whatIf && ' still'}"><div class="card stage">
<div class="player screen"><button type="button" id="play" class="primary">Play</button>
<div class="moment"><b id="moment"></b><span id="moment-figures"></span></div>
<fieldset id="showing" hidden><legend class="unseen">Show on the map</legend><label><input type="radio" name="showing" value="published"> Published</label><label><input type="radio" name="showing" value="trial"> Trial</label></fieldset></div>
<div class="scrubber screen"><div id="curves"></div><input id="frame" type="range" aria-label="Time" min="0" max="${playback.underWay.length - 1}"></div>
<div id="map-view" class="screen" role="application" aria-label="Map. Arrow keys move it, and plus and minus zoom."><b id="trial-mark" hidden>Trial, not the plan</b></div>
<figure class="paper"><figcaption><h2 id="still-title"></h2></figcaption><canvas id="still-map" role="img" aria-labelledby="still-title"></canvas></figure>
<div class="legends">${legend(TRAFFIC_SWATCHES, 'line')}<div id="zone-legend" class="screen"></div><div id="still-legend" class="paper"></div><ul class="legend">${signs}</ul>${shore >= 0 && legend([WATER])}${pickups.length > 0 && markup`<div class="screen">${legend([PICKUP], 'dot')}</div>`}</div>
<div class="controls screen">
<label>Zoom to<select id="extent"><option value="region">The whole region</option><option value="homes">The zones</option>${storm && markup`<option value="withStorm">The storm</option>`}</select></label>
<label>Colour zones by<select id="colouring">${colourings.map(([value, label]) => markup`<option value="${value}">${label}</option>`)}</select></label>
<label>Zone<select id="zone-choice"></select></label>
${isGeographic && markup`<label class="tick"><input type="checkbox" id="base-map"> Base map (online)</label>`}
</div>
<div id="zone" class="screen"></div></div>
${whatIf}</div></section>`;
}

export function scheduleSection(isByZone: boolean): Markup {
  const names = isByZone ? SOURCE_NAMES : ['voluntary evacuation', 'mandatory evacuation'];
  const key = names.map((name, at) => markup`${at > 0 && ', '}<b>${name[0].toUpperCase()}</b> ${name}`);
  return section(
    'schedule',
    'Schedule',
    markup`<div class="controls"><label class="wide">Search by zone, shelter or street<input id="search" type="search" autocomplete="off"></label></div>
<p class="quiet">${key}. <span id="schedule-count" aria-live="polite"></span> <button id="show-all" type="button" hidden>Show all</button></p>
<div id="schedule-table"></div>`,
  );
}
