import type { Command } from 'commander';
import { isManifestFile } from '../shared/model/scenario/source.js';
import type { Home } from '../shared/pipeline/store/home.js';
import type { AwsFlags } from './options.js';

/** A file's name means the file, whatever the environment holds, unless --bucket itself is given. */
export function isDeployed(scenario: string, { bucket }: AwsFlags, command: Command): boolean {
  return (
    command.getOptionValueSource('bucket') === 'cli' ||
    (bucket !== undefined && (!isManifestFile(scenario) || scenario.startsWith('inbox/')))
  );
}

/** The SDK loads only for a deployed scenario. */
export async function homeOnStack(scenario: string, flags: AwsFlags): Promise<Home> {
  const [{ Connection }, { findNamed }, { homeInBucket }] = await Promise.all([
    import('./aws/connection.js'),
    import('./aws/in-force.js'),
    import('../shared/pipeline/aws/home.js'),
  ]);
  const store = new Connection(flags).store();
  return homeInBucket(store, await findNamed(store, scenario));
}
