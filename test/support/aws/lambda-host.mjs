// Stands in for Lambda's runtime: one bundle in a process of its own, called over IPC.

import { existsSync, readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';

const realNow = Date.now;
let clockShift = 0;
Date.now = () => realNow() + clockShift;

/** Linux counts the parent's memory at the fork into maxRSS, and the parent holds the whole bucket. */
function peakKb() {
  const status = existsSync('/proc/self/status') ? readFileSync('/proc/self/status', 'utf8') : '';
  return Number(/VmHWM:\s*(\d+)/.exec(status)?.[1] ?? process.resourceUsage().maxRSS);
}

const loading = import(pathToFileURL(process.argv[2]));

process.on('disconnect', () => process.exit());
process.on('message', async ({ id, event, shift, remainingMs, abortWasm }) => {
  clockShift = shift;
  const [began, used] = [performance.now(), process.cpuUsage()];
  const context = { getRemainingTimeInMillis: () => remainingMs - (performance.now() - began) };
  const { instantiate } = WebAssembly;
  if (abortWasm) {
    // Every instance made during this invocation traps from its first solve on, for good, as an aborted one does.
    WebAssembly.instantiate = async (...given) => {
      const made = await instantiate(...given);
      let calls = 0;
      const trapping =
        (own) =>
        (...values) => {
          if (++calls > 20) throw new WebAssembly.RuntimeError('Aborted()');
          return own(...values);
        };
      const exports = Object.entries(made.instance.exports).map(([name, own]) => [
        name,
        typeof own === 'function' ? trapping(own) : own,
      ]);
      return { ...made, instance: { exports: Object.fromEntries(exports) } };
    };
  }
  const outcome = await loading
    .then(({ handler }) => handler(event, context))
    .then(
      (result) => ({ result: result ?? null }),
      ({ name, message }) => ({ error: { errorType: name, errorMessage: message } }),
    );
  WebAssembly.instantiate = instantiate;
  const { user, system } = process.cpuUsage(used);
  process.send({
    id,
    ...outcome,
    seconds: (performance.now() - began) / 1000,
    cpuSeconds: (user + system) / 1e6,
    peakMb: peakKb() / 1024,
  });
});
