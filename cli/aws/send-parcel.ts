import { unlessRefused } from '../../shared/base/errors.js';
import { listed } from '../../shared/base/wording.js';
import type { NamedFile } from '../../shared/formats/named-file.js';
import type { Plan } from '../../shared/model/plan/plan.js';
import { isManifestFile } from '../../shared/model/scenario/source.js';
import { mergeOverrides, type Overrides } from '../../shared/model/settings/overrides.js';
import { flagsAsMetadata, flagsIn } from '../../shared/pipeline/aws/flags.js';
import { isDrop } from '../../shared/pipeline/aws/keys.js';
import { tell } from '../terminal.js';
import { type Delivery, type Deployed, unchangedSince } from './deliver.js';
import { flagsInForce, flagsInWords, settingsIn, withFlags } from './flags-in-force.js';
import type { Parcel } from './parcel.js';

interface Sending {
  key: string;
  given: Overrides;
  afresh?: boolean;
  previous?: Plan;
  /** That plan's file, under the name that the stack looks for. */
  carried?: NamedFile;
  now: number;
  metadata: Record<string, string>;
}

const CURE = 'Get the deployed files with stormcall download --with-scenario, and submit those.';

/** The drop as it is to be sent over the deployed one, and whether it differs from that in more than flags. */
async function dropOver(deployed: Deployed, { last }: Parcel, sending: Sending) {
  const { key, given, afresh, previous } = sending;
  if (!isManifestFile(last.name))
    return { body: last.bytes, flags: {}, differs: !deployed || Buffer.compare(deployed.bytes, last.bytes) !== 0 };
  const settings = await settingsIn(last);
  const theirs = deployed && (await unlessRefused(settingsIn({ name: key, bytes: deployed.bytes })));
  const theirFlags = flagsIn(key, deployed?.metadata);
  const isSameStorm = theirs !== undefined && theirs.start === settings.start;
  const flags = afresh ? given : flagsInForce(isSameStorm ? theirFlags : {}, settings, sending);
  // Either file may have flags written into it that no longer hold.
  const masked = [theirFlags, previous?.basis.overrides ?? {}, flags].reduce(mergeOverrides);
  const differs = theirs !== undefined && withFlags(theirs, masked) !== withFlags(settings, masked);
  return { body: Object.keys(flags).length > 0 ? withFlags(settings, flags) : last.bytes, flags, differs };
}

/** Gives the version of the drop, if it is one. */
export async function sendParcel(delivery: Delivery, parcel: Parcel, sending: Sending): Promise<string | undefined> {
  const { county, news, last } = parcel;
  const { key, carried } = sending;
  const { store } = delivery;
  if (!isDrop(key)) {
    const cure = 'Give your file another name, so that both count.';
    const clashing = await delivery.clashing([...news, last]);
    if (clashing.length > 0) delivery.refuse(clashing, cure);
    for (const file of [...news, last]) if (!(await delivery.send(file))) delivery.refuse([file.name], cure);
    return undefined;
  }

  let deployed = await store.get(key);
  let drop = await dropOver(deployed, parcel, sending);
  const isStale = (): boolean => drop.differs && delivery.isAnothers(deployed);
  const stale = [...(await delivery.clashing(county)), ...(isStale() ? [last.name] : [])];
  if (stale.length > 0) delivery.refuse(stale, CURE);
  if (carried) await delivery.send(carried, { mayReplace: true });
  for (const file of county) if (!(await delivery.send(file))) delivery.refuse([file.name], CURE);
  const kept: string[] = [];
  for (const file of news) if (!(await delivery.send(file))) kept.push(file.name);
  if (kept.length > 0)
    tell(
      `WARNING: NOT sent: ${listed(kept, 20)}. The deployed copy came from elsewhere and differs, so it stands. If yours is the newer, submit that file with --replace.`,
    );

  tell(`Uploading ${key}`);
  for (;;) {
    const metadata = {
      ...sending.metadata,
      ...delivery.senderOver(drop.differs ? undefined : deployed),
      ...flagsAsMetadata(drop.flags),
    };
    const written = await store.putVersion(key, drop.body, unchangedSince(deployed), metadata);
    if (written) {
      const inForce = [...flagsInWords(drop.flags).values()];
      if (inForce.length > 0) tell(`Flags in force, until --afresh: ${inForce.join(' ')}`);
      return written.version;
    }
    deployed = await store.get(key);
    drop = await dropOver(deployed, parcel, sending);
    if (isStale()) delivery.refuse([last.name], CURE);
  }
}
