import { Logger } from '@aws-lambda-powertools/logger';
import { S3Client } from '@aws-sdk/client-s3';
import { S3Store } from '../../shared/pipeline/store/s3-store.js';

export function setting(name: string): string {
  const value = process.env[name];
  if (value === undefined) throw new Error(`The function has no ${name} in its environment. Deploy the stack again.`);
  return value;
}

export const logger = new Logger();

/** The SDK's own backoff rides out a throttle or a 500. Without time-outs, a dead connection would hang the step. */
export const CLIENT_SETTINGS = { maxAttempts: 5, requestHandler: { connectionTimeout: 5000, socketTimeout: 60_000 } };

export const store = new S3Store(new S3Client(CLIENT_SETTINGS), setting('BUCKET'));
