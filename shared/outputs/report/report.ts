import { worker } from '#report-assets';
import { markup } from '../../base/markup.js';
import type { ScenarioData } from '../../model/scenario/scenario.js';
import { bullets, section } from './blocks.js';
import { buildReportData, type Findings } from './build-data.js';
import { timesOf } from './chart.js';
import { page } from './page.js';
import { areaSection, roadSection, stormSection } from './sections/answers.js';
import { busSection } from './sections/buses.js';
import { countsSection } from './sections/counts.js';
import { mapSection, scheduleSection } from './sections/explore.js';
import { firstScreen } from './sections/first-screen.js';
import { handOnSection } from './sections/hand-on.js';
import { bottleneckSection, shelterSection } from './sections/limits.js';
import { laterNotices } from './sections/notices.js';
import { progressSection, warningMapSection } from './sections/progress.js';
import { timeline } from './sections/timeline.js';
import { MOST_LINKS_TRIED, whatIfPanel } from './sections/what-if.js';
import { packKit } from './trial/kit.js';

export function reportHtml(given: ScenarioData, findings: Findings): string {
  const { plan, buses, kit } = findings;
  const data = buildReportData(given, findings);
  const times = timesOf(plan);
  const isByZone = !plan.answers;
  const isQuiet = plan.answers?.areas.length === 0;
  const canTry = !isQuiet && given.network.links.id.length <= MOST_LINKS_TRIED;
  const links = {
    map: isQuiet ? 'Map' : 'Map and what if',
    ...(!isByZone && { areas: 'Areas' }),
    ...(!isQuiet && { roads: 'Roads' }),
    ...(!isByZone && { 'hand-on': 'To hand on' }),
    ...(plan.storm && { storm: 'Storm' }),
    ...(!isQuiet && { schedule: 'Schedule' }),
    ...(isByZone && { bottlenecks: 'Bottlenecks' }),
    ...(buses && !isQuiet && { buses: 'Buses' }),
    ...(!isQuiet && { shelters: 'Arrivals' }),
    assumptions: 'Assumptions',
  };
  const body = markup`<header>
<div><h1>${plan.name}</h1><p>Evacuation briefing · ${isByZone && `${times[0]} to ${times.at(-1)}, `}${plan.timeZone} time${isByZone && ` · ${plan.method} method, ${plan.routing} routes`}</p></div>
<nav aria-label="Sections">${Object.entries(links).map(([id, label]) => markup`<a href="#${id}">${label}</a>`)}</nav>
</header>
<main>${[
    markup`<div id="first-screen">${firstScreen(plan, data)}</div>`,
    !isQuiet && timeline(plan, data),
    countsSection(plan),
    mapSection(data, given.scenario.geographic, !isQuiet && whatIfPanel(plan, data, canTry ? kit : undefined)),
    areaSection(plan),
    !isQuiet && roadSection(plan),
    !isByZone && handOnSection(plan, given.scenario.settings.alerts),
    markup`<div class="appendix">${[
      stormSection(plan),
      !isQuiet && scheduleSection(isByZone),
      isByZone && warningMapSection(),
      isByZone && progressSection(plan, times),
      isByZone && bottleneckSection(plan),
      buses && !isQuiet && busSection(buses, times),
      !isQuiet && shelterSection(plan, data, buses),
    ]}</div>`,
    laterNotices(plan),
    section('assumptions', 'What this plan assumes', bullets(plan.assumptions)),
    markup`<p class="screen"><button type="button" id="print-brief">Print the brief</button> <button type="button" id="print-all">Print everything</button></p>`,
  ]}</main>`;
  return page(`${plan.name}: evacuation plan`, body, { data, ...(canTry && { kit: packKit(kit), worker }) });
}
