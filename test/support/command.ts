import { execFile } from 'node:child_process';
import { resolve } from 'node:path';

export const COMMAND = resolve('dist/cli/main.js');

export interface Ended {
  status: number;
  stdout: string;
  stderr: string;
}

export function execute(program: string, args: string[], { cwd = '.', env = {} } = {}): Promise<Ended> {
  const options = { cwd, env: { ...process.env, ...env }, maxBuffer: 2 ** 28 };
  return new Promise((done) => {
    execFile(program, args, options, (error, stdout, stderr) =>
      done({ status: error ? Number(error.code ?? -1) : 0, stdout, stderr }),
    );
  });
}

export const stormcall = (args: string[], options = {}) => execute(process.execPath, [COMMAND, ...args], options);

/** Throws, with what the program said, unless it succeeded. */
export async function succeeded(ending: Promise<Ended>): Promise<Ended> {
  const ended = await ending;
  if (ended.status !== 0) throw new Error(`Exit ${ended.status}\n${ended.stdout}\n${ended.stderr}`);
  return ended;
}
