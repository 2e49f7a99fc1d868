import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { expect, test } from 'vitest';

/** In the order in which data flows. Each may import only itself and those before it. */
const WINGS = ['base', 'formats', 'model', 'import', 'planning', 'outputs', 'pipeline', 'index.ts'];
const ORDER = [...WINGS.map((wing) => `shared/${wing}`), 'cli', 'lambdas', 'cdk'];

const sources = ['shared', 'cli', 'lambdas', 'cdk'].flatMap((top) =>
  readdirSync(top, { recursive: true })
    .map((name) => `${top}/${String(name).replaceAll('\\', '/')}`)
    .filter((path) => path.endsWith('.ts')),
);

/** Imports of types and lazy imports count too. */
const imports = new Map(
  sources.map((path) => [
    path,
    [...readFileSync(path, 'utf8').matchAll(/(?:from |import\(|^import )'([^']+)'/gm)].map(([, name]) =>
      name.startsWith('.') ? posix.join(posix.dirname(path), name).replace(/\.js$/, '.ts') : name,
    ),
  ]),
);

const rankOf = (path: string) => ORDER.findIndex((wing) => path === wing || path.startsWith(`${wing}/`));

const importsThat = (isFault: (from: string, to: string) => boolean) =>
  [...imports].flatMap(([from, all]) => all.filter((to) => isFault(from, to)).map((to) => `${from} -> ${to}`));

test('every source file lies in a wing', () => {
  expect(sources.length).toBeGreaterThan(100);
  expect(sources.filter((path) => rankOf(path) < 0)).toEqual([]);
});

test('imports point one way', () => {
  expect(importsThat((from, to) => rankOf(to) > rankOf(from))).toEqual([]);
  expect(importsThat((from, to) => /^(lambdas|cdk)\//.test(from) && to.startsWith('cli/'))).toEqual([]);
  expect(importsThat((from, to) => from.includes('/pipeline/steps/') && /\/pipeline\/(aws|local)\//.test(to))).toEqual(
    [],
  );
});

test('only the pipeline knows the file system, the network or AWS', () => {
  const isIo = /^(node:(fs|os|https?|net|child_process|worker_threads)|@?aws-)/;
  expect(importsThat((from, to) => rankOf(from) < rankOf('shared/pipeline') && isIo.test(to))).toEqual([]);
});

test('the last check of a plan shares no code with what it checks', () => {
  const isCheck = (path: string) => path.includes('/planning/verify/');
  expect(sources.filter(isCheck)).not.toEqual([]);
  expect(importsThat((from, to) => isCheck(from) && to.includes('/planning/') && !isCheck(to))).toEqual([]);
});

function circlesIn(graph: Map<string, string[]>) {
  const [circles, done] = [[], new Set()];
  const visit = (path: string, trail: string[]) => {
    if (trail.includes(path)) circles.push([...trail.slice(trail.indexOf(path)), path].join(' -> '));
    else if (!done.has(path)) {
      for (const next of graph.get(path) ?? []) visit(next, [...trail, path]);
      done.add(path);
    }
  };
  for (const path of graph.keys()) visit(path, []);
  return circles;
}

/** A folder's own files may join its subfolders and serve them, so only folders side by side are compared. */
function betweenFolders(graph: Map<string, string[]>) {
  const folders = new Map<string, string[]>();
  for (const [from, all] of graph) {
    for (const to of all.filter((path) => graph.has(path))) {
      const [own, other] = [from, to].map((path) => posix.dirname(path).split('/'));
      const depth = own.findIndex((part, at) => part !== other[at]) + 1;
      if (depth === 0 || depth > other.length) continue;
      const [tail, head] = [own, other].map((parts) => parts.slice(0, depth).join('/'));
      folders.set(tail, [...new Set([...(folders.get(tail) ?? []), head])]);
    }
  }
  return folders;
}

test('no imports go in a circle', () => {
  expect(circlesIn(imports)).toEqual([]);
});

test('no folders import each other in a circle', () => {
  const tangled = new Map([
    ['wing/a/one.ts', ['wing/b/deep/two.ts']],
    ['wing/b/deep/two.ts', []],
    ['wing/b/three.ts', ['wing/a/one.ts']],
  ]);
  expect(circlesIn(betweenFolders(tangled))).toEqual(['wing/a -> wing/b -> wing/a']);
  expect(circlesIn(betweenFolders(imports))).toEqual([]);
});
