import type { Statement } from './deployment.js';

export interface Call {
  /** The function's name, which is also its access key. */
  caller: string;
  action: string;
  resource: string;
  prefix?: string;
}

function isLike(patterns: string | string[], text: string): boolean {
  const expression = (pattern: string) => pattern.replace(/[.+?^${}()|[\]\\]/g, '\\$&').replaceAll('*', '.*');
  return [patterns].flat().some((pattern) => new RegExp(`^${expression(pattern)}$`, 's').test(text));
}

/** As much of IAM as the stack uses. Anything else is an error, so that it cannot pass unread. */
export function allows(statements: Statement[], { action, resource, prefix }: Omit<Call, 'caller'>): boolean {
  return statements.some(({ Effect, Action, Resource, Condition, ...rest }) => {
    const prefixes = Condition?.StringLike['s3:prefix'];
    const isKnown =
      !Condition || JSON.stringify(Condition) === JSON.stringify({ StringLike: { 's3:prefix': prefixes } });
    if (Effect !== 'Allow' || Object.keys(rest).length > 0 || !isKnown)
      throw new Error('This statement is not understood.');
    return (
      isLike(Action, action) &&
      isLike(Resource, resource) &&
      (!prefixes || (prefix !== undefined && isLike(prefixes, prefix)))
    );
  });
}

/** As much of EventBridge's patterns as the stack uses. */
export function matches(pattern, value): boolean {
  if (!Array.isArray(pattern)) return Object.keys(pattern).every((key) => matches(pattern[key], value?.[key]));
  return pattern.some((option) => {
    if (typeof option === 'string') return option === value;
    if (Object.keys(option).join() !== 'prefix') throw new Error('This pattern is not understood.');
    return typeof value === 'string' && value.startsWith(option.prefix);
  });
}
