import { sum } from '../../../base/arrays.js';
import { type Markup, markup } from '../../../base/markup.js';
import { counted, whole } from '../../../base/wording.js';
import type { BusReport } from '../../../model/plan/bus-plan.js';
import type { Plan } from '../../../model/plan/plan.js';
import * as phrases from '../../phrases/plan.js';
import { fixesThatMatter, matters } from '../advice.js';
import { bullets, section, table, timeHeading } from '../blocks.js';
import { LOAD_SWATCHES, legend } from '../colours.js';
import type { ReportData } from '../data.js';

const SHOWN = 8;

export function bottleneckSection(plan: Plan): Markup {
  const { allWarnings, overloads } = plan;
  const bottlenecks = plan.bottlenecks.filter(({ peopleHeld }) => matters(plan, peopleHeld));
  const held = bottlenecks
    .slice(0, SHOWN)
    .map((row) => [row.name, phrases.bottleneckScope(row), whole(row.peopleHeld)]);
  const fixes = fixesThatMatter(plan);
  const worst = phrases.worstOff(plan, SHOWN).map((zone) => [zone.name, ...phrases.leftCells(zone)]);
  const advice = phrases.routingAdvice({ ...plan, bottlenecks });
  const overloaded = new Set(overloads.flatMap(({ link }) => link ?? [])).size;
  const congestion = (id: string, title: string, links: number): Markup =>
    markup`<figure><figcaption><h3>${title}</h3><p>Each road at its busiest. ${counted(links, 'link')} overloaded.</p></figcaption><canvas id="${id}" role="img" aria-label="${title}"></canvas></figure>`;
  return section(
    'bottlenecks',
    'Bottlenecks',
    markup`<div class="pair"><div><h3>What holds people back</h3>${
      bottlenecks.length === 0
        ? markup`<p>No full road or bus keeps ${plan.bottlenecks.length > 0 ? 'more than a few' : 'anybody'} at home.</p>`
        : table('Bottlenecks', ['Road or buses', 'Where and when', 'People'], held, 2)
    }${bottlenecks.length > SHOWN && markup`<p class="quiet">plan.json lists ${bottlenecks.length - SHOWN} more.</p>`}${fixes.length > 0 && markup`<h3>What to fix first</h3>${bullets(fixes.map(phrases.fixInWords))}`}${advice && markup`<p>${advice}</p>`}</div>
<div><h3>Zones left worst off</h3>${
      worst.length === 0
        ? markup`<p>Nobody is left.</p>`
        : table('Zones left worst off', ['Zone', 'Left', 'Of'], worst, 1)
    }</div></div>
<div class="whole"><div class="pair">${congestion('congestion-allWarnings', 'Roads under all warnings', allWarnings.overloadedLinks)}${congestion('congestion-planned', 'Roads under this plan', overloaded)}</div>${legend(LOAD_SWATCHES, 'line')}</div>`,
  );
}

export function shelterSection(plan: Plan, { shelters, periods, playback }: ReportData, buses?: BusReport): Markup {
  const against = (people: number, places: number | null): Markup | string => {
    const text = places === null ? whole(people) : `${whole(people)} of ${whole(places)}`;
    return people > (places ?? Infinity) + 0.5 ? markup`<b class="over">${text}, over</b>` : text;
  };
  const rows = shelters.map(({ name, places, closed }, at) => {
    const [came, riders] = [playback.sheltered[at], buses?.shelters[at]];
    const by = (instant: number): number =>
      came[Math.round((instant - periods[0].start) / 1000 / playback.stepSeconds)];
    return [
      `${name}${closed ? ' (closed)' : places === null ? ' (exit)' : ''}`,
      against(came[came.length - 1], places),
      ...(riders ? [against(sum(riders.arrivals), riders.transitCapacity)] : []),
      ...periods.map(({ start, end }, period) => whole(by(end) - by(start) + (riders?.arrivals[period] ?? 0))),
    ];
  });
  return section(
    'shelters',
    `Arrivals at the shelters${shelters.some(({ places }) => places === null) ? ' and exits' : ''}`,
    markup`<p class="quiet">People who take a place in the road test, against the places there are, and then by the period of their arrival.${!buses && plan.totals.transit.population > 0 && ' Bus riders are not counted, because the scenario has no stops.'}</p>`,
    table(
      'Arrivals, by place',
      ['Place', 'By car', ...(buses ? ['By bus'] : []), ...periods.map(({ label }) => timeHeading(label))],
      rows,
      1,
    ),
  );
}
