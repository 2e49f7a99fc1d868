import { groupBy, sumOf } from '../../base/arrays.js';
import type { Notice } from '../../base/notice.js';
import { listed, people, percent, whole } from '../../base/wording.js';
import { type Clearance, RESPONSES } from '../../model/plan/clearance.js';
import { areasOf } from '../../model/scenario/areas.js';
import type { Scenario } from '../../model/scenario/scenario.js';
import { SPEEDS, type Study, type StudyCase, type StudyRow } from '../../planning/clearance/study.js';
import { capitalized, isCohort } from './areas.js';

const SEASONS = { low: 'low season', planned: 'the season that plans count', high: 'high season' };

export const STUDY_DEFINITION =
  'Hours from the first departure to the last arrival at a shelter or an exit, if everybody with a car leaves.';

export function conditionsInWords({ season, throughTraffic }: StudyCase): string {
  const traffic = throughTraffic ? "with the neighbours' traffic" : 'the county alone';
  return capitalized(season ? `${traffic}, in ${SEASONS[season]}` : traffic);
}

export function bottleneckInWords({ bottleneck }: Clearance): string {
  return bottleneck
    ? `${capitalized(bottleneck.road)}: ${bottleneck.hours.toFixed(1)} h of traffic`
    : 'None: the response sets the time';
}

/** One for each season and kind of traffic, with its header first. */
export function studyTables({ rows }: Study): { title: string; rows: StudyRow[]; cells: string[][] }[] {
  const header = ['Level', 'People', 'Vehicles', ...SPEEDS.map(capitalized), 'Bottleneck, at medium'];
  return [...groupBy(rows, conditionsInWords)].map(([title, own]) => ({
    title,
    rows: own,
    cells: [
      header,
      ...own.map(({ level, people: count, vehicles, responses }) => [
        level,
        whole(count),
        whole(vehicles),
        ...SPEEDS.map((speed) => responses[speed].hours.toFixed(1)),
        bottleneckInWords(responses.medium),
      ]),
    ],
  }));
}

export function studyNotices(rows: readonly StudyRow[]): Notice[] {
  const cutOff = Math.max(...rows.map(({ responses }) => responses.medium.cutOff));
  const message = `Up to ${people(cutOff)} with a car have no way to an open shelter or an exit, and are not in these times. Mend the roads, or add an exit.`;
  return cutOff >= 0.5 ? [{ severity: 'critical', code: 'stranded', message }] : [];
}

export function studyAssumptions({ settings, zones, shelters }: Scenario, rows: readonly StudyRow[]): string[] {
  const { fast, medium, slow } = RESPONSES;
  const cohorts = rows[0].areas.filter(isCohort);
  const inNoArea = sumOf(zones, ({ area, cohort, population }) => (area || cohort ? 0 : population));
  const hasExit = shelters.some(({ carCapacity }) => carCapacity === null);
  const lines = [
    `People set out along an S-curve: over ${fast} hours in a fast response, ${medium} in a medium one and ${slow} in a slow one. A plan's clearance time is the medium one. Real evacuations are spread over days.`,
    `A car holds ${settings.personsPerVehicle} people. ${hasExit ? `${percent(settings.shelterShare, 0)} go to the nearest shelter with room, and the rest to an exit. The drive beyond it is not counted.` : 'The scenario has no exit, so all go to the nearest shelter with room.'} Shelters in the level's areas are closed.`,
    `Up to ${people(Math.max(...rows.map(({ withoutCar }) => withoutCar)))} have no car. Their buses are not in these times.`,
    'Every road is open, and no update applies. There is no ordinary traffic, no crash and no contraflow, and nobody leaves who is not ordered to. So take these times as the least to allow: an official study may give twice as long.',
    cohorts.length > 0 && `Every level includes ${listed(cohorts).toLowerCase()}, wherever they are.`,
    inNoArea > 0 && areasOf(zones).length > 0 && `Zones with no area are in no level: ${people(inNoArea)}.`,
    rows[0].season === null && 'No seasons are told apart: that needs visitors, and people.occupancy.',
    rows.some(({ throughTraffic }) => throughTraffic)
      ? "The neighbours' traffic is that of traffic.through, timed from the first departure. Its own arrival is not waited for."
      : 'No traffic comes from neighbouring counties, though it can add many hours. Give it as traffic.through.',
  ];
  return [...lines.filter((line) => line !== false), ...settings.assumptions];
}
