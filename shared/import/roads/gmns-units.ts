import { refuse } from '../../base/errors.js';
import { quoted } from '../../formats/findings.js';
import { lengthsAgree, likelyLengthUnit, METERS_PER } from '../../model/scenario/read-network.js';
import type { ImportLog } from '../log.js';
import type { RoadSettings } from './road-classes.js';

type Units = Required<Pick<RoadSettings, 'lengthUnit' | 'speedUnit'>>;

const LENGTH_SPELLINGS: [RegExp, Units['lengthUnit']][] = [
  [/^(?:m|met(?:er|re)s?)$/i, 'meter'],
  [/^(?:km|kilomet(?:er|re)s?)$/i, 'kilometer'],
  [/^(?:ft|foot|feet)$/i, 'foot'],
  [/^(?:mi|miles?)$/i, 'mile'],
];

/** The flags decide, then the coordinates, then config.csv: published networks do give feet as miles. */
export function gmnsUnits(
  file: string,
  lengths: readonly (number | undefined)[],
  measuredMeters: readonly number[],
  config: { length: string; speed: string },
  flags: RoadSettings,
  log: ImportLog,
): Units {
  const ratios = lengths
    .map((length = 0, row) => length / measuredMeters[row])
    .filter((own) => own > 0 && own < Infinity);
  const ratio: number | undefined = ratios.sort((a, b) => a - b)[ratios.length >> 1];
  const stated = LENGTH_SPELLINGS.find(([spelling]) => spelling.test(config.length))?.[1];
  const fits = stated && (ratio === undefined || lengthsAgree(ratio * METERS_PER[stated]));
  const lengthUnit =
    flags.lengthUnit ?? (fits ? stated : ratio === undefined ? 'meter' : likelyLengthUnit(ratio, 'meter'));
  if (!lengthUnit) {
    const message =
      'Its lengths fit the coordinates in no unit. Check the projection, or give --length-unit to use them as they are.';
    refuse(file, message);
  }
  if (!flags.lengthUnit && !fits && ratio !== undefined) {
    const sentence = `The lengths in ${file} are read by the ${lengthUnit}, because that fits the coordinates`;
    if (stated) log.notice('lengths-disagree', `${sentence}. config.csv says ${stated}, which does not.`);
    log.assume(`${sentence}.`);
  }

  const statedSpeed = /^(?:mph|mi)/i.test(config.speed) ? 'mph' : /^k/i.test(config.speed) ? 'kph' : undefined;
  if (config.speed && !statedSpeed && !flags.speedUnit)
    refuse('config.csv', `The speed unit ${quoted(config.speed)} is not known. Give --speed-unit.`);
  const speedUnit = flags.speedUnit ?? statedSpeed ?? (lengthUnit.endsWith('meter') ? 'kph' : 'mph');
  if (!flags.speedUnit && !statedSpeed)
    log.assume(`Speeds are in ${speedUnit}, to go with the lengths. --speed-unit says otherwise.`);
  return { lengthUnit, speedUnit };
}
