// A worker thread's whole program: one plan for the desk, which meanwhile goes on answering.

import { join } from 'node:path';
import { workerData } from 'node:worker_threads';
import type { Plan } from '../../model/plan/plan.js';
import { planLocally } from './local-run.js';
import { requestOf } from './options.js';

const { scenario, out, previous } = workerData as { scenario: string; out: string; previous?: Plan };
await planLocally(
  { ...(await requestOf(scenario, {})), replan: previous && { previous } },
  { out, state: join(out, '.state') },
);
