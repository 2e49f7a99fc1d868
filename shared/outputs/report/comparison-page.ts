import { markup } from '../../base/markup.js';
import type { Comparison } from '../../planning/comparison/comparison.js';
import { comparisonNotes, comparisonNotices, overloadRows, sideBySide } from '../phrases/comparison.js';
import { bullets, section, table } from './blocks.js';
import { cumulative, lineChart, timesOf } from './chart.js';
import { page } from './page.js';
import { laterNotices, noticeList } from './sections/notices.js';

const OVERLOADS_SHOWN = 10;

export function comparisonHtml(comparison: Comparison): string {
  const { name, plans } = comparison;
  const [{ plan: first }] = plans;
  const times = timesOf(first);
  const [header, ...rows] = sideBySide(comparison);
  const series = plans.map(({ label, plan }) => ({
    label,
    values: cumulative(plan.periods.map(({ evacuated }) => evacuated.car + evacuated.transit)),
    dashed: plan.method === 'all-warnings',
  }));
  const overloads = plans.map((compared) => {
    const [own, ...risks] = overloadRows(compared, OVERLOADS_SHOWN);
    return markup`<div><h3>${compared.label}</h3>${risks.length > 0 ? table(compared.label, own, risks, 1) : markup`<p>Nothing overloaded in any trial.</p>`}</div>`;
  });

  const body = markup`<header><div><h1>${name}</h1><p>${plans.length} plans side by side</p></div></header>
<main>${[
    noticeList(comparisonNotices(comparison)),
    section(
      'plans',
      'The plans',
      table('The plans side by side', ['Figure', ...header.slice(1)], rows, 1),
      markup`<div class="pair">${lineChart('People who set out', 'Dashed: every source everywhere.', times, series)}<div><h3>How to read this</h3>${bullets(comparisonNotes(comparison))}</div></div>`,
    ),
    section('overloads', 'What overloads under stress', markup`<div class="pair">${overloads}</div>`),
    laterNotices(comparisonNotices(comparison)),
    section('assumptions', "What the paper's plan assumes", bullets(first.assumptions)),
  ]}</main>`;
  return page(`${name}: plans compared`, body);
}
