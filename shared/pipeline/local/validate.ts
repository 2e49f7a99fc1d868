import { sumOf } from '../../base/arrays.js';
import { InputError } from '../../base/errors.js';
import { type Notice, orderNotices } from '../../base/notice.js';
import { readScenario } from '../../model/scenario/read-scenario.js';
import { forewarnings } from '../../planning/plan/forewarnings.js';
import { situate } from '../../planning/situation/situate.js';
import { circumstancesOf, countsBeside } from '../steps/ingest.js';
import { requestOf, type ValidateOptions } from './options.js';

/** What a scenario that can be planned holds. */
export interface Validation {
  name: string;
  zones: number;
  people: number;
  shelters: number;
  links: number;
  periods: number;
  updates: number;
  notices: Notice[];
}

export async function validateLocally(path: string, options: ValidateOptions): Promise<Validation> {
  const request = await requestOf(path, options);
  const data = await readScenario(request.source);
  const situated = await situate(data, request.source, circumstancesOf(request, data.scenario.settings));
  const { scenario, news } = situated;
  const { updates } = news;
  const counts = await countsBeside(request.source, { ...data, scenario }, situated.now);
  const notices = orderNotices([...counts.notices, ...situated.notices, ...forewarnings(data), ...news.notices]);
  // A plan goes on without these files. Here there is time to mend them.
  const broken = notices.filter(({ code }) => code.endsWith('-broken'));
  if (broken.length > 0) throw new InputError(broken.map(({ message }) => ({ file: path, message })));

  const { zones, shelters, settings } = scenario;
  return {
    name: settings.name,
    zones: zones.length,
    people: sumOf(zones, ({ population }) => population),
    shelters: shelters.length,
    links: data.network.links.id.length,
    periods: settings.periods,
    updates: updates.length,
    notices,
  };
}
