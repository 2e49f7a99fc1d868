// A worker thread's whole program: it answers each case of a study with its row.

import { parentPort, workerData } from 'node:worker_threads';
import { type County, type StudyCase, studyRow } from '../../planning/clearance/study.js';

parentPort?.on('message', (own: StudyCase) => parentPort?.postMessage(studyRow(workerData as County, own)));
