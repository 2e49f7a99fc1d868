import { readFileSync } from 'node:fs';

/** The commands in the shell blocks under a page's heading, as words. `stormcall` itself is left off. */
export function documentedCommands(page: string, heading: string): string[][] {
  const section = readFileSync(page, 'utf8')
    .split(/^#+ /m)
    .find((text) => text.split('\n')[0].includes(heading));
  const lines = [...section.matchAll(/```sh\n(.*?)```/gs)].flatMap(([, block]) =>
    block.replaceAll('\\\n', ' ').trim().split('\n'),
  );
  return lines.map((line) =>
    [...line.replace(/^stormcall | +# .*/g, '').matchAll(/"([^"]*)"|(\S+)/g)].map(([, quoted, bare]) => quoted ?? bare),
  );
}
