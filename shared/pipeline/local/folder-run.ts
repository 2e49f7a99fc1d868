import { Run } from '../steps/run.js';
import { FolderStore } from '../store/folder-store.js';

export function runInFolder(folder: string, timeLimit = Infinity): Run {
  const end = performance.now() / 1000 + timeLimit;
  const secondsLeft = (): number => end - performance.now() / 1000;
  return new Run(new FolderStore(folder), { work: 'work/', inputs: 'inputs/', results: 'results/' }, secondsLeft);
}
