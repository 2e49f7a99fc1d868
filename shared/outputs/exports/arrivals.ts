import { localLabel } from '../../base/clock.js';
import { writeCsv } from '../../formats/write-csv.js';
import type { BusReport } from '../../model/plan/bus-plan.js';
import type { Plan } from '../../model/plan/plan.js';

/** Who comes to each shelter in each period, for staffing. Bus riders are blank where buses were not simulated. */
export function arrivalsCsv(plan: Plan, buses?: BusReport): string {
  const times = plan.periods.map(({ start }) => localLabel(start, plan.timeZone));
  const rows = plan.shelters.flatMap(({ shelter, name, arrivals }, at) => {
    let present = 0;
    return (plan.roadTest?.destinations[at].needPlace ?? arrivals).map((byCar, period) => {
      const byBus = buses?.shelters[at].arrivals[period];
      const total = byCar + (byBus ?? 0);
      present += total;
      const people = [byCar, byBus, total, present].map((count) => (count === undefined ? null : Math.round(count)));
      return [shelter, name, period + 1, times[period], ...people];
    });
  });
  return writeCsv([['shelter_id', 'name', 'period', 'start', 'by_car', 'by_bus', 'arriving', 'present'], ...rows]);
}
