// An import stops at the first layer that it cannot read. The others are then read too, so that one run names every
// missing column.

import { describeProblem, InputError, type Problem } from '../base/errors.js';
import type { PlaceInputs } from './import-places.js';
import { importShelters } from './import-shelters.js';
import { ImportLog } from './log.js';
import { readMobileHomes } from './people/mobile-homes.js';
import { readRooms } from './people/visitors.js';
import { hazardOf } from './zones/hazard.js';
import { readPeople } from './zones/read-people.js';

export async function withOtherFaults(
  first: InputError,
  inputs: Omit<PlaceInputs, 'shelterShare'>,
): Promise<InputError> {
  const { zones, shelters, mobileHomes, visitors } = inputs;
  const readers: ((log: ImportLog) => unknown)[] = [
    (log) => zones && readPeople({ ...inputs, zones }, log),
    (log) => hazardOf(inputs, log),
    (log) => shelters && importShelters({ ...inputs, shelters, hazard: undefined, carShare: 0.5 }, log),
    (log) => mobileHomes && readMobileHomes(mobileHomes, log),
    (log) => visitors && readRooms(visitors, log),
  ];
  const problems: Problem[] = [...first.problems];
  for (const read of readers) {
    const log = new ImportLog();
    await log.attempt(() => read(log));
    problems.push(...log.problems);
  }
  return new InputError([...new Map(problems.map((problem) => [describeProblem(problem), problem])).values()]);
}
