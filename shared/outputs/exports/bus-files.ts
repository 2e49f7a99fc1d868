import { groupBy } from '../../base/arrays.js';
import { localLabel, MINUTE_MS, periodStart } from '../../base/clock.js';
import { writeCsv } from '../../formats/write-csv.js';
import { rowsJson } from '../../formats/write-json.js';
import type { BusPlan } from '../../model/plan/bus-plan.js';
import type { Scenario } from '../../model/scenario/scenario.js';

/** transit.json, the pickup list, and a trip sheet for each bus. */
export function busFiles({ settings, shelters }: Scenario, { report, trips }: BusPlan): [string, string][] {
  const start = periodStart(settings, 1);
  const timeOf = (minute: number): string => localLabel(start + minute * MINUTE_MS, settings.timeZone);
  const pickupNames = new Map(report.pickups.map(({ stop, name }) => [stop, name]));
  const shelterNames = new Map(shelters.map(({ id, name }) => [id, name]));

  const pickupList = writeCsv([
    ['stop_id', 'name', 'lon', 'lat', 'zones', 'longest_walk_m', 'wanted_a_bus', 'carried', 'shelters'],
    ...report.pickups.map(({ stop, name, point, zones, wanted, carried, shelters: ids }) => [
      stop,
      name,
      ...point,
      zones.map(({ zone }) => zone).join('; '),
      Math.max(...zones.map(({ walkMeters }) => walkMeters)),
      Math.round(wanted),
      Math.round(carried),
      ids.map((id) => shelterNames.get(id)).join('; '),
    ]),
  ]);

  const sheets = [...groupBy(trips, ({ bus }) => bus)].map(([bus, own]): [string, string] => {
    const rows = own.flatMap(({ route, calls, arrives }, trip) => {
      const { pickups, shelter, streets } = report.routes[route - 1];
      const loads = calls.map(({ minute, riders }, at) => [
        trip + 1,
        timeOf(minute),
        'load',
        pickups[at],
        pickupNames.get(pickups[at]) ?? '',
        riders,
        route,
        at === 0 ? streets.join(' > ') : '',
      ]);
      return [
        ...loads,
        [trip + 1, timeOf(arrives), 'unload', shelter, shelterNames.get(shelter) ?? '', null, route, ''],
      ];
    });
    const name = `buses/bus-${String(bus).padStart(String(report.buses).length, '0')}.csv`;
    return [
      name,
      writeCsv([['trip', 'time', 'action', 'place_id', 'place', 'expected_riders', 'route', 'streets'], ...rows]),
    ];
  });
  return [['transit.json', rowsJson(report)], ['pickups.csv', pickupList], ...sheets];
}
