// Hospitals and nursing homes. A plan lists them, and drives none of their patients.

import type { Point } from '../../base/geometry/plane.js';
import { listed } from '../../base/wording.js';
import { type Findings, quoted } from '../../formats/findings.js';
import type { NamedFile } from '../../formats/named-file.js';
import { openTable } from '../../formats/read-sheet.js';
import { type Column, isTotal } from '../../formats/table.js';
import { areaKey, meansNoArea } from './area-labels.js';

export interface Facility {
  name: string;
  /** Such as "hospital" or "nursing home"; '' where the file does not say. */
  kind: string;
  /** Null where it is not known. */
  beds: number | null;
  /** As the zones spell it. */
  area?: string;
  point?: Point;
}

export const FACILITY_COLUMNS = {
  name: {},
  kind: { optional: true, aliases: ['type'] },
  beds: { number: 'count', optional: true },
  area: {},
  lon: { number: 'coordinate', optional: true, aliases: ['longitude', 'x'] },
  lat: { number: 'coordinate', optional: true, aliases: ['latitude', 'y'] },
} satisfies Record<string, Column>;

export async function readFacilities(
  file: NamedFile,
  zones: readonly { area?: string }[],
  findings: Findings,
): Promise<Facility[]> {
  const table = await openTable(file, FACILITY_COLUMNS, findings);
  const areas = new Map(zones.flatMap(({ area }) => (area ? [[areaKey(area), area] as const] : [])));
  const astray: string[] = [];
  const rows = table.rows.filter((row) => !isTotal(table.text(row, 'name')));
  const facilities = rows.map((row): Facility => {
    const [name, label] = [table.text(row, 'name'), table.text(row, 'area')];
    if (!name) table.problem(row, `${table.heading('name')} is empty. Name the place, or delete the row.`);
    const area = areas.get(areaKey(label));
    if (!area && !meansNoArea(label)) astray.push(`${name} (${quoted(label)})`);
    const hasPoint = !table.isBlank(row, 'lon') && !table.isBlank(row, 'lat');
    return {
      name,
      kind: table.text(row, 'kind').toLowerCase(),
      beds: table.looseNumber(row, 'beds') < 0 ? null : (table.optionalNumber(row, 'beds') ?? null),
      ...(area && { area }),
      ...(hasPoint && { point: [table.number(row, 'lon'), table.number(row, 'lat')] }),
    };
  });
  if (astray.length > 0)
    table.warn(
      'facility-area-unknown',
      `no zone has the area of ${listed(astray)}, so no plan will list it. Spell the area as the zones do.`,
    );
  return facilities;
}
