import { readdirSync, readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { expect, test } from 'vitest';
import { NOTICES, noticeOf } from '../../shared/base/notice.js';

const LISTS = 'shared/base/notices';

/** The manual's heading for each file of the list, in the manual's order. */
const HEADINGS = {
  orders: 'Orders and the record',
  storm: 'The storm',
  plan: 'What a plan achieves',
  alerts: 'Alerts and exports',
  live: 'Live data',
  scenario: 'The scenario and its updates',
  import: 'Importing',
  roads: 'Roads',
  files: 'Reading files',
};

const lists = Object.fromEntries(
  await Promise.all(
    readdirSync(LISTS).map(async (file) => {
      const name = basename(file, '.ts');
      return [name, Object.values(await import(`../../shared/base/notices/${name}.ts`))[0]];
    }),
  ),
);

const textsIn = (...folders: string[]) =>
  folders
    .flatMap((top) => readdirSync(top, { recursive: true }).map((name) => `${top}/${name}`.replaceAll('\\', '/')))
    .filter((path) => path.endsWith('.ts') && !path.startsWith(LISTS) && !path.endsWith('notice-list.test.ts'))
    .map((path) => readFileSync(path, 'utf8'));

/** Drops what only reads a code: comments, comparisons, and constant lists of codes. */
const withoutReaders = (source: string) =>
  source
    .replace(/^\s*(?:\/\*[\s\S]*?\*\/|\/\/.*$)/gm, '')
    .replace(/(?:[!=]== |hasNotice\([^,]+, )'[\w-]+'/g, '')
    .replace(/const [A-Z_]+\b[^=]*= (?:new Set\S*\()?\[(?:\s*'[\w-]+',?)+\s*\]/g, '');

test('each code is listed once, under a heading of the manual', () => {
  expect(Object.keys(lists).sort()).toEqual(Object.keys(HEADINGS).sort());
  expect(Object.values(lists).flatMap(Object.keys).sort()).toEqual(Object.keys(NOTICES).sort());
});

test('the source raises every code in the list', () => {
  const readers = `const QUIET: NoticeCode[] = [\n'one',\n'two',\n];\nif (code === 'three') hasNotice(plan, 'four');`;
  expect(withoutReaders(`${readers} noticeOf('five', text)`).match(/'\w+'/g)).toEqual([`'five'`]);

  const source = textsIn('shared', 'cli', 'lambdas').map(withoutReaders).join('\n');
  expect(Object.keys(NOTICES).filter((code) => !source.includes(`'${code}'`))).toEqual([]);
});

test('each critical code is named in a test, other than to say that it is absent', () => {
  const lines = textsIn('test')
    .flatMap((text) => text.split('\n'))
    .filter((line) => !/toBeUndefined|\.not\./.test(line));
  const isNamed = (code: string) =>
    lines.some((line) => line.includes(`'${code}'`) || line.includes(`critical ${code}'`));
  const critical = Object.keys(NOTICES).filter((code) => NOTICES[code].includes('critical'));
  expect(critical.length).toBeGreaterThan(40);
  expect(critical.filter((code) => !isNamed(code))).toEqual([]);
});

test("a notice has its code's usual severity, unless another is given", () => {
  expect(noticeOf('cannot-clear', 'Late.')).toStrictEqual({
    severity: 'critical',
    code: 'cannot-clear',
    message: 'Late.',
  });
  expect(noticeOf('cannot-clear', 'Late.', { severity: 'warning', zones: ['1'] })).toMatchObject({
    severity: 'warning',
    zones: ['1'],
  });
});

const INTRODUCTION = `# Notices

A notice is something that the reader of a plan must know. Commands print notices, the briefing shows them, and
plan.json holds them under \`notices\`. Each has a \`message\` for people, which says what happened and what to do, and a
\`code\` for programs, which stays the same in later releases. Some also have \`zones\`, the ids of every zone concerned.

| severity | meaning |
| --- | --- |
| critical | People are at risk, or the plan cannot be trusted as it stands. |
| warning | Something was assumed, left out or changed, and somebody should check it. |
| info | Something is worth knowing, and usually needs no action. |

Where a code has two severities, the case decides between them. A later release may add codes, and a stored plan may
hold one that is no longer given. \`npm run schema\` writes this page from [the list in the source](../shared/base/notice.ts).
`;

test("the manual's table is current (npm run schema writes it)", async () => {
  const sections = Object.entries(HEADINGS).map(([name, heading]) => {
    const rows = Object.keys(lists[name])
      .sort()
      .map((code) => `| \`${code}\` | ${NOTICES[code].slice(0, -1).join(' or ')} | ${NOTICES[code].at(-1)} |\n`);
    return `\n## ${heading}\n\n| code | severity | meaning |\n| --- | --- | --- |\n${rows.join('')}`;
  });
  await expect(INTRODUCTION + sections.join('')).toMatchFileSnapshot('../../docs/notices.md');
});
