import { execFileSync } from 'node:child_process';
import { copyFile, mkdir, readdir, readFile, rm, writeFile } from 'node:fs/promises';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { licencesOf } from './licences.mjs';

await rm('dist', { recursive: true, force: true });

async function forBrowser(entry) {
  const { outputFiles, metafile } = await build({
    entryPoints: [`shared/outputs/${entry}`],
    bundle: true,
    minify: true,
    write: false,
    target: 'es2022',
    legalComments: 'none',
    metafile: true,
    loader: { '.png': 'empty' },
  });
  // A report is passed on by itself, so it carries the licences of what it embeds.
  // A browser drops carriage returns, after which the script would not match the policy's hash.
  const licences = (await licencesOf(Object.keys(metafile.inputs), [])).replace(/\*\/|<[/!]|\r/g, '');
  return JSON.stringify(`${outputFiles[0].text}/*\n${licences}*/`);
}
await mkdir('dist');
const assets = Object.entries({
  script: 'report/browser/main.ts',
  worker: 'report/browser/worker.ts',
  style: 'report/browser/report.css',
  deskScript: 'desk/browser/main.ts',
  deskStyle: 'desk/browser/desk.css',
}).map(async ([name, entry]) => `export const ${name} = ${await forBrowser(entry)};\n`);
await writeFile('dist/report-assets.js', (await Promise.all(assets)).join(''));

// The index is 40 MB on disk, of which only each code's definition is needed.
const index = JSON.parse(await readFile('node_modules/epsg-index/all.json', 'utf8'));
const definitions = Object.fromEntries(Object.values(index).map(({ code, proj4 }) => [code, proj4]));
await writeFile(
  'dist/projections.js',
  `// From epsg-index, which has it from epsg.io and the EPSG Dataset of IOGP. See LICENCES.txt.
import { gunzipSync } from 'node:zlib';
const packed = '${gzipSync(JSON.stringify(definitions)).toString('base64')}';
let definitions;
export const definitionOfCode = (code) => (definitions ??= JSON.parse(gunzipSync(Buffer.from(packed, 'base64'))))[code];
`,
);

const banner = {
  js: "import { createRequire as requireFrom } from 'node:module'; const require = requireFrom(import.meta.url);",
};
const forNode = {
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  logLevel: 'warning',
  metafile: true,
};

// Split, so that a command loads only what it uses. What package.json does not list under dependencies is bundled, to
// start faster and install less. So is zod, which is installed only for the library's types.
const { dependencies } = JSON.parse(await readFile('package.json', 'utf8'));
const command = await build({
  ...forNode,
  entryPoints: {
    main: 'cli/main.ts',
    index: 'shared/index.ts',
    'buses-worker': 'shared/pipeline/local/buses-worker.ts',
    'drive-worker': 'shared/pipeline/local/drive-worker.ts',
    'desk-worker': 'shared/pipeline/local/desk-worker.ts',
    'study-worker': 'shared/pipeline/local/study-worker.ts',
  },
  outdir: 'dist/cli',
  external: Object.keys(dependencies).filter((name) => name !== 'zod'),
  // SQLite looks for its WebAssembly beside itself.
  define: { __dirname: 'import.meta.dirname', __filename: 'import.meta.filename' },
  banner,
});
await copyFile('node_modules/sql.js/dist/sql-wasm.wasm', 'dist/cli/sql-wasm.wasm');

await build({
  ...forNode,
  entryPoints: ['cdk/index.ts', 'cdk/app.ts'],
  outdir: 'dist/cdk',
  external: ['aws-cdk-lib', 'constructs'],
});
execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', '-p', 'cdk/tsconfig.json'], { stdio: 'inherit' });

// One asset for all functions. It holds everything, the SDK too, so that what runs is what was tested.
const functions = await build({
  ...forNode,
  entryPoints: (await readdir('lambdas')).filter((name) => name.endsWith('.ts')).map((name) => `lambdas/${name}`),
  outdir: 'dist/lambdas',
  outExtension: { '.js': '.mjs' },
  mainFields: ['module', 'main'],
  banner,
});
await copyFile(new URL(import.meta.resolve('highs/runtime')), 'dist/lambdas/highs.wasm');

const bundledFiles = [command, functions].flatMap(({ metafile }) => Object.keys(metafile.inputs));
await writeFile(
  'dist/LICENCES.txt',
  await licencesOf([...bundledFiles, 'node_modules/epsg-index/all.json', 'node_modules/leaflet/package.json']),
);
