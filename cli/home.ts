import type { Command } from 'commander';
import { isManifestFile } from '../shared/model/scenario/source.js';
import type { AwsFlags } from './options.js';

/** A file's name means the file, whatever the environment holds, unless --bucket itself is given. */
export function isDeployed(scenario: string, { bucket }: AwsFlags, command: Command): boolean {
  return (
    command.getOptionValueSource('bucket') === 'cli' ||
    (bucket !== undefined && (!isManifestFile(scenario) || scenario.startsWith('inbox/')))
  );
}
