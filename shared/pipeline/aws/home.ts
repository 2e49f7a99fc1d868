import { refuse } from '../../base/errors.js';
import type { Home } from '../store/home.js';
import type { S3Store } from '../store/s3-store.js';
import { acceptDraft, listDrafts } from './drafts.js';
import { feedRequest, readFeed } from './feed.js';
import { folderOf } from './keys.js';
import { isStopped, type Latest, planOf } from './latest.js';
import { bucketSource, liveSource } from './sources.js';

export async function homeInBucket(store: S3Store, latest: Latest): Promise<Required<Home>> {
  const { origin } = latest;
  const checkFollowed = async (): Promise<void> => {
    const message = 'It was stopped, so no news would be read. Submit the scenario again first.';
    if (await isStopped(store, latest)) refuse(origin.key, message);
  };
  const accept = (id: string): Promise<string> => checkFollowed().then(() => acceptDraft(store, latest, id));
  const add: Home['add'] = async ({ name, text }) => {
    await checkFollowed();
    const key = folderOf(origin.key) + name;
    await store.put(key, text, { ifAbsent: true });
    return key;
  };
  return {
    source: bucketSource(store, origin.inputs, origin.manifest),
    live: liveSource(store, origin),
    known: { previous: await planOf(store, latest), feed: feedRequest(await readFeed(store, origin.key, latest.feed)) },
    add,
    drafts: { list: () => listDrafts(store, latest), accept },
  };
}
