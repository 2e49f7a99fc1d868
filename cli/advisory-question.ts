// What the commands that ask a question of one advisory share.

import { refuse } from '../shared/base/errors.js';

export type QuestionFlags = { places?: string; scenario?: string; storm?: string; json?: boolean };

export function whereOf({ places, scenario }: QuestionFlags): string {
  return places ?? scenario ?? refuse('The options', 'Say where, with --places or --scenario.');
}

export const writeUtc = (time?: number | null): string | null =>
  time ? new Date(time).toISOString().replace('.000', '') : null;
