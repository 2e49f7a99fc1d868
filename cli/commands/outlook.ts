import { localLabel } from '../../shared/base/clock.js';
import { chanceInWords } from '../../shared/outputs/phrases/storm.js';
import { OUTLOOK_FEET, outlookAtPlaces } from '../../shared/pipeline/local/outlook.js';
import { type QuestionFlags, writeUtc } from '../advisory-question.js';
import { columns, printResult, tellNotices } from '../terminal.js';

type OutlookFlags = QuestionFlags & { places: string };

export async function run(forecast: string, second: string | undefined, flags: OutlookFlags): Promise<void> {
  const paths = second === undefined ? [forecast] : [forecast, second];
  const { advisory, publicAdvisory, places, notices } = await outlookAtPlaces(paths, flags.places, flags.storm);
  const { id, name, number, issued } = advisory;
  const answer = {
    storm: { id, name, advisory: number, issued: writeUtc(issued) },
    places: places.map(({ site, ...outlook }) => ({ id: site.id, area: site.area, ...outlook })),
    notices,
  };
  const noFigure = publicAdvisory ? 'none given' : 'not read';
  printResult(flags, answer, [
    `${name}, advisory ${number} of ${localLabel(issued, 'UTC')} UTC.`,
    '',
    ...columns([
      ['Chance of surge', ...OUTLOOK_FEET.map((feet) => `${feet} ft or more`), "The Center's figure"],
      ...places.map(({ site, chances, surgeFeet }) => [
        site.name,
        ...OUTLOOK_FEET.map((feet) => (chances[feet] === 1 ? 'forecast' : chanceInWords(chances[feet]))),
        surgeFeet === null ? noFigure : `up to ${surgeFeet} ft`,
      ]),
    ]),
    '',
    "These chances are Stormcall's estimate, and not the National Hurricane Center's.",
    "Each is the chance that the top of the Center's surge range will reach that height in this storm.",
    'A low chance does not mean that a place is safe: a storm that strengthens fast, or is very wide, can bring more.',
  ]);
  tellNotices(notices);
}
