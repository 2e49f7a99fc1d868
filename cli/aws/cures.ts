import { InputError } from '../../shared/base/errors.js';

const DENIED = "Check the profile, and that it has the stack's OperatorPolicy. Its ViewerPolicy can only look.";
const CURES: Record<string, string> = {
  CredentialsProviderError: 'Sign in to AWS, or name a profile with --profile.',
  ExpiredToken: 'Sign in to AWS again.',
  ExpiredTokenException: 'Sign in to AWS again.',
  NoSuchBucket: "Check --bucket against the stack's Bucket output.",
  StateMachineDoesNotExist: "Check --state-machine against the stack's StateMachine output.",
  ExecutionDoesNotExist: 'Check the name against stormcall runs.',
  ExecutionNotRedrivable: 'Only a run that failed in the last 14 days can be redriven. See stormcall runs.',
  AccessDenied: DENIED,
  AccessDeniedException: DENIED,
};

/** Adds the cure to an error of AWS's that has one. */
export function withCure(error: Error): Error {
  const { name, message } = error;
  const cure = message === 'Region is missing' ? 'Give --region, or set AWS_REGION.' : CURES[name];
  return cure ? new InputError({ file: 'AWS', message: `${message.replace(/\.?$/, '.')} ${cure}` }) : error;
}
