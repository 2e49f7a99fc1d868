import type { Statement } from './deployment.js';

export interface Call {
  /** The function's name, which is also its access key. */
  caller: string;
  action: string;
  resource: string;
  prefix?: string;
  /** Of a subscription. */
  protocol?: string;
}

function isLike(patterns: string | string[], text: string): boolean {
  const expression = (pattern: string) => pattern.replace(/[.+?^${}()|[\]\\]/g, '\\$&').replaceAll('*', '.*');
  return [patterns].flat().some((pattern) => new RegExp(`^${expression(pattern)}$`, 's').test(text));
}

/** As much of IAM as the stack uses. Anything else is an error, so that it cannot pass unread. */
export function allows(statements: Statement[], { action, resource, prefix, protocol }: Omit<Call, 'caller'>): boolean {
  return statements.some(({ Effect, Action, Resource, Condition, ...rest }) => {
    const prefixes = Condition?.StringLike?.['s3:prefix'];
    const only = Condition?.StringEquals?.['sns:Protocol'];
    const known = [{ StringLike: { 's3:prefix': prefixes } }, { StringEquals: { 'sns:Protocol': only } }];
    const isKnown = !Condition || known.some((own) => JSON.stringify(Condition) === JSON.stringify(own));
    if (Effect !== 'Allow' || Object.keys(rest).length > 0 || !isKnown)
      throw new Error('This statement is not understood.');
    return (
      isLike(Action, action) &&
      isLike(Resource, resource) &&
      (!only || only === protocol) &&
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

/** As much of CloudWatch as the alarms on a heartbeat use. `periods` has Lambda's counts, the newest last, and gaps for no call. */
export function isAlarmed(alarm, periods: (Record<string, number> | undefined)[]): boolean {
  const { Metrics, ComparisonOperator, Threshold, EvaluationPeriods, TreatMissingData } = alarm;
  const [, first, second] = /^(\w+) - (\w+)$/.exec(Metrics[0].Expression);
  if (ComparisonOperator !== 'LessThanThreshold') throw new Error('This alarm is not understood.');
  const nameOf = (id: string) => Metrics.find(({ Id }) => Id === id).MetricStat.Metric.MetricName;
  return Array.from({ length: EvaluationPeriods }, (_, back) => periods.at(-1 - back)).every((counts) =>
    counts ? counts[nameOf(first)] - counts[nameOf(second)] < Threshold : TreatMissingData === 'breaching',
  );
}
