import { range, sumOf } from '../../../base/arrays.js';
import { type Markup, markup } from '../../../base/markup.js';
import type { Plan } from '../../../model/plan/plan.js';
import { warningLookup } from '../../../model/plan/warning-lookup.js';
import { EVACUEE_TYPES, TYPE_LABELS } from '../../../model/scenario/scenario.js';
import * as phrases from '../../phrases/plan.js';
import { bullets, section } from '../blocks.js';
import { cumulative, lineChart, type Series } from '../chart.js';
import { legend, WARNING_SWATCHES } from '../colours.js';

const THIRDS = ['Near', 'Middle', 'Far'];

export function warningMapSection(): Markup {
  const maps = EVACUEE_TYPES.map(
    (type) => markup`<div id="warning-maps-${type}" class="whole"><h3>${TYPE_LABELS[type]}</h3></div>`,
  );
  return section('warning-maps', 'Warnings, period by period', legend(WARNING_SWATCHES), maps);
}

function byDistance(plan: Plan): Series[] {
  const find = warningLookup(plan);
  const drivers = new Map(plan.zones.map(({ zone, population }) => [zone, population.car]));
  const trips = plan.assignments.filter(({ zone }) => drivers.get(zone)).sort((a, b) => a.minutes - b.minutes);
  return range(3).flatMap((third): Series[] => {
    const own = trips.slice(Math.round((third * trips.length) / 3), Math.round(((third + 1) * trips.length) / 3));
    if (own.length === 0) return [];
    const people = sumOf(own, ({ zone }) => drivers.get(zone) as number);
    const shares = plan.periods.map(
      ({ period }) => (100 * sumOf(own, ({ zone }) => find(zone, 'car', period)?.evacuees ?? 0)) / people,
    );
    const label = `${THIRDS[third]}, to ${Math.ceil(own[own.length - 1].minutes)} min`;
    return [{ label, values: cumulative(shares), dashed: third === 1 }];
  });
}

export function progressSection(plan: Plan, times: readonly string[]): Markup {
  const byKind = EVACUEE_TYPES.flatMap((type, colour): Series[] => {
    if (plan.totals[type].population === 0) return [];
    const planned = cumulative(plan.periods.map(({ evacuated }) => evacuated[type]));
    const allWarned = cumulative(plan.allWarnings.evacuated.map((own) => own[type]));
    return [
      { label: TYPE_LABELS[type], colour, values: planned },
      { label: 'under all warnings', colour, dashed: true, values: allWarned },
    ];
  });
  const distances = byDistance(plan);
  return section(
    'progress',
    'Progress',
    bullets([
      phrases.gapInWords(plan),
      ...plan.clearance.map((row) => phrases.clearanceInWords(row, plan.timeZone)),
      ...plan.policyCosts.map(phrases.policyCostInWords),
    ]),
    markup`<div class="pair">${[
      lineChart(
        'People who set out',
        'Dashed: every source everywhere, as if no road or bus could fill.',
        times,
        byKind,
      ),
      distances.length > 0 &&
        lineChart(
          'Near, middle and far zones',
          'Drivers who set out, by thirds of the zones in order of their trip.',
          times,
          distances,
          '%',
        ),
    ]}</div>`,
  );
}
