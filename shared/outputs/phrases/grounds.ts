// Why an area must go, or need not.

import { groupBy } from '../../base/arrays.js';
import { localLabel } from '../../base/clock.js';
import { areasInWords, capitalized, listed } from '../../base/wording.js';
import type { AreaDecision } from '../../model/plan/orders.js';
import type { Plan } from '../../model/plan/plan.js';
import { STATUS_IN_WORDS, type Surge } from '../../model/scenario/present.js';
import { chanceInWords } from './storm.js';

export function feetInWords({ lowFeet, highFeet }: Surge): string {
  return lowFeet === null || lowFeet === highFeet ? `${highFeet} ft` : `${lowFeet} to ${highFeet} ft`;
}

/** "possible (12%)". The chance is Stormcall's, of the surge reaching the area's trigger. */
export function statusInWords({ status, quiet, surgeChance }: AreaDecision): string {
  if (status !== 'watch') return STATUS_IN_WORDS[status];
  const words = quiet === 'declined' ? 'declined for now' : (quiet ?? STATUS_IN_WORDS[status]);
  return typeof surgeChance === 'number' ? `${words} (${chanceInWords(surgeChance)})` : words;
}

function triggersInWords(decision: readonly AreaDecision[], feet: number): string[] {
  const triggered = decision.filter(({ triggerFeet }) => triggerFeet !== null);
  const named = (own: readonly AreaDecision[]): string =>
    listed(
      [...groupBy(own, ({ triggerFeet }) => triggerFeet)].map(
        ([trigger, alike]) => `${areasInWords(alike.map(({ area }) => area))} (${trigger} ft)`,
      ),
      8,
    );
  const reached = triggered.filter(({ triggerFeet }) => (triggerFeet as number) <= feet);
  const lowest = Math.min(...triggered.flatMap((own) => (reached.includes(own) ? [] : (own.triggerFeet as number))));
  const next = triggered.filter(({ triggerFeet }) => triggerFeet === lowest);
  if (reached.length === 0) return next.length > 0 ? [`That is below the first trigger, of ${named(next)}.`] : [];
  return [`That reaches the trigger of ${named(reached)}${next.length > 0 ? `, but not of ${named(next)}` : ''}.`];
}

const BY_CHANCE = "to go before the Center's figure calls for it, by the county's policy on the chance of surge";

/** The figure with its source, and what it means by the county's triggers. */
function surgeInWords({ surge, decision = [], storm, basis }: Plan): string[] {
  if (!surge) {
    if (!storm || decision.every(({ triggerFeet }) => triggerFeet === null)) return [];
    return [
      basis.publicAdvisory
        ? 'The Hurricane Center gives no surge figure for this coast so far.'
        : 'The surge is unknown: no Public Advisory is in hand.',
    ];
  }
  const source = surge.lowFeet === null && !surge.sentence ? 'as typed by an operator' : `by ${surge.source}`;
  const sentence = surge.sentence ? `: "${surge.sentence}"` : '';
  return [
    [`Surge of ${feetInWords(surge)}, ${source}${sentence}.`, ...triggersInWords(decision, surge.highFeet)].join(' '),
  ];
}

function namedInWords({ decision = [], surge }: Plan): string[] {
  const doubt = surge
    ? `. The surge figure is lower, so ask the Weather Service's local office before you announce it`
    : '';
  const about = (reason: AreaDecision['reason'], why: string): string[] => {
    const own = decision.flatMap((call) => (call.status === 'indicated' && call.reason === reason ? call.area : []));
    return own.length > 0 ? [`${capitalized(areasInWords(own))}: ${why}.`] : [];
  };
  return [
    ...about('chance', `${BY_CHANCE}${doubt}`),
    ...about('named', 'named by an operator, whatever the surge'),
    ...about('listed', 'to go because the scenario says so, and not by the surge'),
  ];
}

export function windsInBrief({ storm, windOnset, timeZone }: Plan): string[] {
  if (!storm) return [];
  const when = (time: string): string => localLabel(time, timeZone);
  if (!storm.id) return windOnset ? [`Tropical-storm winds are taken to come ${when(windOnset)}.`] : [];
  const { name, advisory, chance, mostLikely } = storm;
  if (chance === undefined) return [`${name}, advisory ${advisory}.`];
  const arrival = chance >= 0.01 && mostLikely ? `, most likely from ${when(mostLikely)}` : '';
  return [`${name}, advisory ${advisory}: ${chanceInWords(chance)} chance of tropical-storm winds${arrival}.`];
}

export function groundsInWords(plan: Plan): string[] {
  if (plan.phase === 'after')
    return [`${plan.storm?.name ?? 'The storm'}: its winds and its surge have left the county, by the forecast.`];
  return [...surgeInWords(plan), ...namedInWords(plan), ...windsInBrief(plan)];
}
