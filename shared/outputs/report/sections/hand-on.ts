import { type Markup, markup } from '../../../base/markup.js';
import type { Plan } from '../../../model/plan/plan.js';
import type { AlertSettings } from '../../../model/settings/alerts.js';
import { handoutsOf } from '../../exports/handouts.js';

export function handOnSection(plan: Plan, settings: AlertSettings): Markup {
  const parts = handoutsOf(plan, settings).map(
    ({ file, title, text }) =>
      markup`<details><summary>${title} (${file})</summary><pre tabindex="0" role="region" aria-label="${title}">${text}</pre></details>`,
  );
  return markup`<section id="hand-on" class="screen"><h2>To hand on</h2>${parts}</section>`;
}
