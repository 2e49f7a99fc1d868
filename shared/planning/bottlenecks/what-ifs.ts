// Each what-if is a small patch on the run, planned again and set against the unpatched run planned the same way.

import { isDeepStrictEqual } from 'node:util';
import { sum, sumOf } from '../../base/arrays.js';
import type { PolicyCost } from '../../model/plan/plan.js';
import type { StormOutlook } from '../../model/plan/storm-outlook.js';
import { EVACUEE_TYPES } from '../../model/scenario/scenario.js';
import type { Method } from '../../model/settings/choices.js';
import type { Policies } from '../../model/settings/manifest.js';
import type { Update } from '../../model/updates/update.js';
import type { FinishedRun } from '../periods/finished-run.js';
import { planToEnd } from '../periods/plan-period.js';
import { type RoutedRegion, withSettings } from '../progress/region.js';
import type { Solver } from '../solver/solver.js';

const DELAY_HOURS = [3, 6, 12];

export class WhatIfs {
  private readonly baselines = new Map<Method, number>();

  constructor(
    private readonly review: FinishedRun,
    private readonly solver: Solver,
  ) {
    const { situation, open, moment } = review;
    const planned = sumOf(open, ({ evacuees }) => sum(evacuees));
    if (open.every(({ after }) => isDeepStrictEqual(after.updates, moment.updates)))
      this.baselines.set(situation.scenario.settings.method, planned);
  }

  /** The people gained by further updates. The paper's method judges it, because it is quick. */
  gainFrom(patches: readonly Update[]): number {
    return this.gain(withSettings(this.review.situation, { method: 'iterative' }), patches);
  }

  policyCosts(): PolicyCost[] {
    const { situation, open } = this.review;
    const { policies } = situation.scenario.settings;
    const { priorities } = policies;
    const lifted: [string, Partial<Policies>][] = [
      ['neverStepDown', { neverStepDown: false }],
      ['sameWarning', { sameWarning: false }],
      ['minimumShare', { minimumShare: 0 }],
      ['capacityShare', { capacityShare: 1 }],
      ['weights', { priorities: priorities.map(({ weight, ...rest }) => rest) }],
      ['deadlines', { priorities: priorities.map(({ deadline, ...rest }) => rest) }],
    ];
    const costs = lifted
      .map(([policy, change]) => ({ policy, without: { ...policies, ...change } }))
      .filter(({ without }) => !isDeepStrictEqual(without, policies))
      .map(({ policy, without }) => ({
        policy,
        people: this.gain(withSettings(situation, { policies: without }), []),
      }));

    if (open.some(({ conditions }) => conditions.rates.some(([silent]) => silent))) {
      const responseRates = EVACUEE_TYPES.map((type) => ({ type, warning: 0, rate: 0 }));
      const noShadow = open.map(({ period }) => ({ file: '', fromPeriod: period, responseRates }));
      costs.push({ policy: 'shadowEvacuation', people: this.gain(situation, noShadow) });
    }
    return costs;
  }

  /** Rates stay tied to their clock times, so a later start just loses its first periods. */
  delays(): StormOutlook['delays'] {
    const { situation, moment } = this.review;
    return DELAY_HOURS.map((hours) => {
      const lost = Math.ceil(hours / situation.scenario.settings.periodHours);
      const silence = this.review.open
        .filter(({ period }) => period < moment.period + lost)
        .map(({ period }): Update => ({ file: '', fromPeriod: period, responseRates: [{ period, factor: 0 }] }));
      return { hours, people: -this.gainFrom(silence) };
    });
  }

  private gain(patched: RoutedRegion, patches: readonly Update[]): number {
    const { situation, periods, moment } = this.review;
    const { method } = patched.scenario.settings;
    const history = periods.slice(0, moment.period - 1);
    const baseline =
      this.baselines.get(method) ?? planToEnd(withSettings(situation, { method }), moment, history, this.solver);
    this.baselines.set(method, baseline);
    return planToEnd(patched, { ...moment, updates: [...moment.updates, ...patches] }, history, this.solver) - baseline;
  }
}
