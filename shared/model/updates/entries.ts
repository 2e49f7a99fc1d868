import { inNumberOrder } from '../../base/arrays.js';
import { instantOf } from '../../base/clock.js';
import type { Entry } from '../scenario/present.js';
import type { Update } from './update.js';

/** The record that some updates add up to, in order of time, less what they retract. Two files may hold one entry. */
export function entriesOf(updates: readonly Update[], timeZone: string): Entry[] {
  const retracted = updates.flatMap((update) => update.retracted ?? []);
  return updates
    .flatMap(({ file, by, note, issued = [] }) =>
      issued.map(({ area, kind, at, effective = at }) => ({
        area,
        kind,
        at: instantOf(at, timeZone),
        effective: instantOf(effective, timeZone),
        file,
        ...(by && { by }),
        ...(note && { note }),
      })),
    )
    .filter(
      ({ file, area, kind }) =>
        !retracted.some((own) => own.file === file && own.area === area && (own.kind ?? kind) === kind),
    )
    .sort((a, b) => a.at - b.at || (a.area === b.area ? 0 : inNumberOrder(a.area, b.area)));
}

export function isSameEntry(a: Entry, b: Entry): boolean {
  return a.area === b.area && a.kind === b.kind && a.at === b.at;
}
