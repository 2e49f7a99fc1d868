import { linesOf } from '../../base/wording.js';
import type { Source } from '../../model/settings/sources.js';
import type { Draft } from './drafts.js';
import type { Latest } from './latest.js';
import type { Mail, Site } from './mail.js';
import type { Whereabouts } from './messages.js';

const EVENTS_SHOWN = 40;

const shown = (lines: readonly string[]): string[] =>
  linesOf(lines.slice(0, EVENTS_SHOWN), lines.length > EVENTS_SHOWN && `And ${lines.length - EVENTS_SHOWN} more.`);

const unsureLines = (unsure: readonly string[]): string[] =>
  unsure.length > 0
    ? ['Unsure, and NOT applied. Close any that should be in an update of your own.', ...shown(unsure)]
    : [];

export function draftLines(
  { scenario, bucket }: Whereabouts,
  { id, source, lines, unsure }: Omit<Draft, 'at' | 'text'>,
): string[] {
  return [
    `These closures, from the layer ${source}, count only once they are accepted. They take the place of its earlier ones.`,
    ...(lines.length > 0 ? lines : ['None: every road that it had closed would open again.']),
    ...unsureLines(unsure),
    `To accept them: stormcall drafts ${scenario} --accept ${id} --bucket ${bucket}`,
  ];
}

export function draftMail({ bucket }: Site, { name, scenario }: Latest, draft: Draft): Mail {
  const lines = draftLines({ scenario, bucket }, { ...draft, lines: shown(draft.lines) });
  return { status: 'DRAFT', subject: `Closures to accept: ${name}`, lines };
}

export function unsureMail({ name }: Latest, source: Source, unsure: readonly string[]): Mail {
  return { status: 'LAYER', subject: `Road events of ${source.name} to check: ${name}`, lines: unsureLines(unsure) };
}

export function doubtMail({ name }: Latest, source: Source, doubts: readonly string[]): Mail {
  const lines = ['The layer is in use, but part of it may have been misread.', ...shown(doubts)];
  return { status: 'LAYER', subject: `Check the layer ${source.name}: ${name}`, lines };
}

export function layerDownMail({ name }: Latest, source: Source, problem: string): Mail {
  return {
    status: 'LAYER',
    subject: `The layer ${source.name} was NOT used: ${name}`,
    lines: [
      ...problem.split('\n'),
      'Nothing was changed, and its last good answer stands. It is still polled, and this is told once a day.',
    ],
  };
}
