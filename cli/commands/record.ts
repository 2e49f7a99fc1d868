import type { Command } from 'commander';
import { readScenario } from '../../shared/model/scenario/read-scenario.js';
import { draftRecord, type Recording } from '../../shared/planning/situation/recording.js';
import { atHome, isDeployed } from '../home.js';
import type { AwsFlags } from '../options.js';
import { tellNotices } from '../summary.js';
import { print, printJson } from '../terminal.js';

export async function run(scenario: string, flags: Recording & AwsFlags, command: Command): Promise<void> {
  const deployed = isDeployed(scenario, flags, command);
  await atHome(scenario, flags, deployed, async ({ source, live, known, add }) => {
    const { lines, notices, ...update } = await draftRecord(await readScenario(source), live, flags, {
      ...known,
      wall: Date.now(),
    });
    const file = await add(update);
    const next = deployed
      ? 'The stack plans again by itself: see stormcall runs.'
      : `It counts from the next stormcall plan or replan.${flags.bucket ? ' The deployed stack was NOT told: for that, give --bucket.' : ''}`;
    if (flags.json) printJson({ event: 'recorded', file, update: JSON.parse(update.text) });
    else print([...lines, `Wrote ${file}. ${next}`]);
    tellNotices(notices);
  });
}
