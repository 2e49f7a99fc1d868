import { readdirSync, readFileSync } from 'node:fs';
import { sharedPath } from './optional.js';
import { HOUR } from './town.js';

export function sandyAdvisories(): string[] {
  const folder = sharedPath('raw/nhc/sandy');
  return readdirSync(folder)
    .sort()
    .map((name) => readFileSync(`${folder}/${name}`, 'utf8'));
}

/**
 * An invented storm due south of the town, which moves north at a degree in 6 hours with winds out to 60 nautical miles.
 * A degree is about 60 of those, so the winds reach 33.2 N when the centre is at 32.2 N: `hoursToOnset` after the issue.
 */
export function advisory({
  number = 1,
  issued = 0,
  hoursToOnset = 12,
  id = 'AL992030',
  radiiUntil = 120,
  west = 77.6,
  knots = 80,
}): string {
  const [, month, day, year] = new Date(issued).toUTCString().match(/ (?=\d+ (\w+))(\d+) \w+ (\d+)/) as string[];
  const stamp = (hours: number) =>
    new Date(issued + hours * HOUR).toISOString().replace(/^.{8}(..)T(..):(..).*/, '$1/$2$3Z');
  const place = (hours: number) => `${(32.2 + (hours - hoursToOnset) / 6).toFixed(1)}N  ${west.toFixed(1)}W`;
  const radii = '34 KT... 60NE  60SE  60SW  60NW.';
  const forecasts = [12, 24, 48, 72, 120].map(
    (hours) =>
      `FORECAST VALID ${stamp(hours)} ${place(hours)}\nMAX WIND  ${knots} KT...GUSTS ${knots + 20} KT.\n${hours <= radiiUntil ? radii : ''}`,
  );
  return `HURRICANE TESTA FORECAST/ADVISORY NUMBER ${number}
INVENTED FOR A TEST ${id}
${stamp(0).slice(3, 7)} UTC SAT ${month.toUpperCase()} ${day} ${year}

HURRICANE CENTER LOCATED NEAR ${place(0)} AT ${stamp(0)}
MAX SUSTAINED WINDS  ${knots} KT WITH GUSTS TO ${knots + 20} KT.
${radii}

${forecasts.join('\n\n')}

$$
`;
}

export const given = (text: string) => ({ advisory: { name: 'tcm.txt', bytes: Buffer.from(text) } });
