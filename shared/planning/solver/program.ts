import type { ModelData } from 'highs';
import { SolverError } from '../../base/errors.js';

/** A linear or mixed-integer program, built row by row as sparse arrays. */
export class Program {
  readonly cost: number[] = [];
  private readonly lower: number[] = [];
  private readonly upper: number[] = [];
  private readonly integer: number[] = [];
  private readonly rowLower: number[] = [];
  private readonly rowUpper: number[] = [];
  private readonly starts: number[] = [0];
  private readonly indices: number[] = [];
  private readonly values: number[] = [];

  constructor(readonly goal: 'maximize' | 'minimize') {}

  get isMixedInteger(): boolean {
    return this.integer.includes(1);
  }

  addColumn(cost: number, lower = 0, upper = Infinity): number {
    this.lower.push(lower);
    this.upper.push(upper);
    this.integer.push(0);
    return this.cost.push(cost) - 1;
  }

  addBinary(cost: number): number {
    const column = this.addColumn(cost, 0, 1);
    this.integer[column] = 1;
    return column;
  }

  /** Coefficients are 1 unless given. A column may stand in a row only once. */
  addRow(lower: number, upper: number, columns: readonly number[], coefficients?: readonly number[]): number {
    columns.forEach((column, at) => {
      const value = coefficients?.[at] ?? 1;
      if (value === 0) return;
      this.indices.push(column);
      this.values.push(value);
    });
    this.starts.push(this.indices.length);
    this.rowLower.push(lower);
    return this.rowUpper.push(upper) - 1;
  }

  toModelData(): ModelData {
    // HiGHS calls a model that holds NaN optimal.
    for (const numbers of [this.cost, this.lower, this.upper, this.rowLower, this.rowUpper, this.values]) {
      if (numbers.includes(Number.NaN)) throw new SolverError('A model holds a value that is not a number.');
    }
    const size = { numCols: this.cost.length, numRows: this.rowLower.length };
    return {
      ...size,
      colCost: this.cost,
      colLower: this.lower,
      colUpper: this.upper,
      rowLower: this.rowLower,
      rowUpper: this.rowUpper,
      matrix: { format: 'csr', ...size, starts: this.starts, indices: this.indices, values: this.values },
      ...(this.isMixedInteger && { integrality: Int32Array.from(this.integer) }),
    };
  }
}

export const columnsOf = (terms: readonly { column: number }[]): number[] => terms.map(({ column }) => column);
