// The Hurricane Center's feed of a basin, on a loopback server.

import { afterAll, beforeAll } from 'vitest';
import { serve } from '../loopback.js';

export * from './bulletins.js';

/** A path with no answer gives 404. */
export function useFeed() {
  const feed = { url: '', answers: {} as Record<string, string | undefined>, requests: [] as string[] };
  let server: Awaited<ReturnType<typeof serve>>;
  beforeAll(async () => {
    server = await serve(({ url }, _, response) => {
      feed.requests.push(url);
      response.writeHead(feed.answers[url] === undefined ? 404 : 200).end(feed.answers[url]);
    });
    feed.url = server.url;
  });
  afterAll(() => server.close());
  return feed;
}
