import * as z from 'zod';
import { maxBy } from '../base/arrays.js';
import { InputError, type Problem, refuse } from '../base/errors.js';
import { LIMITS } from '../base/limits.js';
import { quoted } from './findings.js';
import { isLike, likeness } from './likeness.js';

function placeOf(text: string, offset: number): string {
  return `line ${text.slice(0, offset).split('\n').length}`;
}

/** Refuses what JSON.parse lets by: endless nesting and, if asked, a key given twice, where it keeps only the last. */
function checkStructure(file: string, text: string, uniqueKeys: boolean): void {
  const open: (Set<string> | undefined)[] = [];
  let lastString = '';
  for (let at = 0; at < text.length; at++) {
    const character = text[at];
    if (character === '"') {
      const start = at;
      for (at++; at < text.length && text[at] !== '"'; at++) if (text[at] === '\\') at++;
      if (uniqueKeys) lastString = text.slice(start, at + 1);
    } else if (character === '{' || character === '[') {
      if (open.push(uniqueKeys ? new Set() : undefined) > LIMITS.nesting) {
        const message = `It is nested more than ${LIMITS.nesting} levels deep. Check that this is the right file.`;
        refuse(file, message, placeOf(text, at));
      }
    } else if (character === '}' || character === ']') {
      open.pop();
    } else if (character === ':' && uniqueKeys) {
      if (open.at(-1)?.has(lastString)) refuse(file, `${lastString} is given twice. Keep one.`, placeOf(text, at));
      open.at(-1)?.add(lastString);
    }
  }
}

export function parseJson(file: string, text: string, { uniqueKeys = false } = {}): unknown {
  checkStructure(file, text, false);
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch (error) {
    const reason = (error as Error).message;
    const offset = /position (\d+)/.exec(reason)?.[1];
    if (offset && /[\u2018\u2019\u201c\u201d]/.test(text[Number(offset)] ?? '')) {
      const message = 'It has curly quotation marks. Type them again as straight ones (") in a plain text editor.';
      refuse(file, message, placeOf(text, Number(offset)));
    }
    const message = `This is not valid JSON (${reason.replace(/ in JSON at position.*/, '')}). Look for a missing or trailing comma, curly quotes, a comment or a cut-off end.`;
    refuse(file, message, offset && placeOf(text, Number(offset)));
  }
  // Only now, because in broken JSON any text may pass for a key.
  if (uniqueKeys) checkStructure(file, text, true);
  return json;
}

/** Undefined where the text is no JSON. */
export function jsonIn(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function keysAt(schema: unknown, path: readonly PropertyKey[]): string[] {
  if (!isRecord(schema)) return [];
  if (Array.isArray(schema.anyOf)) return schema.anyOf.flatMap((option) => keysAt(option, path));
  const properties = isRecord(schema.properties) ? schema.properties : {};
  if (path.length === 0) return Object.keys(properties);
  return keysAt(typeof path[0] === 'number' ? schema.items : properties[String(path[0])], path.slice(1));
}

function describeIssue(file: string, schema: z.ZodType, issue: z.core.$ZodIssue): Problem[] {
  const place = z.core.toDotPath(issue.path) || undefined;
  if (issue.code === 'unrecognized_keys') {
    const known = keysAt(z.toJSONSchema(schema, { io: 'input' }), issue.path);
    return issue.keys.map((key) => {
      const nearest = maxBy(known, (candidate) => likeness(key, candidate)) ?? '';
      const cure = isLike(key, nearest) ? `Did you mean "${nearest}"?` : `The keys here are ${known.join(', ')}.`;
      return { file, place, message: `${quoted(key)} is not a known key. ${cure}` };
    });
  }
  if (issue.code === 'invalid_union') {
    // The option that got past its first check is the one that the user meant.
    const meant = issue.errors.find((inner) => inner.some(({ path }) => path.length > 0));
    if (meant)
      return meant.flatMap((inner) => describeIssue(file, schema, { ...inner, path: [...issue.path, ...inner.path] }));
  }
  if (issue.input === undefined) return [{ file, place, message: 'This key is missing. Add it.' }];
  return [{ file, place, message: `Found ${quoted(issue.input)}. ${issue.message.replace(/\.?$/, '.')}` }];
}

export function validate<Schema extends z.ZodType>(file: string, schema: Schema, value: unknown): z.output<Schema> {
  const result = schema.safeParse(value, { reportInput: true });
  if (result.success) return result.data;
  throw new InputError(result.error.issues.flatMap((issue) => describeIssue(file, schema, issue)));
}
