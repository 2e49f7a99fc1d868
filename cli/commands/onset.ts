import { localLabel } from '../../shared/base/clock.js';
import type { WindChance } from '../../shared/model/plan/storm-outlook.js';
import { chanceInWords } from '../../shared/outputs/phrases/storm.js';
import { onsetAtPlaces, onsetInScenario } from '../../shared/pipeline/local/onset.js';
import { nextAdvisoryAt } from '../../shared/planning/storm/forecast.js';
import { chanceOf, outlookOf, type TimeWriter, writerIn } from '../../shared/planning/storm/winds.js';
import { type QuestionFlags, whereOf } from '../advisory-question.js';
import { columns, printResult, tellNotices } from '../terminal.js';

const writeUtc: TimeWriter = (time) => writerIn('UTC')(time)?.replace('+00:00', 'Z') ?? null;

export async function run(path: string, flags: QuestionFlags): Promise<void> {
  const where = whereOf(flags);
  const find = where === flags.places ? onsetAtPlaces : onsetInScenario;
  const { sites, forecast, timeZone, notices } = await find(path, where, flags.storm);

  const { advisory, onsets, risk, deadlines } = forecast;
  const { areas, ...region } = outlookOf(risk, sites, deadlines, writeUtc);
  const places = sites.map(({ id, area }, at) => ({
    id,
    area,
    ...chanceOf(risk.zones[at], writeUtc),
    deadline: writeUtc(deadlines[at]),
    windOnset: writeUtc(onsets[at]),
  }));

  const { id, name, number, issued } = advisory;
  const nextAdvisory = writeUtc(nextAdvisoryAt(forecast));
  const storm = { id, name, advisory: number, issued: writeUtc(issued), nextAdvisory };

  const row = (label: string, own: WindChance & { deadline: string | null }): string[] => [
    label,
    chanceInWords(own.chance),
    ...[own.earliestReasonable, own.mostLikely, own.deadline].map((time) => (time ? localLabel(time, timeZone) : '-')),
  ];
  printResult(flags, { storm, places, areas, region, notices }, [
    `${name}, advisory ${number} of ${localLabel(issued, timeZone)}. Times are ${timeZone}.`,
    '',
    ...columns([
      ['34-knot winds', 'Chance', 'Earliest reasonable', 'Most likely', 'Deadline'],
      ...(flags.places ? places.map((place, at) => row(sites[at].name, place)) : [row('Any zone', region)]),
      ...areas.map((own) => row(`Area ${own.area}`, own)),
    ]),
    '',
    'If the winds come, they come before the earliest reasonable time one time in ten, and the most likely one in two.',
  ]);
  tellNotices(notices);
}
