import { homeInBucket } from '../../shared/pipeline/aws/home.js';
import { draftLines } from '../../shared/pipeline/aws/layer-mail.js';
import { Connection } from '../aws/connection.js';
import { findInForce } from '../aws/in-force.js';
import type { AwsFlags } from '../options.js';
import { printResult } from '../terminal.js';

export async function run(name: string | undefined, flags: AwsFlags & { accept?: string }): Promise<void> {
  const store = new Connection(flags).store();
  const latest = await findInForce(store, name);
  const { drafts } = await homeInBucket(store, latest);
  if (flags.accept !== undefined) {
    const file = await drafts.accept(flags.accept);
    return printResult(flags, { event: 'accepted', file }, [
      `Wrote ${file}. The stack plans again by itself: see stormcall runs.`,
    ]);
  }
  const waiting = await drafts.list();
  const lines = waiting.flatMap((draft) => draftLines({ ...latest, bucket: store.bucket }, draft));
  printResult(flags, waiting, lines.length > 0 ? lines : ['No draft is waiting.']);
}
