import { planBusService } from '../../planning/buses/plan-buses.js';
import { timeLimitNotices } from '../../planning/solver/solver.js';
import type { Run } from './run.js';

/** Turns the demand for buses into pickups and trips, and finds how many are really carried. */
export async function planBuses(run: Run): Promise<{ wantedABus: number; carried: number }> {
  const { report } = await run.once('buses/plan', async () => {
    const [scenario, network, shapes] = await run.readAll('ingest/scenario', 'ingest/network', 'ingest/shapes');
    const { plan } = await run.read('assess/plan');
    const solver = await run.solver(scenario);
    const buses = planBusService({ scenario, network, shapes }, plan, solver);
    return { ...buses, notices: [...buses.notices, ...timeLimitNotices(solver, 'planning the buses')] };
  });
  return { wantedABus: Math.round(report.wanted), carried: Math.round(report.carried) };
}
