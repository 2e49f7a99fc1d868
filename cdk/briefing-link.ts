import { Duration } from 'aws-cdk-lib';
import { FunctionUrlAuthType } from 'aws-cdk-lib/aws-lambda';
import type { IBucket } from 'aws-cdk-lib/aws-s3';
import type { Construct } from 'constructs';
import type { Linking } from '../shared/pipeline/aws/briefing-link.js';
import { FEEDS, HEARTBEAT, INBOX, LATEST, LINKS } from '../shared/pipeline/aws/keys.js';
import { PipelineFunction } from './function.js';
import { type StorageProps, WORK_RETENTION_DAYS } from './storage.js';
import { MARKS, PLANS, RESULTS } from './workflow.js';

export interface BriefingLinkProps {
  /** With this, mail has a link to the briefing that needs no sign-in, and works for so many hours. By default it has none. */
  readonly linkHours?: number;
}

/** The stack's only public address. Its function can write nothing. */
export function briefingLink(
  scope: Construct,
  bucket: IBucket,
  { linkHours: hours, workRetentionDays = WORK_RETENTION_DAYS }: BriefingLinkProps & StorageProps,
): Linking | undefined {
  if (hours === undefined) return undefined;
  if (!(hours > 0 && hours <= 24 * workRetentionDays))
    throw new Error(`linkHours must be above 0, and within the ${workRetentionDays} days of workRetentionDays.`);
  const health = [HEARTBEAT, `${FEEDS}*.json`, `${INBOX}*.stop.json`, MARKS, PLANS];
  const { lambda } = new PipelineFunction(scope, 'Briefing', {
    entry: 'briefing',
    bucket,
    reads: [`${LINKS}*`, `${LATEST}*`, `${RESULTS}report.html`, ...health],
    memoryMb: 1024,
    timeout: Duration.seconds(30),
  });
  return { url: lambda.addFunctionUrl({ authType: FunctionUrlAuthType.NONE }).url, hours };
}
