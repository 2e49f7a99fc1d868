import { readdirSync, readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

/** The test files of `npm run test:slow`, by the start of their paths under test/. Add a file that takes over 15 s. */
const SLOW = [
  'cli/assumed',
  'cli/live',
  'cli/manual',
  'cli/replan',
  'cli/replay',
  'compatibility/bucket',
  'compatibility/commands',
  'compatibility/construct',
  'compatibility/desk',
  'formats/fuzz',
  'import/public-files',
  'outputs/alerts.',
  'outputs/report.',
  'pipeline/aws/',
  'pipeline/desk/',
  'pipeline/local/second-core',
  'pipeline/storm-replay',
  'planning/any-scenario',
  'planning/brooklyn',
  'planning/buses.',
  'planning/orders/expected',
  'planning/orders/jacksonville',
  'planning/orders/orders',
  'planning/orders/time-to-decide',
  'planning/orders/tried',
  'planning/schedule/solvers',
  'planning/situation/any-storm',
];
/** These stay in `npm test`, though their folder is slow. */
const QUICK = ['pipeline/aws/one-run', 'pipeline/aws/poll.'];

const files = readdirSync('test', { recursive: true })
  .map((name) => `test/${String(name).replaceAll('\\', '/')}`)
  .filter((path) => path.endsWith('.test.ts'));
const isAmong = (starts: string[], path: string) => starts.some((start) => path.startsWith(`test/${start}`));
/** Quick files share their modules, which saves a second each. So one that mocks or stubs anything cannot be quick. */
const mocks = (path: string) => /\bvi\.(mock|doMock|spyOn|stub|useFake)/.test(readFileSync(path, 'utf8'));
const isSlow = (path: string) => mocks(path) || (isAmong(SLOW, path) && !isAmong(QUICK, path));

const common = {
  testTimeout: 400_000,
  hookTimeout: 180_000,
  // Set before any module loads, so that no AWS client can find a real account or endpoint.
  env: {
    AWS_EC2_METADATA_DISABLED: 'true',
    AWS_ACCESS_KEY_ID: 'test',
    AWS_SECRET_ACCESS_KEY: 'test',
    AWS_REGION: 'us-east-1',
    AWS_ENDPOINT_URL: 'http://127.0.0.1:9',
    AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED: 'true',
  },
};

export default defineConfig({
  test: {
    globalSetup: ['test/support/build-once.ts'],
    // The default keeps a core free, which on two cores leaves one worker.
    maxWorkers: availableParallelism(),
    projects: [
      { test: { ...common, name: 'quick', include: files.filter((path) => !isSlow(path)), isolate: false } },
      { test: { ...common, name: 'slow', include: files.filter(isSlow) } },
    ],
  },
});
