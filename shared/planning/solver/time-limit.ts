import { type Notice, noticeOf } from '../../base/notice.js';
import type { Solver } from './solver.js';

export function timeLimitNotices({ cutShort }: Solver, task: string): Notice[] {
  if (!cutShort) return [];
  const message = `The time limit was reached while ${task}. The best result so far was kept, and its gap still holds, but another run may differ.`;
  return [noticeOf('time-limit', message)];
}
