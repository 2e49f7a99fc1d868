import { InvalidArgumentError } from 'commander';
import type { PlanOptions } from '../shared/pipeline/local/options.js';

export type PlanFlags = PlanOptions & { out: string; verbose?: boolean };

export interface AwsFlags {
  bucket?: string;
  stateMachine?: string;
  profile?: string;
  region?: string;
  json?: boolean;
}

export function numberFrom(least: number, most = Infinity): (text: string) => number {
  return (text) => {
    const value =
      text.trim() === '' ? Number.NaN : text.endsWith('%') ? Number(`${text.slice(0, -1)}e-2`) : Number(text);
    if (!(value >= least && value <= most))
      throw new InvalidArgumentError(`Give a number from ${least}${most < Infinity ? ` to ${most}` : ' up'}.`);
    return value;
  };
}

export function wholeFrom(least: number, most = Infinity): (text: string) => number {
  return (text) => {
    const value = numberFrom(least, most)(text);
    if (!Number.isInteger(value)) throw new InvalidArgumentError('Give a whole number.');
    return value;
  };
}

/** For an option that may be repeated. */
export const gathered = (text: string, earlier: string[] = []): string[] => [...earlier, text];

export const STORM_OPTION = ['--storm <id>', 'the storm to take from a feed, such as AL182012'] as const;

export const NOW_OPTION = [
  '--now <time>',
  "plan nothing before this: ISO 8601, in the scenario's zone unless it has an offset",
] as const;

export const JSON_OPTION = ['--json', 'print JSON, for programs'] as const;

export const ADVISORY_OPTION = [
  '--advisory <file>',
  'a National Hurricane Center forecast/advisory: text, HTML or RSS',
] as const;

export const EXAMPLE = 'harbor/harbor.scenario.json';
export const COUNTY_EXAMPLE = 'harbor/county.scenario.json';
