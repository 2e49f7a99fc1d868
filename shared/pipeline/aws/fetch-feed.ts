import { setTimeout as sleep } from 'node:timers/promises';
import { LIMITS } from '../../base/limits.js';

export interface FetchLimits {
  timeoutMs: number;
  attempts: number;
  pauseMs: number;
  mostBytes: number;
  /** Ends all the attempts, and takes the place of `timeoutMs`. */
  signal?: AbortSignal;
  /** Takes an attempt's answer as it comes, and the place of `mostBytes`. By default all of it is kept. */
  gather?(chunks: AsyncIterable<Uint8Array>): Promise<Uint8Array>;
}

export const FEED_LIMITS: FetchLimits = {
  timeoutMs: 10_000,
  attempts: 3,
  pauseMs: 1000,
  mostBytes: LIMITS.advisoryBytes,
};

/** The feed could not be had. The message completes "The feed ...". */
export class FeedError extends Error {
  override name = 'FeedError';

  constructor(
    message: string,
    readonly mayPass = false,
  ) {
    super(message);
  }
}

async function fetchOnce(url: string, { timeoutMs, mostBytes, signal, gather }: FetchLimits): Promise<Uint8Array> {
  // A redirect could lead to a host that the deployment did not allow.
  const response = await fetch(url, { redirect: 'manual', signal: signal ?? AbortSignal.timeout(timeoutMs) });
  const { status, body } = response;
  if (status !== 200 || !body) {
    await body?.cancel();
    const advice = status >= 300 && status < 400 ? ', a redirect: give the address that it leads to' : '';
    throw new FeedError(`answered ${status}${advice}`, status >= 500 || status === 429);
  }
  const chunks = body as unknown as AsyncIterable<Uint8Array>;
  if (gather) return gather(chunks);
  const kept: Uint8Array[] = [];
  let length = 0;
  for await (const chunk of chunks) {
    length += chunk.length;
    if (length > mostBytes) throw new FeedError(`is larger than ${mostBytes} bytes`);
    kept.push(chunk);
  }
  return Buffer.concat(kept);
}

export async function fetchFeed(url: string, limits = FEED_LIMITS): Promise<Uint8Array> {
  for (let attempt = 1; ; attempt++) {
    try {
      return await fetchOnce(url, limits);
    } catch (error) {
      const reason = (error as Error).name === 'TimeoutError' ? 'did not answer in time' : 'could not be reached';
      const failure = error instanceof FeedError ? error : new FeedError(reason, true);
      if (!failure.mayPass || attempt === limits.attempts || limits.signal?.aborted) throw failure;
      await sleep(limits.pauseMs * attempt);
    }
  }
}

/** Fetches nothing from an origin that the deployment does not list. */
export async function fetchAllowed(url: string, origins: readonly string[], limits = FEED_LIMITS): Promise<Uint8Array> {
  const { origin } = new URL(url);
  if (origins.includes(origin)) return fetchFeed(url, limits);
  throw new FeedError(`was not fetched, because ${origin} is not among the deployment's feedOrigins`);
}
