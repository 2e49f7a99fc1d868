import { createHash } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import { markup } from '../../../shared/base/markup.js';
import type { Call } from './policy.js';

export interface Answer {
  status: number;
  headers?: Record<string, string | number>;
  body?: string | Buffer;
}

export const s3Error = (status: number, code: string): Answer => ({
  status,
  body: `<Error><Code>${code}</Code><Message>${code}</Message></Error>`,
});

export interface Version {
  key: string;
  bytes: Buffer;
  etag: string;
  id: string;
  modified: number;
  /** Its `x-amz-meta-` headers. */
  metadata: Record<string, string>;
}

/** Small, so that every listing of a real folder takes several pages. */
const PAGE = 4;

/** One versioned S3 bucket: get, head, list, and conditional put. */
export class FakeBucket {
  readonly objects = new Map<string, Version>();
  onCreated: (version: Version) => void = () => {};
  now = Date.now;
  private versions = 0;

  put(key: string, content: string | Uint8Array, metadata = {}): Version {
    const bytes = Buffer.from(content);
    const etag = createHash('md5').update(bytes).digest('hex');
    const version = { key, bytes, etag, id: `v${++this.versions}`, modified: this.now(), metadata };
    this.objects.set(key, version);
    this.onCreated(version);
    return version;
  }

  json(key: string) {
    const version = this.objects.get(key);
    return version && JSON.parse(String(version.bytes));
  }

  parse(
    request: IncomingMessage,
    body: Buffer,
  ): Omit<Call, 'caller'> & { key?: string; answer: (mayList: boolean) => Answer } {
    const [path, search] = (request.url as string).split('?');
    const query = new URLSearchParams(search);
    const [, bucket, ...rest] = path.split('/');
    const key = decodeURIComponent(rest.join('/'));
    if (key === '') {
      const prefix = query.get('prefix') ?? '';
      return {
        action: 's3:ListBucket',
        resource: `arn:aws:s3:::${bucket}`,
        prefix,
        answer: () => this.list(prefix, query),
      };
    }
    const address = { key, resource: `arn:aws:s3:::${bucket}/${key}` };
    if (request.method === 'PUT')
      return { ...address, action: 's3:PutObject', answer: () => this.write(key, body, request) };
    if (request.method !== 'GET' && request.method !== 'HEAD') throw new Error(`${request.method} is not expected.`);
    return { ...address, action: 's3:GetObject', answer: (mayList) => this.read(key, mayList, request) };
  }

  private read(key: string, mayList: boolean, { headers }: IncomingMessage): Answer {
    const version = this.objects.get(key);
    if (!version) return mayList ? s3Error(404, 'NoSuchKey') : s3Error(403, 'AccessDenied');
    if (headers['if-none-match'] === `"${version.etag}"`) return { status: 304 };
    return {
      status: 200,
      headers: {
        etag: `"${version.etag}"`,
        'content-length': version.bytes.length,
        'x-amz-version-id': version.id,
        ...version.metadata,
      },
      body: version.bytes,
    };
  }

  private write(key: string, body: Buffer, { headers }: IncomingMessage): Answer {
    const current = this.objects.get(key);
    if (headers['if-match'] && !current) return s3Error(404, 'NoSuchKey');
    if (current && (headers['if-none-match'] || (headers['if-match'] ?? `"${current.etag}"`) !== `"${current.etag}"`))
      return s3Error(412, 'PreconditionFailed');
    const metadata = Object.entries(headers).filter(([name]) => name.startsWith('x-amz-meta-'));
    const { etag, id } = this.put(key, body, Object.fromEntries(metadata));
    return { status: 200, headers: { etag: `"${etag}"`, 'x-amz-version-id': id } };
  }

  private list(prefix: string, query: URLSearchParams): Answer {
    const [delimiter, after] = [query.get('delimiter'), query.get('continuation-token') ?? ''];
    const keys = [...this.objects.keys()]
      .filter((key) => key.startsWith(prefix) && key > after && !(delimiter && key.includes(delimiter, prefix.length)))
      .sort();
    const page = keys.slice(0, Math.min(PAGE, Number(query.get('max-keys') ?? PAGE)));
    const more = page.length < keys.length;
    const token = more && markup`<NextContinuationToken>${page.at(-1)}</NextContinuationToken>`;
    const modified = (key: string) => new Date(this.objects.get(key).modified).toISOString();
    const contents = page.map(
      (key) =>
        markup`<Contents><Key>${key}</Key><LastModified>${modified(key)}</LastModified><ETag>"${this.objects.get(key).etag}"</ETag></Contents>`,
    );
    return {
      status: 200,
      body: markup`<ListBucketResult><IsTruncated>${String(more)}</IsTruncated>${token}${contents}</ListBucketResult>`
        .text,
    };
  }
}
