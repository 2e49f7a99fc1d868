import { counted, people } from '../../shared/base/wording.js';
import { type ValidateOptions, validate } from '../../shared/index.js';
import { printResult, tellNotices } from '../terminal.js';

export async function run(path: string, { json, ...options }: ValidateOptions & { json?: boolean }): Promise<void> {
  const validation = await validate(path, options);
  const { name, notices, ...counts } = validation;

  const parts = Object.entries(counts).map(([what, count]) =>
    what === 'people' ? people(count) : counted(count, what.slice(0, -1)),
  );
  printResult({ json }, validation, [`${name} can be planned: ${parts.join(', ')}.`]);
  tellNotices(notices);
}
