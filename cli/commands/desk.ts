import { basename, dirname, join } from 'node:path';
import type { Command } from 'commander';
import { readManifest } from '../../shared/model/scenario/read-manifest.js';
import { scenarioStem } from '../../shared/model/scenario/source.js';
import { Desk } from '../../shared/pipeline/desk/desk.js';
import { serveDesk } from '../../shared/pipeline/desk/server.js';
import { checkFolder } from '../../shared/pipeline/local/results-folder.js';
import { FolderStation } from '../../shared/pipeline/local/station.js';
import { folderSource } from '../../shared/pipeline/store/folder-source.js';
import { withCure } from '../aws/cures.js';
import { isDeployed } from '../home.js';
import type { AwsFlags } from '../options.js';
import { printResult, tell } from '../terminal.js';

type Flags = AwsFlags & { port: number; out?: string; readOnly?: boolean };

const LOOK_EVERY_MS = 5000;

async function onFolder(scenario: string, { port, bucket, ...flags }: Flags): Promise<[address: string, note: string]> {
  const out = flags.out ?? join(dirname(scenario), `${scenarioStem(basename(scenario))}-plans`);
  await checkFolder(out);
  await readManifest(folderSource(scenario));
  const station = new FolderStation(scenario, out);
  const address = await Desk.open(station, flags.readOnly)
    .then((desk) => serveDesk(desk, port))
    .catch(async (error) => {
      await station.stop();
      throw error;
    });
  // Plans keep up with the news though no page is open. A page shows what goes wrong.
  setInterval(() => station.look().catch(() => {}), LOOK_EVERY_MS);
  return [
    address,
    `Its plans go into ${out}.${bucket ? ' The deployed stack is NOT told: for that, give --bucket.' : ''}`,
  ];
}

async function onStack(scenario: string, flags: Flags): Promise<[address: string, note: string]> {
  const { stationOnStack } = await import('../aws/station.js');
  const desk = await Desk.open(await stationOnStack(scenario, flags), flags.readOnly);
  return [await serveDesk(desk, flags.port, withCure), 'The stack makes the plans, and goes on without the desk.'];
}

export async function run(scenario: string, flags: Flags, command: Command): Promise<void> {
  const [address, note] = await (isDeployed(scenario, flags, command) ? onStack : onFolder)(scenario, flags);
  printResult(flags, { event: 'serving', address }, [address]);
  tell(`Open that address on this computer, and give it to nobody. ${note} Ctrl+C closes the desk.`);
}
