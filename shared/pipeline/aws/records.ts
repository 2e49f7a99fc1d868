import { refuse } from '../../base/errors.js';
import { jsonIn } from '../../formats/json.js';
import type { Store } from '../store/store.js';

/** A versioned JSON object that Stormcall wrote, with the tag that a conditional write needs. */
export async function readRecord<Value extends { version: 1 }>(
  store: Store,
  key: string,
  isWhole: (value: Value) => boolean = () => true,
): Promise<{ value: Value; tag: string } | undefined> {
  const stored = await store.get(key);
  if (!stored) return undefined;
  const value = jsonIn(new TextDecoder().decode(stored.bytes)) as Value | undefined;
  if (value?.version !== 1 || !isWhole(value)) {
    const message =
      'This release of Stormcall did not write this. Upgrade, or have an administrator restore its last version. Failing that, have it deleted, and drop the scenario again.';
    refuse(key, message);
  }
  return { value, tag: stored.tag };
}
