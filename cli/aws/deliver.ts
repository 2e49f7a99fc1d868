// Puts a parcel in the inbox without undoing what another operator has put there.

import { hostname } from 'node:os';
import { resolve } from 'node:path';
import { refuse } from '../../shared/base/errors.js';
import { listed } from '../../shared/base/wording.js';
import type { NamedFile } from '../../shared/formats/named-file.js';
import { digest } from '../../shared/pipeline/aws/keys.js';
import type { S3Store } from '../../shared/pipeline/store/s3-store.js';
import type { PutCondition } from '../../shared/pipeline/store/store.js';
import { tell } from '../terminal.js';

/** S3 metadata: which folder of which computer a file was sent from. */
const SENDER = 'sender';

export type Deployed = Awaited<ReturnType<S3Store['get']>>;

export const unchangedSince = (deployed: Deployed): PutCondition =>
  deployed ? { ifTag: deployed.tag } : { ifAbsent: true };

export class Delivery {
  private readonly metadata: Record<string, string>;

  constructor(
    readonly store: S3Store,
    private readonly folder: string,
    from: string,
    private readonly replace = false,
  ) {
    this.metadata = { [SENDER]: digest([hostname(), resolve(from)], 16) };
  }

  /** Whether somebody else sent it, so that what is here may be the older. */
  isAnothers(deployed: Deployed): boolean {
    return !this.replace && deployed !== undefined && deployed.metadata[SENDER] !== this.metadata[SENDER];
  }

  /** `same` is the deployed file, if this one changes nothing in it. It then stays its sender's. */
  senderOver(same: Deployed): Record<string, string> {
    return same?.metadata[SENDER] ? { [SENDER]: same.metadata[SENDER] } : this.metadata;
  }

  async clashing(files: readonly NamedFile[]): Promise<string[]> {
    const names: string[] = [];
    for (const { name, bytes } of files) {
      const deployed = await this.store.get(this.folder + name);
      if (deployed && this.isAnothers(deployed) && Buffer.compare(deployed.bytes, bytes) !== 0) names.push(name);
    }
    return names;
  }

  refuse(names: readonly string[], cure: string): never {
    const message = `The deployed ${listed(names)} came from elsewhere and differs from yours, so yours was NOT submitted. ${cure} To send yours all the same, add --replace.`;
    refuse(this.folder, message);
  }

  /** False if another's file of that name was left as it is. One that is there already keeps its sender. */
  async send(file: NamedFile, { mayReplace = false } = {}): Promise<boolean> {
    const key = this.folder + file.name;
    for (;;) {
      const deployed = await this.store.get(key);
      if (deployed && Buffer.compare(deployed.bytes, file.bytes) === 0) return true;
      if (!mayReplace && this.isAnothers(deployed)) return false;
      tell(`Uploading ${key}`);
      if (await this.store.putVersion(key, file.bytes, unchangedSince(deployed), this.metadata)) return true;
    }
  }
}
