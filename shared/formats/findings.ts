import { describeProblem, InputError, type Problem, refuse } from '../base/errors.js';
import { type Notice, type NoticeCode, noticeOf, type SeverityOf } from '../base/notice.js';

/** Gathers the faults and the assumptions of a reading, so that the user hears of them all at once. */
export class Findings {
  readonly problems: Problem[] = [];
  readonly notices: Notice[] = [];

  /** Runs one reader, and keeps its refusal in place of stopping the others. */
  async attempt<Result>(read: () => Promise<Result> | Result): Promise<Result | undefined> {
    try {
      return await read();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      for (const problem of error.problems) this.problems.push(problem);
      return undefined;
    }
  }

  notice<Code extends NoticeCode>(code: Code, message: string, severity?: SeverityOf<Code>): void {
    this.notices.push(noticeOf(code, message, { severity }));
  }

  problem(file: string, message: string, place?: string): void {
    this.problems.push({ file, ...(place !== undefined && { place }), message });
  }

  /** For faults in single rows, where they are no reason to refuse the file. */
  passOver(problems: readonly Problem[]): void {
    if (problems.length === 0) return;
    const more = problems.length > 5 ? ` So are ${problems.length - 5} more.` : '';
    const told = problems.slice(0, 5).map(describeProblem).join(' ');
    this.notice('rows-unused', `${told} ${problems.length > 1 ? 'These rows are' : 'That row is'} NOT used.${more}`);
  }

  refuseIfAny(): void {
    if (this.problems.length > 0) throw new InputError(this.problems);
  }
}

/** A value as an error message shows it. */
export function quoted(value: unknown): string {
  const text = typeof value === 'string' ? value : (JSON.stringify(value) ?? 'nothing');
  return `"${text.length > 60 ? `${text.slice(0, 57)}...` : text}"`;
}

/** Whatever a format's library throws at a damaged file becomes a refusal that names the file. */
export async function orUnreadable<Result>(
  file: string,
  format: string,
  read: () => Result | Promise<Result>,
): Promise<Result> {
  try {
    return await read();
  } catch (error) {
    if (error instanceof InputError) throw error;
    const reason = (error instanceof Error ? error.message : String(error)).slice(0, 200);
    refuse(file, `It cannot be read as ${format} (${reason}). Download or export it again.`);
  }
}
