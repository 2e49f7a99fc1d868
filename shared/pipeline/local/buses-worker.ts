// A worker thread's whole program. Like a Lambda, it shares nothing with its caller but the run's objects.

import { workerData } from 'node:worker_threads';
import { planBuses } from '../steps/plan-buses.js';
import { runInFolder } from './folder-run.js';

const { folder, timeLimit } = workerData as { folder: string; timeLimit: number };
await planBuses(runInFolder(folder, timeLimit));
