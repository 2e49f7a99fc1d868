import { mkdir, rm, writeFile } from 'node:fs/promises';
import { build } from 'esbuild';

await rm('dist', { recursive: true, force: true });

async function forBrowser(entry) {
  const { outputFiles } = await build({
    entryPoints: [`shared/report/browser/${entry}`],
    bundle: true,
    minify: true,
    write: false,
    target: 'es2022',
    legalComments: 'inline',
    loader: { '.png': 'empty' },
  });
  return JSON.stringify(outputFiles[0].text);
}
await mkdir('dist');
await writeFile(
  'dist/report-assets.js',
  `export const script = ${await forBrowser('main.ts')};\nexport const style = ${await forBrowser('report.css')};\n`,
);

// Split, so that a command loads only what it uses.
await build({
  entryPoints: ['cli/main.ts'],
  outdir: 'dist/cli',
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  packages: 'external',
  logLevel: 'warning',
});
