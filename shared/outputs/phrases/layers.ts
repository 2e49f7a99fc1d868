// What was read from an agency's layer, for the terminal and the desk.

import { counted, listed, section, whole } from '../../base/wording.js';
import type { Closures, EventVerdict } from '../../import/live/closures.js';
import type { Counts } from '../../import/live/counts.js';
import { appliedLine, leftOutLine } from '../../import/live/event-lines.js';
import type { ShelterVerdict } from '../../import/live/open-shelters.js';
import { Tally } from '../../import/log.js';
import { roadLabel } from '../../model/network/network.js';
import type { ScenarioData } from '../../model/scenario/scenario.js';

const MOST_SHOWN = 40;

export function closureLines({ events }: Closures, { scenario }: ScenarioData): string[] {
  const having = (verdict: EventVerdict['verdict']): EventVerdict[] => events.filter((own) => own.verdict === verdict);
  const shown = (lines: string[]): string[] =>
    lines.length > MOST_SHOWN
      ? [...lines.slice(0, MOST_SHOWN), `And ${lines.length - MOST_SHOWN} more: --json lists all.`]
      : lines;
  const applied = having('applied').sort((a, b) => b.reasons.length - a.reasons.length);
  const passed = new Tally();
  for (const { reasons } of [...having('idle'), ...having('outside')])
    passed.add(reasons[0] ?? 'lies outside the region');
  return [
    `Of ${counted(events.length, 'event')}: ${applied.length} applied, ${having('unsure').length} unsure, ${having('unmatched').length} not matched.`,
    ...section('Applied', shown(applied.map((event) => appliedLine(event, scenario.settings.timeZone)))),
    ...section(
      'Unsure, and NOT applied. Close any that should be in an update of your own.',
      shown(having('unsure').map(leftOutLine)),
    ),
    ...section('Not matched, and NOT applied', shown(having('unmatched').map(leftOutLine))),
    ...section('Passed over', passed.kinds),
  ];
}

export function countLines({ counters }: Counts, { network }: ScenarioData): string[] {
  const [placed, unplaced]: string[][] = [[], []];
  for (const { name, arcs, counts, doubts } of counters) {
    const check = doubts.length > 0 ? ` CHECK: ${doubts.join(' ')}` : '';
    if (arcs.length === 0) unplaced.push(`${name}: ${doubts.join(' ')}`);
    else placed.push(`${name}: ${counted(counts.length, 'count')} on ${roadLabel(network, arcs[0])}.${check}`);
  }
  return [
    `Of ${counted(counters.length, 'counter')}: ${placed.length} placed.`,
    ...section('Placed', placed),
    ...section('Not placed, and left out', unplaced),
  ];
}

export const shelterLabel = ({ id, name }: { id: string; name: string }): string => (id ? `${name} (${id})` : name);

export function shelterRow({ id, name, verdict, taken, listedAs }: ShelterVerdict): string[] {
  const names = listed(listedAs.map(shelterLabel), 3);
  const said = {
    reported: names,
    unreported: `${names}, with nobody reported`,
    missing: 'not listed',
    unsure: `UNSURE: if it is ${names}, add --same ${id}=${listedAs[0]?.id}`,
  }[verdict];
  return [
    shelterLabel({ id, name }),
    taken ? whole(taken) : '-',
    taken && verdict !== 'reported' ? `${said}; the earlier figure stands` : said,
  ];
}
