import type { Phase } from '../../model/scenario/present.js';
import type { Scenario } from '../../model/scenario/scenario.js';
import type { Followed } from '../storm/follow.js';
import { haveWindsCome } from '../storm/passage.js';

/** `scenario` has its calls. */
export function phaseOf({ settings, calls = [] }: Scenario, { storms, isOver }: Followed, now: number): Phase {
  if (isOver) return 'after';
  if (storms.some(({ forecast }) => forecast && haveWindsCome(forecast, now))) return 'during';
  return settings.standing && calls.every(({ status }) => status === 'clear') ? 'quiet' : 'before';
}
