import { refuse } from '../../base/errors.js';
import { isLonLat, type Point } from '../../base/geometry/plane.js';
import type { Findings } from '../../formats/findings.js';
import type { NamedFile } from '../../formats/named-file.js';
import { openTable } from '../../formats/read-sheet.js';
import type { Column } from '../../formats/table.js';
import { ZONE_COLUMNS } from '../scenario/read-places.js';
import type { Place } from '../scenario/scenario.js';

/** A place to which only the winds matter, and no road. */
export type Site = Omit<Place, 'node'>;

const COLUMNS = {
  place_id: { aliases: ['id', 'zone_id'] },
  name: ZONE_COLUMNS.name,
  area: ZONE_COLUMNS.area,
  lon: { ...ZONE_COLUMNS.lon, optional: false },
  lat: { ...ZONE_COLUMNS.lat, optional: false },
} satisfies Record<string, Column>;

export async function readSites(file: NamedFile, findings: Findings): Promise<Site[]> {
  const table = await openTable(file, COLUMNS, findings);
  if (table.rows.length === 0) refuse(file.name, 'It has no places. Add at least one.');
  const sites = table.ids('place_id').map((id, row): Site => {
    const point: Point = [table.number(row, 'lon'), table.number(row, 'lat')];
    if (!point.some(Number.isNaN) && !isLonLat(point))
      table.problem(row, `${point.join(', ')} is no longitude and latitude. Write degrees, with west as negative.`);
    if (point.every((degrees) => degrees === 0))
      table.problem(
        row,
        `${id} is at 0, 0, which a geocoder writes for an address that it did not find. Give its place.`,
      );
    return { id, name: table.text(row, 'name') || id, area: table.text(row, 'area') || undefined, point };
  });
  findings.refuseIfAny();
  return sites;
}
