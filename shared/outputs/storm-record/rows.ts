// What was known, advised and decided, for the county's after-action report. Each plan adds to the rows of the one that
// it replaces, so the record needs none of the earlier plans.

import { DAY_MS, instantOf, localIso, MINUTE_MS } from '../../base/clock.js';
import { areasInWords, capitalized } from '../../base/wording.js';
import { actionsOf, madeAt } from '../../model/plan/actions.js';
import type { Plan, RecordRow } from '../../model/plan/plan.js';
import { writtenAt } from '../../model/updates/draft.js';
import { actionText, topLine } from '../phrases/actions.js';
import { bannersOf } from '../phrases/banners.js';
import { updateInWords } from '../phrases/entries.js';
import { groundsInWords, statusInWords } from '../phrases/grounds.js';
import { atHomeInWords } from '../phrases/outlook.js';

/** Long enough for a report that is written once the season is over. */
const KEPT_MS = 240 * DAY_MS;
/** An order may be lifted well after its storm's last advisory. */
const AFTERMATH_MS = 14 * DAY_MS;
const PHASES = { quiet: '', before: '', during: 'The winds have come.', after: 'The storm has passed.' };

function decidedRows(plan: Plan): Omit<RecordRow, 'storm'>[] {
  const { updates, periods, timeZone } = plan;
  const inOrder = updates.toSorted((a, b) => (writtenAt(a.file) ?? 0) - (writtenAt(b.file) ?? 0));
  return inOrder.map((update) => {
    const { file, by = '', from, issued, fromPeriod } = update;
    const time = from ?? issued?.[0]?.at ?? (plan.basis.standing ? madeAt(plan) : periods[fromPeriod - 1]?.start);
    const [text, entered] = [updateInWords(update, timeZone).join(' '), writtenAt(file)];
    return {
      at: localIso(instantOf(time ?? madeAt(plan), timeZone), timeZone),
      kind: update.added || update.shelters || update.remaining ? 'known' : 'decided',
      text,
      by,
      ...(entered && { entered: localIso(entered, timeZone) }),
      key: `${file} ${from ?? ''}`,
    };
  });
}

/** A row is added only when its `key` changes, so a plan that merely follows the clock adds none. */
function plannedRows(plan: Plan): Omit<RecordRow, 'storm'>[] {
  const { storm, surge, phase = 'before', notices, decision = [] } = plan;
  const [at, actions] = [madeAt(plan), actionsOf(plan)];
  const critical = notices.filter(({ severity }) => severity === 'critical');
  const known = [
    ...groundsInWords(plan),
    PHASES[phase],
    ...decision.flatMap((row) =>
      row.status === 'clear' ? [] : `${capitalized(areasInWords([row.area]))}: ${statusInWords(row)}.`,
    ),
    ...atHomeInWords(plan),
    ...bannersOf({ ...plan, notices: critical }).map(({ message }) => message),
  ];
  const advised = actions.length > 0 ? actions.map((action) => actionText(action, plan)) : [topLine(plan).text];
  const news = [storm?.id, storm?.advisory, surge?.source, surge?.highFeet, phase, ...critical.map(({ code }) => code)];
  const asked = actions.map(
    ({ kind, areas, by }) => `${kind} ${areas} ${Date.parse(by) > Date.parse(at) + MINUTE_MS && by}`,
  );
  const text = known.join(' ').trim() || 'No storm threatens the county.';
  return [
    { at, kind: 'known', text, by: 'Stormcall', key: news.join() },
    { at, kind: 'advised', text: advised.join(' '), by: 'Stormcall', key: [storm?.advisory, ...asked].join() },
  ];
}

export function stormRecordOf(plan: Plan, previous?: Plan): RecordRow[] {
  const now = Date.parse(madeAt(plan));
  const ageOf = ({ at }: RecordRow): number => Math.abs(now - Date.parse(at));
  // An exercise may be set in any year, and must not wear out a real storm's rows.
  const rows = (previous?.stormRecord ?? []).filter((row) => plan.exercise || ageOf(row) < KEPT_MS);
  const recent = rows.findLast((row) => ageOf(row) < AFTERMATH_MS)?.storm;
  // A storm keeps its first heading, though the Center calls it a hurricane one day and a tropical storm the next.
  const { id, name } = plan.storm ?? {};
  const label = `(${id}${plan.exercise ? ', as an exercise' : ''})`;
  const storm = id
    ? (rows.find((row) => row.storm.endsWith(label))?.storm ?? `${name} ${label}`)
    : (recent ?? 'No named storm');
  const fresh = [
    ...decidedRows(plan).filter(({ key }) => rows.every((row) => row.key !== key)),
    ...(plan.phase === 'quiet' && !recent ? [] : plannedRows(plan)).filter(
      ({ kind, key }) =>
        rows.findLast((row) => row.storm === storm && row.kind === kind && row.by === 'Stormcall')?.key !== key,
    ),
  ];
  return [...rows, ...fresh.map((row) => ({ ...row, storm }))].sort((a, b) => Date.parse(a.at) - Date.parse(b.at));
}
