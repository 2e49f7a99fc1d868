import { InputError } from '../../base/errors.js';
import type { Input } from '../input.js';
import type { ImportLog } from '../log.js';
import { hasCarless, missingColumn, readCensus } from './census.js';

export interface PeopleInputs {
  zones: Input;
  population?: Input;
  vehicles?: Input;
  carlessShare?: number;
}

export const NO_CARLESS = {
  file: '--carless-share',
  message:
    'Nothing says how many people have no car. Name the columns with --zones-column households=COLUMN and carless_households=COLUMN, give a table of households with --vehicles, or give one share for all with --carless-share.',
};

/** The tables of zones, of their people and of their cars, which may be one. Every column that they lack is reported. */
export async function readPeople(inputs: PeopleInputs, log: ImportLog) {
  const { population, vehicles, carlessShare } = inputs;
  const zones = await readCensus(inputs.zones, log);
  const counts = population ? await readCensus(population, log, { placed: false }) : zones;
  const cars = vehicles ? await readCensus(vehicles, log, { placed: false }) : hasCarless(counts) ? counts : zones;
  const errors: InputError[] = [];
  if ((population || vehicles) && !zones.has('zone_id')) errors.push(missingColumn(zones, 'zone_id', 'zones'));
  if (population && !counts.has('zone_id')) errors.push(missingColumn(counts, 'zone_id', 'population'));
  if (vehicles && !cars.has('zone_id')) errors.push(missingColumn(cars, 'zone_id', 'vehicles'));
  if (population && !counts.has('population')) errors.push(missingColumn(counts, 'population', 'population'));
  if (!population && !zones.has('population'))
    errors.push(missingColumn(zones, 'population', 'zones', ', or join a table with --population'));
  if (!hasCarless(cars) && vehicles)
    errors.push(missingColumn(cars, 'carless_share', 'vehicles', ', or name households and carless_households'));
  else if (!hasCarless(cars) && carlessShare === undefined) errors.push(new InputError(NO_CARLESS));
  if (errors.length > 0) throw new InputError(errors.flatMap(({ problems }) => problems));
  return { zones, counts, cars };
}
