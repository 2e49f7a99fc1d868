// The desk's server. Any page in the operator's browser can send it requests, so each must bring the secret, name this
// very host, and come from the desk's own page or from no page at all.

import { randomBytes, timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import { InputError } from '../../base/errors.js';
import { LIMITS } from '../../base/limits.js';
import type { Desk } from './desk.js';

const LOOPBACK = '127.0.0.1';
/** Room for one advisory of the largest size, in base 64. */
const MOST_BODY_BYTES = 2 * LIMITS.advisoryBytes;
const [HTML, JSON_TYPE] = ['text/html; charset=utf-8', 'application/json'];

const HEADERS = {
  'cache-control': 'no-store',
  'content-security-policy': "frame-ancestors 'self'",
  'cross-origin-resource-policy': 'same-origin',
  'referrer-policy': 'same-origin',
  'x-content-type-options': 'nosniff',
};

type Answer = [status: number, type: string, body: string | Uint8Array];

const json = (value: unknown): Answer => [200, JSON_TYPE, JSON.stringify(value)];
const refusal = (status: number, refused: string): Answer => [status, JSON_TYPE, JSON.stringify({ refused })];

/** Undefined if it is too large. The rest is read and dropped, or a browser would never show the answer. */
async function bodyOf(request: IncomingMessage): Promise<string | undefined> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of request) {
    size += chunk.length;
    if (size <= MOST_BODY_BYTES) chunks.push(chunk);
  }
  return size <= MOST_BODY_BYTES ? Buffer.concat(chunks).toString() : undefined;
}

async function route(desk: Desk, request: IncomingMessage, path: string): Promise<Answer> {
  if (request.method === 'POST' && path === 'actions') {
    if (desk.isReadOnly) return refusal(403, "This desk only shows the plan. Enter that at an operator's desk.");
    if (request.headers['content-type']?.split(';')[0] !== JSON_TYPE) return refusal(415, `Send ${JSON_TYPE}.`);
    const body = await bodyOf(request);
    return body === undefined
      ? refusal(413, 'This is too large for the desk. Read a large layer with stormcall counts, closures or shelters.')
      : json(await desk.act(body));
  }
  if (request.method !== 'GET') return refusal(405, 'The desk takes no such request.');
  if (path === '') return [200, HTML, desk.page()];
  if (path === 'state') return json(await desk.state());
  if (path === 'roads') return json(await desk.roads());
  const bytes = path.startsWith('results/') && (await desk.result(path.slice('results/'.length)));
  if (!bytes) return refusal(404, 'The plan in force has no such file.');
  return [200, path.endsWith('.html') ? HTML : 'text/plain; charset=utf-8', bytes];
}

/** Gives the page's address. `explain` adds the cure to an error that has one. */
export async function serveDesk(desk: Desk, port: number, explain = (error: Error): Error => error): Promise<string> {
  const secret = Buffer.from(`/${randomBytes(24).toString('hex')}/`);
  const answer = async (request: IncomingMessage): Promise<Answer> => {
    const { host, origin = `http://${host}` } = request.headers;
    const [path] = (request.url ?? '').split('?');
    const given = Buffer.from(path).subarray(0, secret.length);
    const isOwn = host === `${LOOPBACK}:${request.socket.localPort}` && origin === `http://${host}`;
    if (!isOwn || given.length < secret.length || !timingSafeEqual(given, secret))
      return refusal(403, 'Open the address that stormcall desk printed.');
    return route(desk, request, path.slice(secret.length)).catch((cause: Error) => {
      const error = explain(cause);
      return refusal(error instanceof InputError ? 400 : 500, error.message);
    });
  };
  const server = createServer(async (request, response) => {
    const [status, type, body] = await answer(request);
    response.writeHead(status, { ...HEADERS, 'content-type': type }).end(body);
  });
  await once(server.listen(port, LOOPBACK), 'listening').catch(({ code }: NodeJS.ErrnoException) => {
    throw new InputError({ file: '--port', message: `Port ${port} cannot be used (${code}). Give another, or 0.` });
  });
  return `http://${LOOPBACK}:${(server.address() as AddressInfo).port}${secret}`;
}
