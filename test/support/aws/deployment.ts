// The synthesized stack, as CloudFormation would resolve it.

import { join } from 'node:path';
import { execute, succeeded } from '../command.js';
import { folderWith, readJson } from '../folders.js';

export const BUCKET = 'stormcall-test';
export const STATE_MACHINE = 'arn:aws:states:us-east-1:111111111111:stateMachine:Stormcall';

export interface Statement {
  Effect: string;
  Action: string | string[];
  Resource: string | string[];
  Condition?: { StringLike?: { 's3:prefix': string[] }; StringEquals?: { 'sns:Protocol': string } };
}

export interface DeployedFunction {
  name: string;
  arn: string;
  module: string;
  environment: Record<string, string>;
  timeoutSeconds: number;
  memoryMb: number;
  statements: Statement[];
}

const PSEUDO = { 'AWS::Partition': 'aws', 'AWS::Region': 'us-east-1', 'AWS::AccountId': '111111111111' };

function resolved(template) {
  const arnOf = (id: string) =>
    ({ 'AWS::S3::Bucket': `arn:aws:s3:::${BUCKET}`, 'AWS::StepFunctions::StateMachine': STATE_MACHINE })[
      template.Resources[id]?.Type
    ] ?? `arn:aws:lambda:us-east-1:111111111111:function:${id}`;
  return JSON.parse(JSON.stringify(template), (_, value) => {
    if (value?.Ref in PSEUDO) return PSEUDO[value.Ref];
    if (value?.['Fn::GetAtt']?.[1] === 'Name') return 'Stormcall';
    if (value?.['Fn::GetAtt']?.[1] === 'FunctionUrl') return 'https://briefing.example/';
    if (value?.Ref) return template.Resources[value.Ref]?.Type === 'AWS::S3::Bucket' ? BUCKET : arnOf(value.Ref);
    if (value?.['Fn::GetAtt']) return arnOf(value['Fn::GetAtt'][0]);
    return value?.['Fn::Join'] ? value['Fn::Join'][1].join(value['Fn::Join'][0]) : value;
  });
}

/** Runs the app that cdk.json names. Its output, with the bundles, lies far from any node_modules. */
export async function synthesize(context: object = {}, settings = join(folderWith(), 'settings.json')) {
  const [folder, project] = [folderWith(), readJson('cdk.json')];
  const env = {
    // CDK's validator takes most of a synthesis, and the template's own tests run it.
    CDK_VALIDATION: 'false',
    CDK_OUTDIR: folder,
    STORMCALL_SETTINGS: settings,
    CDK_CONTEXT_JSON: JSON.stringify({ ...project.context, ...context }),
  };
  await succeeded(execute(process.execPath, project.app.split(' ').slice(1), { env }));
  const template = resolved(readJson(folder, 'Stormcall.template.json'));
  const resources = (type: string) => Object.entries(template.Resources).filter(([, own]) => own.Type === type);
  const all = (type: string) => resources(type).map(([, own]) => own.Properties);

  const functions: DeployedFunction[] = resources('AWS::Lambda::Function').map(([id, { Properties: own }]) => {
    const [name] = own.Handler.split('.');
    return {
      name,
      arn: `arn:aws:lambda:us-east-1:111111111111:function:${id}`,
      module: join(folder, `asset.${own.Code.S3Key.replace('.zip', '')}`, `${name}.mjs`),
      environment: own.Environment.Variables,
      timeoutSeconds: own.Timeout,
      memoryMb: own.MemorySize,
      statements: all('AWS::IAM::Policy')
        .filter(({ Roles }) => Roles.includes(own.Role))
        .flatMap(({ PolicyDocument }) => PolicyDocument.Statement),
    };
  });
  const definition = JSON.parse(all('AWS::StepFunctions::StateMachine')[0].DefinitionString);
  const [operator, viewer]: Statement[][] = all('AWS::IAM::ManagedPolicy').map((own) => own.PolicyDocument.Statement);
  return { template, all, operator, viewer, functions, definition, rules: all('AWS::Events::Rule') };
}

export type Deployment = Awaited<ReturnType<typeof synthesize>>;
