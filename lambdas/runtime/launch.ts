import * as sfn from '@aws-sdk/client-sfn';
import { executionArnOf, type Launch } from '../../shared/pipeline/aws/execution.js';
import type { Attempt } from '../../shared/pipeline/aws/reconcile.js';
import { CLIENT_SETTINGS, logger, setting } from './environment.js';

const client = new sfn.SFNClient(CLIENT_SETTINGS);

export async function launch({ name, input }: Launch): Promise<void> {
  try {
    await client.send(
      new sfn.StartExecutionCommand({ stateMachineArn: setting('STATE_MACHINE'), name, input: JSON.stringify(input) }),
    );
    logger.info('Started a run', { run: name, ...input });
  } catch (error) {
    if (!(error instanceof sfn.ExecutionAlreadyExists)) throw error;
    logger.info('That run was started before', { run: name, ...input });
  }
}

export async function findRun(name: string): Promise<Attempt | undefined> {
  const executionArn = executionArnOf(setting('STATE_MACHINE'), name);
  try {
    const { status, error, cause, output, startDate, redriveCount } = await client.send(
      new sfn.DescribeExecutionCommand({ executionArn }),
    );
    return { name, executionArn, status, error, cause, output, redriveCount, startedAt: Number(startDate) };
  } catch (error) {
    if (error instanceof sfn.ExecutionDoesNotExist) return undefined;
    throw error;
  }
}
