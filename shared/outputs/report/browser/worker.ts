// The page's worker. Its first message is the packed kit, and each later one a question.

import { type Kit, type Question, unpackKit } from '../trial/kit.js';
import { runTrial, type Trial } from '../trial/trial.js';

export type Answer = { trial?: Trial; failure?: string };

let kit: Kit;

function answer(question: Question): Answer {
  try {
    return { trial: runTrial(kit, question) };
  } catch (error) {
    return { failure: (error as Error).message };
  }
}

addEventListener('message', ({ data }: MessageEvent<string | Question>) => {
  if (typeof data === 'string') kit = unpackKit(data);
  else postMessage(answer(data));
});
