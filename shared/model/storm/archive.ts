// A past storm's advisories, and what was known of them at any moment.

import { groupBy } from '../../base/arrays.js';
import { describeProblem, InputError, refuse } from '../../base/errors.js';
import { type Notice, noticeOf } from '../../base/notice.js';
import { counted, listed } from '../../base/wording.js';
import type { NamedFile } from '../../formats/named-file.js';
import { parseAdvisories } from './advisory.js';
import { type Bulletin, bulletinText, chooseStorm, newest } from './bulletin.js';
import { advisoryKinds, parsePublicAdvisories } from './public-advisory.js';

export const PARSERS = { forecast: parseAdvisories, public: parsePublicAdvisories };
type Kind = keyof typeof PARSERS;

export interface Archive {
  bulletins: (Bulletin & { kind: Kind })[];
  notices: Notice[];
}

/** Files are told by what they hold, whatever their names. `stormId` keeps one storm of several. */
export async function readArchive(folder: string, files: AsyncIterable<NamedFile>, stormId?: string): Promise<Archive> {
  const all: Archive['bulletins'] = [];
  const notices: Notice[] = [];
  const others: string[] = [];
  for await (const file of files) {
    const holds = await advisoryKinds(file);
    const kinds = (Object.keys(PARSERS) as Kind[]).filter((kind) => holds[kind]);
    if (kinds.length === 0) others.push(file.name);
    for (const kind of kinds) {
      try {
        for (const bulletin of PARSERS[kind](file.name, await bulletinText(file))) all.push({ ...bulletin, kind });
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        const message = `An advisory was NOT used. ${describeProblem(error.problems[0])}`;
        notices.push(noticeOf('advisory-broken', message));
      }
    }
  }
  if (all.length === 0) {
    const cure = "Put the National Hurricane Center's forecast/advisories and Public Advisories in it, unzipped.";
    refuse(folder, `It holds no advisory that can be read. ${notices[0]?.message ?? cure}`);
  }

  const ids = all.map(({ id }) => id);
  const wanted = stormId && chooseStorm(folder, ids, stormId);
  const bulletins = all.filter(({ id }) => !wanted || id === wanted);
  if (bulletins.every(({ kind }) => kind === 'public')) {
    const message = `${folder} holds no forecast/advisory, so no winds are known and no order has a deadline. Add them.`;
    notices.push(noticeOf('no-forecast', message));
  }
  if (others.length > 0) {
    const message = `Passed over ${counted(others.length, 'file')} with no advisory: ${listed(others)}.`;
    notices.push(noticeOf('files-passed-over', message));
  }
  return { bulletins, notices };
}

export function timesOfIssue({ bulletins }: Archive): number[] {
  return [...new Set(bulletins.map(({ issued }) => issued))].sort((a, b) => a - b);
}

/** Each storm's newest of each kind, by the name that it would have beside a scenario. */
export function advisoriesAt({ bulletins }: Archive, now: number): Map<string, string> {
  const issuedByNow = bulletins.filter(({ issued }) => issued <= now);
  const known = groupBy(issuedByNow, ({ id, kind }) => `${id}-${kind}.advisory.txt`);
  return new Map([...known].map(([name, own]) => [name, (newest(own) as Bulletin).text]));
}
