import { type Tested, testPlan } from '../../planning/plan/test-plan.js';
import { readRegion } from './reads.js';
import type { Run } from './run.js';

export interface RoadTestSummary {
  setOutByCar: number;
  safeByCar: number;
  hoursToClear: number | null;
}

interface RoadTestOptions {
  trips?: boolean;
  /** A limit that cannot be overrun, as a Lambda's. A laptop's --time-limit is only for the searches. */
  secondsLeft?: () => number;
}

export async function testAssessed(run: Run, { trips, secondsLeft }: RoadTestOptions = {}): Promise<Tested> {
  const region = await readRegion(run);
  const [{ plan, tried }, { forecast, manifest = 'The scenario' }] = await run.readAll('assess/plan', 'ingest/start');
  return testPlan(region, plan, forecast, { trips, tried, clock: secondsLeft && { secondsLeft, manifest } });
}

/** Drives the plan's cars through the network, and finds who arrives in time. */
export async function roadTest(run: Run, options: RoadTestOptions = {}): Promise<RoadTestSummary> {
  const { figures } = await run.once('road-test/result', () => testAssessed(run, options));
  const hours = figures.clearance[figures.clearance.length - 1].hours;
  return {
    setOutByCar: Math.round(figures.setOut),
    safeByCar: Math.round(figures.safe),
    hoursToClear: hours && Number(hours.toFixed(1)),
  };
}
