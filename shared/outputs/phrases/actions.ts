// The plan's list of actions in words: the line that leads every screen and mail, and what each decision turns on.

import { HOUR_MS, localLabel, MINUTE_MS } from '../../base/clock.js';
import { areasInWords, capitalized, counted, people, percent, whole } from '../../base/wording.js';
import { actionsOf, isDue, madeAt, nextNewsAt } from '../../model/plan/actions.js';
import type { Action, AreaDecision } from '../../model/plan/orders.js';
import { announcementsOf, type Plan } from '../../model/plan/plan.js';
import type { LatestOrder } from '../../model/scenario/present.js';
import { chanceInWords } from './storm.js';

/** Where fewer than this share would be safe, that is said beside the advice. */
const MOST_SAFE = 0.95;
const MOST_SENTENCES = 3;

export interface TopLine {
  /** `now`: it cannot wait. `ahead`: it has a later time. `none`: nothing is to be done. */
  urgency: 'now' | 'ahead' | 'none';
  text: string;
}

const isNow = ({ by }: Action, plan: Plan): boolean => Date.parse(by) <= Date.parse(madeAt(plan)) + MINUTE_MS;

const rowsOf = ({ areas }: Pick<Action, 'areas'>, { decision = [] }: Plan): AreaDecision[] =>
  decision.filter(({ area }) => areas.includes(area));

/** Of the ordered areas. */
export function firstDeadline({ answers }: Plan): string | undefined {
  return answers?.areas.map(({ deadline }) => deadline).sort((a, b) => Date.parse(a) - Date.parse(b))[0];
}

export function actionText(action: Action, plan: Plan): string {
  const { kind, areas, by } = action;
  const when = (time: string): string => localLabel(time, plan.timeZone);
  const where = areasInWords(kind === 'decide' ? rowsOf(action, plan).map(({ area }) => area) : areas);
  const [at, latest] = ['at', 'by'].map((word) => (isNow(action, plan) ? 'now' : `${word} ${when(by)}`));
  if (kind === 'advance') {
    const { effective = by } = announcementsOf(plan).findLast((row) => row.area === areas[0] && row.effective) ?? {};
    const [{ gainedBySooner = 0 }] = rowsOf(action, plan);
    return `Make the order to ${where} take effect ${latest}, and not ${when(effective)}: that gets ${whole(gainedBySooner)} more to safety.`;
  }
  return {
    order: `Announce the mandatory evacuation of ${where} ${at}.`,
    advise: `Announce the voluntary evacuation of ${where} ${at}.`,
    repeat: `Repeat the mandatory evacuation of ${where} ${at}.`,
    decide: `Decide on ${where} ${latest}.`,
    shelter: `Too late to leave ${where}: tell people there to shelter now.`,
    lift: `The storm has passed: consider lifting the order to ${where}. Whether people can return is for the county to say.`,
  }[kind];
}

/** Decisions that follow each other with one time share a sentence. */
function joined(actions: readonly Action[]): Action[] {
  const all: Action[] = [];
  for (const action of actions) {
    const last = all.at(-1);
    if (last?.kind === 'decide' && action.kind === 'decide' && last.by === action.by) last.areas.push(...action.areas);
    else all.push({ ...action, areas: [...action.areas] });
  }
  return all;
}

function overdueInWords(actions: readonly Action[], plan: Plan): string[] {
  const areas = actions.flatMap((action) => (action.kind === 'shelter' ? [] : action.areas));
  const overdue = rowsOf({ areas }, plan).filter(({ dueSince }) => dueSince);
  if (overdue.length === 0) return [];
  const since = localLabel(Math.min(...overdue.map(({ dueSince }) => Date.parse(dueSince as string))), plan.timeZone);
  const where = capitalized(areasInWords(overdue.map(({ area }) => area)));
  return [`${where}: due since ${since}, and not in the record. If it was announced, record it.`];
}

function restingLine(plan: Plan): TopLine {
  const { decision = [], storm, answers, phase, timeZone } = plan;
  const deadline = firstDeadline(plan);
  const calm = (text: string): TopLine => ({ urgency: 'none', text });
  if (phase === 'after') return calm('The storm has passed, and no order is in force.');
  if (answers && deadline) {
    const where = areasInWords(answers.areas.map(({ area }) => area));
    return calm(`No new order is needed. Keep ${where} moving, to be out by ${localLabel(deadline, timeZone)}.`);
  }
  if (decision.some(({ status }) => status === 'too-late'))
    return { urgency: 'now', text: 'The winds have come, so order nobody out. Tell people to shelter where they are.' };
  if (decision.some(({ status }) => status === 'watch'))
    return calm('Nothing is to be decided on this advisory. The storm may still come, so look again at the next.');
  return calm(`No order is needed${storm ? '' : ', as far as is known: no advisory is in hand'}.`);
}

/** An area leaves with all that are more exposed, so a decision on it takes in those whose own time is a little later. */
function withMoreExposed(leading: readonly Action[], plan: Plan): Action[] {
  const open = (plan.decision ?? []).flatMap(({ area, status, quiet }) => (status === 'watch' && !quiet ? area : []));
  const unnamed = open.filter((area) => !leading.some(({ areas }) => areas.includes(area)));
  return leading.map((action) => {
    const last = open.findLastIndex((area) => action.kind === 'decide' && action.areas.includes(area));
    return { ...action, areas: [...action.areas, ...unnamed.filter((area) => open.indexOf(area) < last)] };
  });
}

/** All that is due before the next advisory, or else the first thing after it. */
function leadingActions(plan: Plan): Action[] {
  const all = actionsOf(plan);
  const due = joined(all.filter((action) => isDue(action, plan)));
  // Decisions that may never be needed must not crowd out an order that is.
  return due.length > 0
    ? due.filter(({ kind }, at) => at < MOST_SENTENCES || kind !== 'decide')
    : joined(all).slice(0, 1);
}

/** Under the method `orders`. */
export function topLine(plan: Plan): TopLine {
  const leading = withMoreExposed(leadingActions(plan), plan);
  if (leading.length === 0) return restingLine(plan);
  const overdue = overdueInWords(actionsOf(plan), plan);
  const isPressing = overdue.length > 0 || leading.some((action) => isNow(action, plan) && action.kind !== 'lift');
  const isCalm = !isPressing && actionsOf(plan).every(({ kind }) => kind === 'decide');
  const calm = isCalm ? [firstDeadline(plan) ? 'No new order yet.' : 'No order yet.'] : [];
  const sentences = [...calm, ...leading.map((action) => actionText(action, plan)), ...overdue];
  return { urgency: isPressing ? 'now' : 'ahead', text: sentences.join(' ') };
}

const SET_BY: Record<LatestOrder['setBy'], string> = {
  pace: 'people take that long to set out, and few go at night. The roads could clear sooner',
  roads: 'the roads need that long',
  buses: 'the buses need that long',
  official: "the county's official clearance times need that long",
};

/** What sets an area's time to decide, and once that has passed, what more delay costs. */
function timingInWords(
  { area, status, latest, decideBy, safeShare = 1, lostByWaiting = 0 }: AreaDecision,
  plan: Plan,
): string[] {
  if (!latest) return [];
  const notice = whole((Date.parse(latest.deadline) - Date.parse(latest.at)) / HOUR_MS);
  const time = `The last time to order ${areasInWords([area])} ${decideBy ? 'is' : 'was'} ${localLabel(latest.at, plan.timeZone)}, ${notice} h before its deadline: ${SET_BY[latest.setBy]}.`;
  const hours = (Math.min(nextNewsAt(plan), Date.parse(latest.deadline)) - Date.parse(madeAt(plan))) / HOUR_MS;
  const costs = [
    safeShare < MOST_SAFE && `An order now gets ${percent(safeShare, 0)} to safety.`,
    status === 'watch' &&
      lostByWaiting >= hours &&
      `Each further hour leaves about ${whole(lostByWaiting / hours)} more behind.`,
  ];
  return [[time, ...(decideBy ? [] : costs.filter(Boolean))].join(' ')];
}

/** What a decision turns on, in words that a manager can repeat. */
function stakesInWords(row: AreaDecision, plan: Plan): string[] {
  const { area, surgeChance = null, triggerFeet, people: count, lostByWaiting = 0 } = row;
  if (surgeChance === null || surgeChance === 1 || count === undefined) return [];
  const next = `the advisory of ${localLabel(nextNewsAt(plan), plan.timeZone)}`;
  // The two chances must add up to 100%, as shown.
  const shown = surgeChance < 0.01 || surgeChance > 0.99 ? surgeChance : Math.round(100 * surgeChance) / 100;
  const waiting =
    lostByWaiting < 0.5
      ? `Waiting for ${next} costs next to nobody`
      : `If the order waits for ${next}, ${counted(lostByWaiting, 'fewer person gets', 'fewer people get')} out in time`;
  return [
    `Stormcall, not the Hurricane Center, puts the chance at ${chanceInWords(shown)} that the surge forecast reaches ${triggerFeet} ft, the trigger of ${areasInWords([area])}. ${waiting}. If the order is given, the chance is ${chanceInWords(1 - shown)} that it moves ${people(count)} for nothing.${row.status === 'watch' && !row.decideBy ? ' If the county decides against it for now, record that, and the asking stops.' : ''}`,
  ];
}

/** For the first area that is still to be ordered, and the first that may never need to be. The table of areas has the others. */
export function turnsOnInWords(plan: Plan): string[] {
  const open = actionsOf(plan).flatMap((action) =>
    action.kind === 'decide' || action.kind === 'order' ? rowsOf(action, plan) : [],
  );
  const inDoubt = open.find(({ status, reason }) => status === 'watch' || reason === 'chance');
  return [...(inDoubt ? stakesInWords(inDoubt, plan) : []), ...(open[0] ? timingInWords(open[0], plan) : [])];
}
