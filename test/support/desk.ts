import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { expect, onTestFinished } from 'vitest';
import type { DeskAction } from '../../shared/outputs/desk/action.js';
import type { DeskState } from '../../shared/outputs/desk/state.js';
import { COMMAND } from './command.js';
import type { Files } from './folders.js';
import { county } from './town.js';

export const PATIENCE = { timeout: 120_000, interval: 500 };

/** The town as a standing scenario, on the coast that the example's storm names. */
export const standingTown = (files: Files = {}) =>
  county(
    {
      ...{ start: undefined, periods: undefined, responseRates: undefined, periodHours: 3 },
      orders: { triggers: { A: 4, B: 7 } },
      storm: { surge: { waters: ['Harbor Sound'], only: true } },
    },
    files,
  );

async function kill(child: ChildProcess) {
  if (child.exitCode === null && child.signalCode === null && child.kill('SIGKILL')) await once(child, 'exit');
}

/** Starts `stormcall desk`, for the length of the test. */
export async function openDesk(args: string[], { cwd = '.', env = {} } = {}) {
  const child = spawn(process.execPath, [COMMAND, 'desk', ...args], { cwd, env: { ...process.env, ...env } });
  onTestFinished(() => kill(child));
  let told = '';
  child.stderr.on('data', (chunk) => {
    told += chunk;
  });
  const address = await new Promise<string>((resolve, reject) => {
    createInterface(child.stdout).once('line', resolve);
    child.once('close', () => reject(new Error(told)));
  });
  const state = async (): Promise<DeskState> => (await fetch(`${address}state`)).json();
  return {
    address,
    state,
    kill: () => kill(child),
    act: async (action: DeskAction) => {
      const headers = { 'content-type': 'application/json' };
      return (await fetch(`${address}actions`, { method: 'POST', headers, body: JSON.stringify(action) })).json();
    },
    /** The plan in force, once it has all the news. */
    plan: async () => {
      await expect.poll(async () => (await state()).freshness, PATIENCE).toBe('current');
      return (await fetch(`${address}results/plan.json`)).json();
    },
  };
}
