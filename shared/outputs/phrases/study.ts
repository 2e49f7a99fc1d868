import { groupBy, sumOf } from '../../base/arrays.js';
import { type Notice, noticeOf } from '../../base/notice.js';
import { capitalized, listed, people, percent, whole } from '../../base/wording.js';
import { type Clearance, RESPONSES } from '../../model/plan/clearance.js';
import { areasOf, isCohort } from '../../model/scenario/areas.js';
import type { Scenario } from '../../model/scenario/scenario.js';
import { shadowShareOf } from '../../planning/clearance/exodus.js';
import { SPEEDS, type Study, type StudyCase, type StudyRow } from '../../planning/clearance/study.js';
import { trafficInWords } from './clearance.js';

const SEASONS = { low: 'low season', planned: 'the season that plans count', high: 'high season' };

export const STUDY_DEFINITION =
  'Hours from the first departure to the last arrival at a shelter or an exit, if everybody in the level who has a car leaves.';

export function conditionsInWords({ season, throughTraffic }: StudyCase): string {
  const traffic = trafficInWords(throughTraffic);
  return capitalized(season ? `${traffic}, in ${SEASONS[season]}` : traffic);
}

export function bottleneckInWords({ bottleneck }: Clearance): string {
  return bottleneck
    ? `${capitalized(bottleneck.road)}: ${bottleneck.hours.toFixed(1)} h of traffic`
    : 'None: the response sets the time';
}

export const hasOfficialTimes = (rows: readonly StudyRow[]): boolean => rows.some((row) => row.officialHours !== null);

/** The cell of the official time, or no cell where none of the rows has one. */
export function officialCell(rows: readonly StudyRow[], { officialHours }: StudyRow): string[] {
  return hasOfficialTimes(rows) ? [officialHours?.toFixed(1) ?? ''] : [];
}

export function officialTimesInWords({ rows, officialSource }: Study): string {
  return hasOfficialTimes(rows)
    ? `The official times are the county's (source: ${officialSource ?? 'not given'}). Decisions rest on the longer of the official time and Stormcall's medium one.`
    : "No official clearance time is entered. Official times are often two to four times Stormcall's, so enter the county's as orders.clearanceHours: decisions then rest on the longer.";
}

/** A table for each season and kind of traffic. Its first row of cells is the header. */
export function studyTables({ rows }: Study): { title: string; rows: StudyRow[]; cells: string[][] }[] {
  const times = [...SPEEDS.map(capitalized), ...(hasOfficialTimes(rows) ? ['Official'] : [])];
  const header = ['Level', 'People', 'Others leaving', 'Vehicles', ...times, 'Bottleneck, at medium'];
  return [...groupBy(rows, conditionsInWords)].map(([title, levels]) => ({
    title,
    rows: levels,
    cells: [
      header,
      ...levels.map((row) => [
        row.level,
        ...[row.people, row.shadow, row.vehicles].map(whole),
        ...SPEEDS.map((speed) => row.responses[speed].hours.toFixed(1)),
        ...officialCell(rows, row),
        bottleneckInWords(row.responses.medium),
      ]),
    ],
  }));
}

export function studyNotices(rows: readonly StudyRow[]): Notice[] {
  const cutOff = Math.max(...rows.map(({ responses }) => responses.medium.cutOff));
  const message = `Up to ${people(cutOff)} with a car have no way to an open shelter or an exit, and are not in these times. Mend the roads, or add an exit.`;
  return cutOff >= 0.5 ? [noticeOf('stranded', message)] : [];
}

export function studyAssumptions(scenario: Scenario, rows: readonly StudyRow[]): string[] {
  const { settings, zones, shelters } = scenario;
  const { fast, medium, slow } = RESPONSES;
  const cohorts = rows[0].areas.filter(isCohort);
  const inNoArea = sumOf(zones, ({ area, cohort, population }) => (area || cohort ? 0 : population));
  const hasExit = shelters.some(({ carCapacity }) => carCapacity === null);
  const lines = [
    `People set out along an S-curve: over ${fast} hours in a fast response, ${medium} in a medium one and ${slow} in a slow one. A plan's clearance time is the medium one. Real evacuations are spread over days.`,
    `A car holds ${settings.personsPerVehicle} people. ${hasExit ? `${percent(settings.shelterShare, 0)} go to the nearest shelter with room, and the rest to an exit. The drive beyond it is not counted.` : 'The scenario has no exit, so all go to the nearest shelter with room.'} Shelters in the level's areas are closed.`,
    `Up to ${people(Math.max(...rows.map(({ withoutCar }) => withoutCar)))} have no car. Their buses are not in these times.`,
    'Every road is open, and no update applies. There is no ordinary traffic, no crash and no contraflow. So take these times as the least to allow.',
    areasOf(zones).length > 0 &&
      `Outside the level, ${percent(shadowShareOf(scenario), 0)} of those with a car leave with no order, over the same hours. They are the "others leaving", and their cars are among the vehicles.`,
    cohorts.length > 0 && `Every level includes ${listed(cohorts).toLowerCase()}, wherever they are.`,
    areasOf(zones).length > 0 &&
      (inNoArea > 0
        ? `Zones with no area are in no level: ${people(inNoArea)}.`
        : "The scenario has nobody outside its areas. If the county has, their traffic is missing: give init all the county's zones."),
    rows[0].season === null && 'No seasons are told apart: that needs visitors, and people.occupancy.',
    rows.some(({ throughTraffic }) => throughTraffic)
      ? "The neighbours' traffic is that of traffic.through, timed from the first departure. Its own arrival is not waited for."
      : 'No traffic comes from neighbouring counties, though it can add many hours. Give it as traffic.through.',
  ];
  return [...lines.filter((line) => line !== false), ...settings.assumptions];
}
