import { COMMAND, execute, succeeded } from '../support/command.js';
import { folderWith, readJson } from '../support/folders.js';
import { brooklyn, sharedPath } from '../support/optional.js';

const REPORT_PEAK =
  'data:text/javascript,process.on("exit",()=>{const u=process.resourceUsage();console.error("peak",u.maxRSS,"cpu",u.userCPUTime+u.systemCPUTime)})';

async function timed(program: string, args: string[]) {
  const began = performance.now();
  const ended = await succeeded(execute(program, args, { env: { PYTHONDONTWRITEBYTECODE: '1' } }));
  return { ...ended, seconds: (performance.now() - began) / 1000 };
}

/** The median time, the least processor time and the highest memory of whole processes. */
export async function product(scenario: string, flags: string[], repeats = 3, command = COMMAND) {
  const out = folderWith();
  const runs = [];
  for (let run = 0; run < repeats; run++)
    runs.push(
      await timed(process.execPath, ['--import', REPORT_PEAK, command, 'plan', scenario, '--out', out, ...flags]),
    );
  return {
    out,
    plan: readJson(out, 'plan.json'),
    seconds: runs.map(({ seconds }) => seconds).sort((a, b) => a - b)[repeats >> 1],
    cpuSeconds: Math.min(...runs.map(({ stderr }) => Number(/cpu (\d+)\s*$/.exec(stderr)[1]) / 1e6)),
    peakMb: Math.max(...runs.map(({ stderr }) => Number(/peak (\d+)/.exec(stderr)[1]) / 1024)),
  };
}

const baselines = new Map<string, { seconds: number; planningSeconds: number }>();

/** baseline.py's whole process, and the part of it that it calls planning, which leaves out its bound. */
export async function baseline(name: string) {
  if (!baselines.has(name)) {
    const { seconds, stdout } = await timed('python3', [sharedPath('tools/baseline.py'), brooklyn(name)]);
    baselines.set(name, { seconds, planningSeconds: Number(/([\d.]+) s\s*$/.exec(stdout)[1]) });
  }
  return baselines.get(name);
}

/** Prints a figure beside its target, and fails the benchmark if it misses. */
export function check(what: string, value: number, sense: '>=' | '<=', target: number) {
  const isMet = sense === '>=' ? value >= target : value <= target;
  console.log(
    `  ${isMet ? 'ok  ' : 'MISS'} ${what}: ${Number(value.toPrecision(value > 9999 ? 7 : 5))} (${sense} ${Number(target.toPrecision(5))})`,
  );
  if (!isMet) process.exitCode = 1;
}
