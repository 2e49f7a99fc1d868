import type { NoticeCode } from '../base/notice.js';
import { Findings } from '../formats/findings.js';

/** An import's faults and notices, and all that it had to assume. */
export class ImportLog extends Findings {
  readonly assumptions: string[] = [];

  assume(sentence: string): void {
    this.assumptions.push(sentence);
  }

  /** An assumption that is doubtful enough to be a notice too. Only the notice gives the cure. */
  doubt(code: NoticeCode, sentence: string, cure?: string): void {
    this.assume(sentence);
    this.notice(code, cure ? `${sentence} ${cure}` : sentence);
  }
}

/** Counts by kind, the commonest first: "footway (120), steps (4)". */
export class Tally {
  private readonly counts = new Map<string, number>();

  add(kind: string): void {
    this.counts.set(kind, (this.counts.get(kind) ?? 0) + 1);
  }

  get kinds(): string[] {
    return [...this.counts].sort((a, b) => b[1] - a[1]).map(([kind, count]) => `${kind} (${count})`);
  }
}
