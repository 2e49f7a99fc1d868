import type { Command } from 'commander';
import { readScenario } from '../../shared/model/scenario/read-scenario.js';
import { homeInFolder } from '../../shared/pipeline/local/home.js';
import { draftRecord, type Recording } from '../../shared/planning/situation/recording.js';
import { isDeployed } from '../home.js';
import type { AwsFlags } from '../options.js';
import { printResult, tellNotices } from '../terminal.js';

export async function run(scenario: string, flags: Recording & AwsFlags, command: Command): Promise<void> {
  const deployed = isDeployed(scenario, flags, command);
  // The SDK loads only for a deployed scenario.
  const { source, live, known, add } = deployed
    ? await (await import('../aws/station.js')).homeOnStack(scenario, flags)
    : homeInFolder(scenario);
  const county = await readScenario(source);
  const { lines, notices, ...update } = await draftRecord(county, live, flags, { ...known, wall: Date.now() });
  const file = await add(update);
  const next = deployed
    ? 'The stack plans again by itself: see stormcall runs.'
    : `It counts from the next stormcall plan or replan.${flags.bucket ? ' The deployed stack was NOT told: for that, give --bucket.' : ''}`;
  const event = { event: 'recorded', file, update: JSON.parse(update.text) };
  printResult(flags, event, [...lines, `Wrote ${file}. ${next}`]);
  tellNotices(notices);
}
