import { writeCsv } from '../../formats/write-csv.js';
import { SPEEDS, type Study } from '../../planning/clearance/study.js';

const HEADER =
  'level,areas,season,through_traffic,response,response_hours,clearance_hours,bottleneck,bottleneck_hours,floor_hours,people,without_car,cut_off,vehicles,leave_with_no_order,official_hours,official_source';

const tenths = (hours?: number | null): number | null =>
  typeof hours === 'number' ? Math.round(10 * hours) / 10 : null;

/** A row for each clearance time. */
export function studyCsv({ rows, responseHours, officialSource }: Study): string {
  const lines = rows.flatMap((row) =>
    SPEEDS.map((speed) => {
      const { hours, bottleneck, cutOff } = row.responses[speed];
      return [
        // A spreadsheet would read the level "1-2" as a date.
        row.level.replace(/^(\d+)-(\d+)$/, '$1 to $2'),
        row.areas.join('; '),
        row.season,
        row.throughTraffic ? 'yes' : 'no',
        speed,
        responseHours[speed],
        tenths(hours),
        bottleneck?.road ?? null,
        tenths(bottleneck?.hours),
        tenths(row.floorHours),
        ...[row.people, row.withoutCar, cutOff, row.vehicles, row.shadow].map(Math.round),
        row.officialHours,
        row.officialHours === null ? null : officialSource,
      ];
    }),
  );
  return writeCsv([HEADER.split(','), ...lines]);
}
