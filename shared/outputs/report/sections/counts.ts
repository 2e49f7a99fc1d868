import { localLabel } from '../../../base/clock.js';
import { type Markup, markup } from '../../../base/markup.js';
import { counted, listed, percent } from '../../../base/wording.js';
import type { Plan } from '../../../model/plan/plan.js';
import { observedInWords } from '../../phrases/observed.js';
import { section } from '../blocks.js';
import { lineChart, timesOf } from '../chart.js';

export function countsSection(plan: Plan): Markup | false {
  const { observed, timeZone } = plan;
  if (!observed) return false;
  const { counters, periods: rows, at, standing } = observed;
  const times = timesOf(plan);
  const now = localLabel(at, timeZone);
  const vehicles = rows.flatMap((row) => row.vehicles ?? []);
  const used = counters.map(
    ({ name, share, hours }) => `${name} (${percent(share, 0)} of the leavers, ${counted(hours, 'hour')})`,
  );
  const charts = [
    counters.length > 0 &&
      lineChart(
        'Vehicles at the counters',
        `In all, with ordinary traffic: ${listed(used)}.`,
        [...times.slice(0, vehicles.length), now],
        [
          { label: 'Counted', values: vehicles.map((own) => own.counted) },
          { label: 'At the assumed rates', values: vehicles.map((own) => own.planned), dashed: true },
        ],
      ),
    standing !== 'unknown' &&
      lineChart(
        'People who have left by car',
        `After ${now} it is a forecast. The range should hold the truth four times in five.`,
        times,
        [
          { label: 'By the counts', values: rows.map(({ gone }) => gone) },
          { label: 'At the assumed rates', values: rows.map(({ planned }) => planned), dashed: true },
          { label: 'Low', values: rows.map(({ low }) => low), colour: 2, dashed: true },
          { label: 'High', values: rows.map(({ high }) => high), colour: 2, dashed: true },
        ],
      ),
  ];
  return section(
    'counts',
    'The traffic counts',
    markup`<p>${observedInWords(plan)}</p><div class="pair">${charts}</div>`,
  );
}
