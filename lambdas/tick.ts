import { DAY_MS } from '../shared/base/clock.js';
import { type Heartbeat, whoWillNotHear } from '../shared/pipeline/aws/heartbeat.js';
import { HEARTBEAT } from '../shared/pipeline/aws/keys.js';
import { unheardMail } from '../shared/pipeline/aws/mail.js';
import { reconcile, type Services } from '../shared/pipeline/aws/reconcile.js';
import { tellOnce } from '../shared/pipeline/aws/told.js';
import { setting, store } from './runtime/environment.js';
import { findRun, launch } from './runtime/launch.js';
import { send, site, subscribers } from './runtime/topic.js';

const services: Services = { polling: JSON.parse(setting('POLLING')), findRun, start: launch, site, send };

export async function handler(): Promise<void> {
  const now = Date.now();
  await reconcile(store, services, now);
  const heard = await subscribers(JSON.parse(setting('EMAILS')));
  const heartbeat: Heartbeat = { version: 1, at: now, origins: services.polling.origins, ...heard };
  await store.put(HEARTBEAT, JSON.stringify(heartbeat));
  // Those who do hear are told daily of those who do not.
  const { missing = [], unconfirmed, unpaged = [] } = heard;
  const occasions = [...missing, ...unconfirmed, ...unpaged].map((own) => ({
    occasion: [own, Math.floor(now / DAY_MS)],
  }));
  await tellOnce(store, occasions, now, () => send(unheardMail(whoWillNotHear(heartbeat) as string)));
}
