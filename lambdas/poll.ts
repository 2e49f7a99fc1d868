import { pollLayers } from '../shared/pipeline/aws/poll-layers.js';
import { setting, store } from './runtime/environment.js';
import { launch } from './runtime/launch.js';
import { send, site } from './runtime/topic.js';

export function handler(): Promise<void> {
  return pollLayers(store, { origins: JSON.parse(setting('FEED_ORIGINS')), start: launch, site, send }, Date.now());
}
