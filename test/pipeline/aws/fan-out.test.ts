import { beforeAll, expect, test } from 'vitest';
import type { Cloud } from '../../support/aws/cloud.js';
import { useCloud } from '../../support/aws/use-cloud.js';
import { exampleFiles } from '../../support/folders.js';
import { runOn } from '../../support/planning.js';
import { TOWN, town } from '../../support/town.js';

let cloud: Cloud;
useCloud((own) => {
  cloud = own;
  for (const { environment } of cloud.deployment.functions) environment.LARGE_REGION = '0';
});

const KEY = `inbox/a/${TOWN}`;
const { 'orders.scenario.json': manifest, ...data } = exampleFiles('orders');
const files = { ...data, [TOWN]: manifest };
const callsOf = (task: string) => cloud.executions[0].attempts.filter((name) => name === task).length;

let inOneProcess: object;
beforeAll(async () => {
  inOneProcess = (await runOn(files, { whole: true })).results;
});

test("a large region's road tests go to a Map, each once, and give the results of one process", async () => {
  await cloud.drop('inbox/a/', files);
  expect(cloud.results(KEY)).toEqual(inOneProcess);
  const drives = ['the search', 'the road test'].map((purpose) => callsOf(`Drive for ${purpose}`));
  expect(drives[0]).toBeGreaterThan(callsOf('Solve period') - 12);
  expect(drives[1]).toBeGreaterThan(2 * callsOf('Road test'));
  const waited = cloud.executions[0].events.flatMap(({ stateExitedEventDetails: exited }) =>
    exited?.name === 'Road test' ? (JSON.parse(exited.output).drives?.waiting ?? []) : [],
  );
  expect(new Set(waited).size).toBe(drives[1]);
});

test('an execution whose definition has no such Map ends all the same', async () => {
  const { States } = cloud.deployment.definition;
  const choices = [States['Is a period left?'], States['Roads and buses'].Branches[0].States['Are drives waiting?']];
  const conditions = choices.map(({ Choices }) => Choices[0]);
  for (const condition of conditions) condition.Variable = '$.never';
  try {
    await cloud.drop('inbox/a/', files);
  } finally {
    for (const condition of conditions) condition.Variable = '$.drives';
  }
  expect([callsOf('Solve period'), callsOf('Drive for the search'), callsOf('Road test')]).toEqual([13, 0, 1]);
  expect(cloud.results(KEY)).toEqual(inOneProcess);
});

test("the paper's methods keep their few road tests to themselves", async () => {
  await cloud.drop('inbox/a/', town());
  expect([cloud.executions[0].status, callsOf('Road test')]).toEqual(['SUCCEEDED', 1]);
});
