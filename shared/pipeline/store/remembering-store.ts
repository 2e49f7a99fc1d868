import { type S3Object, S3Store } from './s3-store.js';

/** A listing is believed for so long, which spares a request for each of its objects. */
const LISTING_MS = 2000;

/** For a reader that looks at the same objects all day. It downloads each of them once, and again only if it changes. */
export class RememberingStore extends S3Store {
  private readonly kept = new Map<string, { object: S3Object; confirmedAt: number }>();
  private fixed: readonly string[] = [];

  /** Names the folders whose objects never change. What was kept of those named before is let go. */
  fix(folders: readonly string[]): void {
    const past = this.fixed.filter((folder) => !folders.includes(folder));
    for (const key of this.kept.keys()) if (past.some((folder) => key.startsWith(folder))) this.kept.delete(key);
    this.fixed = folders;
  }

  override async get(key: string, mostBytes?: number): Promise<S3Object | undefined> {
    const last = this.kept.get(key);
    const isFixed = this.fixed.some((folder) => key.startsWith(folder));
    if (last && (isFixed || performance.now() - last.confirmedAt < LISTING_MS)) return last.object;
    const object = await super.get(key, mostBytes, last?.object);
    if (object) this.kept.set(key, { object, confirmedAt: -Infinity });
    else this.kept.delete(key);
    return object;
  }

  override putVersion(...given: Parameters<S3Store['putVersion']>): ReturnType<S3Store['putVersion']> {
    return super.putVersion(...given).finally(() => this.kept.delete(given[0]));
  }

  override async listBelow(folder: string, delimiter?: string): ReturnType<S3Store['listBelow']> {
    const found = await super.listBelow(folder, delimiter);
    for (const { key, tag } of found) {
      const last = this.kept.get(key);
      if (last) last.confirmedAt = last.object.tag === tag ? performance.now() : -Infinity;
    }
    return found;
  }
}
