import { type Notice, noticeOf } from '../../base/notice.js';
import { isAdvisoryFile, isCountsFile, isUpdateFile, scenarioStem } from '../scenario/source.js';

const KINDS = [
  {
    code: 'update-misnamed',
    looks: /update.*\.json|\.update\b/i,
    cure: 'an update, its name must end in .update.json',
  },
  {
    code: 'advisory-misnamed',
    looks:
      /(advisory|fstadv|tc[mp]at\d|\d\.public[._]|^index-(at|ep)).*\.(txt|s?html?|xml|pdf|rtf|docx?|\d+)$|\.advisory\b/i,
    cure: 'an advisory, its name must end in .advisory.txt, .advisory.html or .advisory.xml',
  },
  {
    code: 'counts-misnamed',
    looks: /\.counts\b|^counts\b.*\.csv/i,
    cure: 'traffic counts, save it as CSV under a name that ends in .counts.csv',
  },
] as const;

/** Files beside a scenario that look like news, and are not read. */
export function misnamedNotices(names: readonly string[]): Notice[] {
  return names.flatMap((name) => {
    const isRead = name !== scenarioStem(name) || isUpdateFile(name) || isAdvisoryFile(name) || isCountsFile(name);
    const kind = !isRead && !name.startsWith('.') && KINDS.find(({ looks }) => looks.test(name));
    return kind ? noticeOf(kind.code, `${name} was not read. If it is ${kind.cure}.`) : [];
  });
}
