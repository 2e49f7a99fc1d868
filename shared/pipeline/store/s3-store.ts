import * as s3 from '@aws-sdk/client-s3';
import { checkSize } from '../../base/limits.js';
import type { PutCondition, Store, StoredObject } from './store.js';

const CONTENT_TYPES: Record<string, string> = {
  json: 'application/json',
  geojson: 'application/geo+json',
  html: 'text/html; charset=utf-8',
  csv: 'text/csv',
  xml: 'application/xml',
};
const CONFLICT_ATTEMPTS = 5;

type Metadata = Record<string, string>;
export type S3Object = StoredObject & { metadata: Metadata };

interface Listed {
  key: string;
  modified: number;
  tag?: string;
}

function statusOf(error: unknown): number | undefined {
  return (error as { $metadata?: { httpStatusCode?: number } }).$metadata?.httpStatusCode;
}

export class S3Store implements Store {
  constructor(
    private readonly client: s3.S3Client,
    readonly bucket: string,
  ) {}

  /** An object of more than `mostBytes` is refused before it is fetched. One that is still as `known` is not fetched again. */
  get(key: string, mostBytes = Infinity, known?: S3Object): Promise<S3Object | undefined> {
    const reading = this.unlessAbsent(key, async () => {
      const request = new s3.GetObjectCommand({ ...this.addressOf(key), IfNoneMatch: known?.tag });
      const { Body, ETag, ContentLength = 0, Metadata: metadata = {} } = await this.client.send(request);
      if (ContentLength > mostBytes) await Body?.transformToWebStream().cancel();
      checkSize(key, ContentLength, mostBytes);
      return { bytes: (await Body?.transformToByteArray()) ?? new Uint8Array(), tag: ETag as string, metadata };
    });
    return reading.catch((error) => (statusOf(error) === 304 ? known : Promise.reject(error)));
  }

  head(key: string): Promise<{ version?: string; metadata: Metadata } | undefined> {
    return this.unlessAbsent(key, async () => {
      const { VersionId, Metadata: metadata = {} } = await this.client.send(
        new s3.HeadObjectCommand(this.addressOf(key)),
      );
      return { version: VersionId, metadata };
    });
  }

  async put(key: string, body: Uint8Array | string, condition?: PutCondition): Promise<boolean> {
    return (await this.putVersion(key, body, condition)) !== undefined;
  }

  /** Gives the version that the write made, as the bucket's event will name it, or nothing if the condition failed. */
  async putVersion(
    key: string,
    body: Uint8Array | string,
    condition?: PutCondition,
    metadata?: Metadata,
  ): Promise<{ version?: string } | undefined> {
    const request = {
      ...this.addressOf(key),
      Body: body,
      Metadata: metadata,
      ContentType: CONTENT_TYPES[key.slice(key.lastIndexOf('.') + 1)],
      ...(condition && ('ifTag' in condition ? { IfMatch: condition.ifTag } : { IfNoneMatch: '*' })),
    };
    for (let attempt = 1; ; attempt++) {
      try {
        return { version: (await this.client.send(new s3.PutObjectCommand(request))).VersionId };
      } catch (error) {
        const status = statusOf(error);
        const isGone = (error as Error).name === 'NoSuchKey';
        if (condition && (status === 412 || isGone)) return undefined;
        // 409: another write was under way. Only asking again tells which of the two won.
        if (status !== 409 || attempt === CONFLICT_ATTEMPTS) throw error;
      }
    }
  }

  async list(folder: string): Promise<string[]> {
    return (await this.listBelow(folder, '/')).map(({ key }) => key).sort();
  }

  /** Every object in a folder, at any depth unless there is a delimiter. */
  async listBelow(folder: string, Delimiter?: string): Promise<Listed[]> {
    const found: Listed[] = [];
    const request = { Bucket: this.bucket, Prefix: folder, Delimiter };
    for await (const { Contents = [] } of s3.paginateListObjectsV2({ client: this.client }, request))
      for (const { Key, LastModified, ETag } of Contents)
        found.push({ key: Key as string, modified: Number(LastModified), tag: ETag });
    // The console's "Create folder" leaves an empty object under the folder's own name.
    return found.filter(({ key }) => !key.endsWith('/'));
  }

  private addressOf(key: string): { Bucket: string; Key: string } {
    return { Bucket: this.bucket, Key: key };
  }

  private async unlessAbsent<Result>(key: string, read: () => Promise<Result>): Promise<Result | undefined> {
    try {
      return await read();
    } catch (error) {
      if (statusOf(error) === 404 && (error as Error).name !== 'NoSuchBucket') return undefined;
      if (statusOf(error) !== 403) throw error;
      // S3 answers 403 for a missing key to those who may list only some prefixes. A listing tells the two apart.
      const listing = await this.client.send(
        new s3.ListObjectsV2Command({ Bucket: this.bucket, Prefix: key, MaxKeys: 1 }),
      );
      // It may have been written since. If it is really forbidden, this fails again.
      return listing.Contents?.[0]?.Key === key ? read() : undefined;
    }
  }
}
