// What a workbook shows its user and its cells' values do not: hidden sheets and rows, merged cells, and formulas.

import { refuse } from '../base/errors.js';
import { LIMITS } from '../base/limits.js';
import { whole } from '../base/wording.js';
import { readText } from './text.js';
import { walkXml, type XmlVisitor } from './xml.js';

/** From 0. */
type CellAt = { row: number; column: number };

type OpenCell = { reference: string; type?: string; formula?: string; value?: string; isFilled?: boolean };

export interface Layout {
  hiddenRows: Set<number>;
  merges: { first: CellAt; last: CellAt }[];
  /** Formulas with no stored result, as "=A1/2", and errors such as "#REF!". */
  faults: (CellAt & { reference: string; text: string })[];
}

const isTrue = (value: string | undefined): boolean => value === '1' || value === 'true';

function cellAt(reference: string): CellAt {
  const [, letters = '', row] = /^([A-Z]+)(\d+)$/.exec(reference) ?? [];
  const column = [...letters].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0) - 1;
  return { row: Number(row) - 1, column };
}

function layoutVisitor(file: string, part: string, layout: Layout, awaitsCalculation: boolean): XmlVisitor {
  let [rows, columns, row] = [0, 0, -1];
  let cell: OpenCell = { reference: '' };
  return {
    open: (name, { r, t, hidden, ht, ref = '' }) => {
      if (name === 'row') {
        row = r ? Number(r) - 1 : row + 1;
        if (isTrue(hidden) || ht === '0') layout.hiddenRows.add(row);
      } else if (name === 'mergeCell') {
        const [first, last = first] = ref.split(':').map(cellAt);
        layout.merges.push({ first, last });
      } else if (name === 'c') cell = { reference: r ?? '', type: t };
      else cell.isFilled = true;
    },
    close: (name, text) => {
      if (name === 'f') cell.formula = text;
      if (name === 'v') cell.value = text;
      if (name !== 'c' || !cell.isFilled) return;
      const { reference, type, formula, value } = cell;
      const at = cellAt(reference);
      // The reader fills in the whole grid, so one stray value in a far corner would exhaust the memory.
      [rows, columns] = [Math.max(rows, row + 1, at.row + 1 || 0), Math.max(columns, at.column + 1)];
      if (rows * columns > LIMITS.cells) {
        const message = `With this value the sheet spans more than ${whole(LIMITS.cells)} cells. Delete what lies outside the table, or save it as CSV.`;
        refuse(file, message, `${part}, cell ${reference}`);
      }
      // A script stores nothing, or 0, and asks the spreadsheet to calculate when it opens the file.
      const isUnknown = value === undefined || (value === '' && type !== 'str') || (value === '0' && awaitsCalculation);
      if (formula !== undefined && isUnknown) layout.faults.push({ ...at, reference, text: `=${formula}` });
      else if (type === 'e') layout.faults.push({ ...at, reference, text: value ?? '' });
    },
  };
}

/** By the name of each worksheet. Refuses one that is too large to read. */
export async function readLayouts(
  file: string,
  entries: ReadonlyMap<string, Uint8Array>,
): Promise<Map<string, Partial<Layout> & { isHidden: boolean }>> {
  const walk = async (part: string, visitor: XmlVisitor): Promise<void> => {
    const bytes = entries.get(part);
    if (bytes) walkXml(await readText({ name: file, bytes }), visitor);
  };
  const [sheets, targets] = [[] as Record<string, string>[], new Map<string, string>()];
  let awaitsCalculation = false;
  await walk('xl/workbook.xml', {
    open: (name, attributes) => {
      if (name === 'sheet') sheets.push(attributes);
      if (name === 'calcPr') awaitsCalculation = isTrue(attributes.fullCalcOnLoad);
    },
  });
  await walk('xl/_rels/workbook.xml.rels', {
    open: (_, { Id, Target = '' }) => targets.set(Id, `xl/${Target.replace(/^\/?xl\//, '')}`),
  });

  const parts = sheets.map(
    (sheet) => targets.get(sheet[Object.keys(sheet).find((key) => /:id$/.test(key)) ?? '']) ?? '',
  );
  const layouts = new Map<string, Layout>();
  for (const part of entries.keys()) {
    if (!parts.includes(part) && !/^xl\/worksheets\/[^/]+\.xml$/.test(part)) continue;
    const layout: Layout = { hiddenRows: new Set(), merges: [], faults: [] };
    await walk(part, layoutVisitor(file, part, layout, awaitsCalculation));
    layouts.set(part, layout);
  }
  return new Map(
    sheets.map(({ name, state = '' }, at) => [name, { ...layouts.get(parts[at]), isHidden: /hidden/i.test(state) }]),
  );
}
