import { buildGraph } from '../../model/network/graph.js';
import { minutesTo } from '../../planning/routes/routes.js';
import type { Run } from './run.js';

export const SHELTERS_A_BATCH = 12;

/** The travel times from every zone to one batch of shelters. */
export async function route(run: Run, batch: number): Promise<{ shelters: number }> {
  const minutes = await run.once(`route/${batch}`, async () => {
    const [{ zones, shelters }, network] = await run.readAll('ingest/scenario', 'ingest/network');
    const inward = buildGraph(network, 'inward');
    const origins = zones.map(({ node }) => node);
    return shelters
      .slice(batch * SHELTERS_A_BATCH, (batch + 1) * SHELTERS_A_BATCH)
      .map(({ node }) => minutesTo(inward, node, origins).map((trip) => (trip < Infinity ? trip : null)));
  });
  return { shelters: minutes.length };
}
