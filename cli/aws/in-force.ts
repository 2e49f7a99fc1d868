import { refuse } from '../../shared/base/errors.js';
import { listed } from '../../shared/base/wording.js';
import { scenarioStem } from '../../shared/model/scenario/source.js';
import { DRILL } from '../../shared/pipeline/aws/keys.js';
import { forEachLatest, type Latest } from '../../shared/pipeline/aws/latest.js';
import type { S3Store } from '../../shared/pipeline/store/s3-store.js';
import { tell } from '../terminal.js';

/** The plan in force of the scenario that a name means. `otherwise` is asked where it means none. */
export async function findInForce<Other = never>(
  store: S3Store,
  name: string | undefined,
  otherwise?: (name: string) => Promise<Other>,
): Promise<Latest | Other> {
  const all: Latest[] = [];
  await forEachLatest(
    store,
    async (latest) => void all.push(latest),
    (_, problem) => tell(`WARNING: ${problem}`),
  );
  const meant = all.filter(({ scenario, run, origin }) =>
    name === undefined ? origin.key !== DRILL : [scenario, run, origin.key, scenarioStem(origin.key)].includes(name),
  );
  if (meant.length === 1) return meant[0];
  if (meant.length === 0 && name !== undefined && otherwise) return otherwise(name);
  const choices = listed((meant.length > 0 ? meant : all).map(({ origin }) => origin.key).sort(), 20);
  refuse(name ?? store.bucket, choices ? `Name one of these: ${choices}.` : 'No plan has been published yet.');
}

/** The name may also be that of the scenario's file. */
export function findNamed(store: S3Store, name: string): Promise<Latest> {
  return findInForce(store, name, (file) => findInForce(store, scenarioStem(file)));
}
