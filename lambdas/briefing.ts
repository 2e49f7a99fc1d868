import { gzipSync } from 'node:zlib';
import type { APIGatewayProxyStructuredResultV2, LambdaFunctionURLEvent } from 'aws-lambda';
import { linkedBriefing } from '../shared/pipeline/aws/briefing-link.js';
import { store } from './runtime/environment.js';

/** Lambda answers with at most 6 MB, and base 64 adds a third. */
const MOST_BYTES = 4_400_000;

const HEADERS = {
  'cache-control': 'no-store',
  'referrer-policy': 'no-referrer',
  'x-content-type-options': 'nosniff',
  'x-robots-tag': 'noindex',
};

function refusal(statusCode: number, body: string): APIGatewayProxyStructuredResultV2 {
  return { statusCode, headers: { ...HEADERS, 'content-type': 'text/plain; charset=utf-8' }, body };
}

export async function handler({ rawPath }: LambdaFunctionURLEvent): Promise<APIGatewayProxyStructuredResultV2> {
  const page = await linkedBriefing(store, rawPath.slice(1), Date.now());
  if (!page) return refusal(404, 'This link has expired, or was not copied whole. Use the link in the newest mail.');
  const packed = gzipSync(page);
  if (packed.length > MOST_BYTES) return refusal(503, 'This briefing is too large for a link. Ask an operator for it.');
  const headers = { ...HEADERS, 'content-type': 'text/html; charset=utf-8', 'content-encoding': 'gzip' };
  return { statusCode: 200, headers, body: packed.toString('base64'), isBase64Encoded: true };
}
