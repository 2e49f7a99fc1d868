import { localLabel } from '../../shared/base/clock.js';
import type { Surge } from '../../shared/model/storm/surge.js';
import { surgeAtPlaces, surgeInScenario } from '../../shared/pipeline/local/surge.js';
import { type QuestionFlags, whereOf, writeUtc } from '../advisory-question.js';
import { columns, printResult, tellNotices } from '../terminal.js';

/** `doubtful`: the nulls, or the figures, may be too low, and a notice says why. */
const fieldsOf = ({ range, notices }: Surge) => ({
  ...(range ?? { lowFeet: null, highFeet: null, sentence: null }),
  doubtful: notices.some(({ severity }) => severity !== 'info'),
});

function rowOf(label: string, surge: Surge): string[] {
  const { lowFeet, highFeet, sentence, doubtful } = fieldsOf(surge);
  if (sentence === null) return [label, doubtful ? 'NOT KNOWN' : 'none given', ''];
  const feet = lowFeet === highFeet ? `${highFeet} ft` : `${lowFeet}-${highFeet} ft`;
  return [label, doubtful ? `${feet}, maybe more` : feet, sentence];
}

export async function run(path: string, flags: QuestionFlags): Promise<void> {
  const where = whereOf(flags);
  const find = where === flags.places ? surgeAtPlaces : surgeInScenario;
  const { advisory, places, county, areas, timeZone, notices } = await find(path, where, flags.storm);

  const { id, name, number, issued, next } = advisory;
  const answer = {
    storm: { id, name, advisory: number, issued: writeUtc(issued), nextAdvisory: writeUtc(next) },
    places: places.map(({ site, surge }) => ({ id: site.id, area: site.area, ...fieldsOf(surge) })),
    areas: areas.map(({ area, surge }) => ({ area, ...fieldsOf(surge) })),
    county: county && fieldsOf(county),
    notices,
  };
  printResult(flags, answer, [
    `${name}, Public Advisory ${number} of ${localLabel(issued, timeZone)}. Times are ${timeZone}.`,
    '',
    ...columns([
      ['Peak surge', 'Above ground', 'The advisory says'],
      ...(county ? [rowOf('The county', county)] : places.map(({ site, surge }) => rowOf(site.name, surge))),
      ...areas.map(({ area, surge }) => rowOf(`Nearest to area ${area}`, surge)),
    ]),
    '',
    'Figures first come about 48 hours before the surge, so "none given" does not mean that none will come.',
    ...(next ? [`The next advisory is due ${localLabel(next, timeZone)}.`] : []),
  ]);
  tellNotices(notices);
}
