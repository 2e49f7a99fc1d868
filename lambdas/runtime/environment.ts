import { Logger } from '@aws-lambda-powertools/logger';

export function setting(name: string): string {
  const value = process.env[name];
  if (value === undefined) throw new Error(`The function has no ${name} in its environment. Deploy the stack again.`);
  return value;
}

export const logger = new Logger();

/** The SDK's own backoff rides out a throttle or a 500. Without time-outs, a dead connection would hang the step. */
export const CLIENT_SETTINGS = { maxAttempts: 5, requestHandler: { connectionTimeout: 5000, socketTimeout: 60_000 } };
