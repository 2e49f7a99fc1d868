import type { EventBridgeEvent } from 'aws-lambda';
import { type CreatedObject, routeEvent } from '../shared/pipeline/aws/route-event.js';
import { logger, store } from './runtime/environment.js';
import { launch } from './runtime/launch.js';

export async function handler({
  detail,
}: EventBridgeEvent<'Object Created', { object: CreatedObject }>): Promise<void> {
  logger.info('An object arrived', { key: detail.object.key });
  await routeEvent(store, detail.object, Date.now(), launch);
}
