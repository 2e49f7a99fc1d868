import { Duration, RemovalPolicy, Validations } from 'aws-cdk-lib';
import * as s3 from 'aws-cdk-lib/aws-s3';
import { Construct } from 'constructs';
import { FEEDS, WORK } from '../shared/pipeline/aws/keys.js';

export interface StorageProps {
  /** How long the state between steps is kept. The default of 30 outlasts the 14 days in which a run can be redriven. */
  readonly workRetentionDays?: number;
  /** Give one if your agency keeps S3 server access logs. */
  readonly accessLogsBucket?: s3.IBucket;
}

export const WORK_RETENTION_DAYS = 30;

export class Storage extends Construct {
  readonly bucket: s3.Bucket;

  constructor(
    scope: Construct,
    id: string,
    { workRetentionDays = WORK_RETENTION_DAYS, accessLogsBucket }: StorageProps,
  ) {
    super(scope, id);
    const day = Duration.days(1);
    this.bucket = new s3.Bucket(this, 'Bucket', {
      blockPublicAccess: s3.BlockPublicAccess.BLOCK_ALL,
      encryption: s3.BucketEncryption.S3_MANAGED,
      enforceSSL: true,
      versioned: true,
      removalPolicy: RemovalPolicy.RETAIN,
      serverAccessLogsBucket: accessLogsBucket,
      lifecycleRules: [
        { prefix: WORK, expiration: Duration.days(workRetentionDays), noncurrentVersionExpiration: day },
        { prefix: FEEDS, noncurrentVersionExpiration: day },
        { abortIncompleteMultipartUploadAfter: day, expiredObjectDeleteMarker: true },
      ],
    });
    // Bucket's own eventBridgeEnabled would deploy a Lambda that may change any bucket's notifications.
    (this.bucket.node.defaultChild as s3.CfnBucket).notificationConfiguration = {
      eventBridgeConfiguration: { eventBridgeEnabled: true },
    };
    if (!accessLogsBucket) {
      Validations.of(this.bucket).acknowledge({
        id: 'AwsSolutions-S1',
        reason: "Access logs belong in the agency's own log bucket, which accessLogsBucket takes.",
      });
    }
  }
}
