// Plain text for others to sign or to paste: the order, and a paragraph for the situation report.

import { localLabel } from '../../base/clock.js';
import { type Lines, linesOf, listed, printable } from '../../base/wording.js';
import { madeAt } from '../../model/plan/actions.js';
import type { Plan } from '../../model/plan/plan.js';
import { COHORT_AREAS, isCohort } from '../../model/scenario/areas.js';
import type { AlertSettings } from '../../model/settings/alerts.js';
import { clausesOf, liftingsOf } from '../alerts/order-words.js';
import { areaInWords } from '../alerts/texts.js';
import { wordingsOf } from '../alerts/wordings.js';
import { topLine } from '../phrases/actions.js';
import { agendaOf, areasToShelter } from '../phrases/agenda.js';
import { facilitiesInWords } from '../phrases/area-table.js';
import { feetInWords, groundsInWords, windsInBrief } from '../phrases/grounds.js';
import { EXERCISE } from '../phrases/lead.js';
import { atHomeInWords, clearanceOf, outlookInWords, outlookOf } from '../phrases/outlook.js';

const blank = (what: string): string => `[${what}: ____________________]`;

const asText = (lines: Lines): string => `${linesOf(lines).map(printable).join('\n')}\n`;

function whoInWords(areas: readonly string[], settings: AlertSettings): string {
  const places = areas.filter((area) => !isCohort(area)).map((area) => areaInWords(wordingsOf(settings)[0], area));
  const groups = [
    places.length > 0 && `everybody in ${listed(places, Infinity)}`,
    areas.includes(COHORT_AREAS['mobile-homes']) && 'everybody in a mobile home, wherever it stands',
    areas.includes(COHORT_AREAS.visitors) && 'all visitors, wherever they are staying',
  ];
  return groups.filter(Boolean).join('; and ');
}

function heading(plan: Plan, title: string): string[] {
  return [
    ...(plan.exercise ? [EXERCISE] : []),
    `${title}. It has no force until it is completed and signed.`,
    `${plan.name}. Drafted ${localLabel(madeAt(plan), plan.timeZone)} (${madeAt(plan).slice(0, 4)}). Times are ${plan.timeZone}.`,
    '',
  ];
}

/** Whether people may go back turns on roads, power and water, of which Stormcall knows nothing. */
function draftLifting(plan: Plan, settings: AlertSettings): string {
  const liftings = liftingsOf(plan, settings);
  if (liftings.length === 0) return '';
  const areas = liftings.map(({ area }) => area);
  return asText([
    ...heading(plan, 'DRAFT LIFTING OF THE EVACUATION ORDER'),
    blank('Number of the order that is lifted'),
    '',
    `The evacuation order is lifted for ${whoInWords(areas, settings)}.`,
    ...liftings.flatMap(({ texts }) => texts.map(({ language, full }) => `   To the public (${language}): ${full}`)),
    '',
    'Whether, when and by which roads people may return is for the county to say. Stormcall does not know.',
    blank('Who may return, when, and by which roads'),
    blank('Hazards, curfews and checkpoints'),
    blank('Signature, title and time'),
  ]);
}

/** Of what is still to be announced. Empty where nothing is. */
function draftOrder(plan: Plan, settings: AlertSettings): string {
  const { storm, surge, facilities = [], timeZone } = plan;
  const open = clausesOf(plan, settings).filter(({ state }) => state === 'planned');
  if (open.length === 0) return '';
  const clauses = open.map(({ kind, areas, at, words }, index) => [
    `${index + 1}. ${kind === 'voluntary' ? 'Voluntary evacuation. These people are urged' : 'Mandatory evacuation. These people are ordered'} to leave.`,
    `   Who: ${whoInWords(areas, settings)}.`,
    `   From: ${localLabel(at, timeZone)}.`,
    `   Out by: ${words[0].until}.`,
    words.map(({ language, text }) => `   To the public (${language}): ${text}`),
    '',
  ]);
  const moving = facilities.filter(({ area }) => open.some(({ areas }) => areas.includes(area)));
  const threat = linesOf(
    windsInBrief(plan),
    surge && `A storm surge of ${feetInWords(surge)} above ground is possible.`,
  );
  return asText([
    ...heading(plan, 'DRAFT EVACUATION ORDER'),
    blank('Order number'),
    blank('Legal authority, and the declaration of emergency'),
    '',
    storm && [threat.join(' '), ''],
    clauses,
    moving.length > 0 && [
      'Hospitals and nursing homes must be empty sooner:',
      moving.map((own) => `   ${own.name}, by ${localLabel(own.deadline, timeZone)}.`),
      '',
    ],
    'Go to family, a hotel or a public shelter outside the evacuated areas. Once the winds come, do not set out.',
    'This order stands until it is lifted.',
    '',
    blank('Open shelters'),
    blank('Telephone for those who need a ride'),
    blank('Exemptions and enforcement'),
    blank('Signature, title and time'),
  ]);
}

function situationReport(plan: Plan): string {
  const when = (time: string): string => localLabel(time, plan.timeZone);
  const [outlook, clearance] = [outlookOf(plan), clearanceOf(plan)];
  const states = { issued: 'announced', assumed: 'taken as announced', planned: 'recommended, not yet announced, for' };
  const items = agendaOf(plan).map(({ kind, text, state, at }) =>
    kind === 'decide' || kind === 'deadline' ? `${when(at)}: ${text}.` : `${text}: ${states[state]} ${when(at)}.`,
  );
  const isSaid = topLine(plan).urgency !== 'none' && areasToShelter(plan).length === 0 && items.length > 0;
  const sentences = [
    ...(plan.exercise ? [EXERCISE] : []),
    `${plan.name}, as of ${when(madeAt(plan))}.`,
    ...atHomeInWords(plan),
    ...groundsInWords(plan),
    ...items,
    ...(isSaid ? [] : [topLine(plan).text]),
    ...(outlook ? [...outlookInWords(outlook), 'These figures are simulated.'] : []),
    ...facilitiesInWords(plan),
    ...(clearance ? [`${clearance.hours.toFixed(1)} h ${clearance.text}`] : []),
  ];
  return asText([sentences.join(' ')]);
}

/** Those that have something to say. Only a plan of orders has any. */
export function handoutsOf(plan: Plan, settings: AlertSettings): { file: string; title: string; text: string }[] {
  if (!plan.answers) return [];
  return [
    { file: 'draft-order.txt', title: 'A draft of the order', text: draftOrder(plan, settings) },
    { file: 'draft-lifting.txt', title: 'A draft of the lifting', text: draftLifting(plan, settings) },
    { file: 'situation-report.txt', title: 'For the situation report', text: situationReport(plan) },
  ].filter(({ text }) => text !== '');
}
