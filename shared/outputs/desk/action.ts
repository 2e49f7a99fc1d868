// What the desk's page can ask its server to enter.

import * as z from 'zod';
import { ENTRY_KINDS } from '../../model/scenario/present.js';
import { DRAFT_MARKS } from '../../model/updates/update.js';

const text = z.string().min(1);
const areas = z.array(text).min(1, 'Tick at least one area.');
const upload = z.strictObject({ name: text, base64: z.base64() });
const files = z.array(upload).min(1, 'Choose a file, or paste the text.').max(20);
/** An area's last entry in the record as the operator saw it, so that a colleague's newer one is never struck. */
const seenEntry = z.strictObject({ area: text, file: text });
/** `isConfirmed`: the operator has answered the question that the entry raised. */
const signed = z.strictObject({
  by: text.max(100).optional(),
  note: text.max(2000).optional(),
  isConfirmed: z.boolean().optional(),
});

export const actionSchema = z.discriminatedUnion('do', [
  signed.extend({ do: z.literal('advisory'), files }),
  signed.extend({ do: z.literal('layer'), kind: z.enum(['counts', 'closures', 'shelters']), files }),
  signed.extend({ do: z.literal('surge'), feet: z.number().min(0).max(50).nullable() }),
  signed.extend({ do: z.literal('name'), areas }),
  signed.extend({
    do: z.literal('record'),
    kind: z.enum(ENTRY_KINDS),
    areas,
    at: text.optional(),
    effective: text.optional(),
    corrects: seenEntry.optional(),
  }),
  signed.extend({ do: z.literal('strike'), entry: seenEntry }),
  signed.extend({ do: z.literal('advance'), area: text }),
  signed.extend({
    do: z.literal('road'),
    how: z.enum(['close', 'reverse', 'open']),
    link: text,
    isWholeRoad: z.boolean(),
    /** A reversed road runs from the link's end to its start. */
    isBackward: z.boolean(),
  }),
  signed.extend({ do: z.literal('what-if'), update: text }),
  signed.extend({ do: z.literal('accept'), id: text }),
  signed.extend({ do: z.literal('take-back'), file: text }),
  signed.extend({ do: z.literal('mark'), identifiers: z.array(text).min(1), mark: z.enum(DRAFT_MARKS) }),
  signed.extend({ do: z.literal('later'), times: z.array(z.strictObject({ replaces: text, leaveBy: text })).min(1) }),
]);

export type DeskAction = z.output<typeof actionSchema>;
export type ActionOf<Kind extends DeskAction['do']> = Extract<DeskAction, { do: Kind }>;
export type SeenEntry = z.output<typeof seenEntry>;
export type Upload = z.output<typeof upload>;
