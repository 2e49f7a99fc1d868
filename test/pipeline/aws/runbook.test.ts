// Each step of docs/operating.md, under the policy of whoever is to do it.

import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import type { Cloud } from '../../support/aws/cloud.js';
import { STATE_MACHINE } from '../../support/aws/deployment.js';
import { allows } from '../../support/aws/policy.js';
import { useCloud } from '../../support/aws/use-cloud.js';
import { stormcall } from '../../support/command.js';
import { openDesk } from '../../support/desk.js';
import { documentedCommands } from '../../support/documented.js';
import { folderWith } from '../../support/folders.js';
import { standing, surgeOf } from '../../support/standing.js';
import { TOWN } from '../../support/town.js';

const PAGE = 'docs/operating.md';
const STEPS = [...readFileSync(PAGE, 'utf8').matchAll(/^#+ (.*)/gm)].flatMap(([, heading]) =>
  documentedCommands(PAGE, heading).map((words) => ({ words, who: /the room/.test(heading) ? 'viewer' : 'operator' })),
);

let cloud: Cloud;
useCloud((started) => {
  cloud = started;
});

function arnsOf(type: string): string[] {
  const { Resources } = cloud.deployment.template;
  const ids = Object.keys(Resources).filter((id) => Resources[id].Type === type);
  return ids.map((id) => `arn:aws:lambda:us-east-1:111111111111:function:${id}`);
}

test("each step with AWS's own command is allowed to an operator, and none to a viewer", () => {
  const [queues, { operator, viewer }] = [arnsOf('AWS::SQS::Queue'), cloud.deployment];
  const needs = {
    'logs describe-log-groups': [
      'logs:DescribeLogGroups',
      ['arn:aws:logs:us-east-1:111111111111:log-group::log-stream:'],
    ],
    'logs tail': ['logs:FilterLogEvents', arnsOf('AWS::Logs::LogGroup')],
    'sns subscribe': ['sns:Subscribe', arnsOf('AWS::SNS::Topic')],
    'sqs receive-message': ['sqs:ReceiveMessage', queues],
    'sqs purge-queue': ['sqs:PurgeQueue', queues],
    'stepfunctions start-execution': ['states:StartExecution', [STATE_MACHINE]],
  };
  const steps = STEPS.filter(({ words }) => words[0] === 'aws').map(({ words }) => words);
  expect(steps.map((words) => `${words[1]} ${words[2]}`)).toEqual(Object.keys(needs));
  for (const words of steps) {
    const [action, resources] = needs[`${words[1]} ${words[2]}`];
    const calls = resources.map((resource) => ({ action, resource, protocol: words[words.indexOf('--protocol') + 1] }));
    const verdicts = new Set(calls.map((call) => `${allows(operator, call)} ${allows(viewer, call)}`));
    expect([...verdicts], action).toEqual(['true false']);
  }
});

test("each step with Stormcall's command is done with no call denied, and a viewer can change nothing", async () => {
  const { [TOWN]: manifest, ...data } = standing();
  const files = Object.entries({ ...data, 'harbor.scenario.json': manifest });
  const cwd = folderWith(Object.fromEntries(files.map(([name, text]) => [join('harbor', name), text])));
  const run = (words: string[], who: string) =>
    stormcall(words, { cwd, env: { ...cloud.environment, AWS_ACCESS_KEY_ID: who } });

  for (const { words, who } of STEPS.filter(({ words }) => words[0] !== 'aws' && words[0] !== 'replan')) {
    if (words[0] === 'desk') {
      const desk = await openDesk(words.slice(1), { env: { ...cloud.environment, AWS_ACCESS_KEY_ID: who } });
      expect((await desk.state()).run).toBeDefined();
      await desk.kill();
      continue;
    }
    if (words[1]?.endsWith('.update.json')) writeFileSync(join(cwd, words[1]), surgeOf(5));
    if (words[0] === 'redrive') cloud.executions.at(-1).status = 'FAILED';
    // The drill's own tests wait for its run, which is a larger town's. Here it finds its links broken.
    const isDrill = words[0] === 'drill';
    cloud.held = isDrill ? [] : undefined;
    const { status, stderr } = await run(isDrill ? [...words, '--wait', '0'] : words, who);
    await cloud.settled();
    expect([status, cloud.faults], `${words.join(' ')}: ${stderr}`).toEqual([Number(isDrill), []]);
  }

  for (const words of [['runs'], ['download', 'harbor', '--out', 'seen']])
    expect(await run(words, 'viewer')).toMatchObject({ status: 0 });
  expect(await run(['stop', 'harbor'], 'viewer')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('only look'),
  });
  expect(cloud.faults.splice(0)).toMatchObject([{ caller: 'viewer', action: 's3:PutObject' }]);
});
