// Thins a layer's JSON as it streams by, so that a state's whole layer is never in memory. What comes out is the same
// JSON with fewer rows. Anything else, and any row that cannot be parsed, passes as it is, for its reader to judge.

const [QUOTE, BACKSLASH, LIST, LIST_END, RECORD, RECORD_END] = Buffer.from('"\\[]{}');
/** White space, and a byte-order mark. */
const BEFORE_JSON = new Set(Buffer.from(' \t\r\n\ufeff'));
/** Where GeoJSON, Esri's JSON, WZDx and CIFS keep their rows. Other layers are one plain list. */
const OPENS_ROWS = /"(?:features|incidents)"\s*:\s*\[$/;

export class RowSieve {
  /** All that came, kept or not. */
  rows = 0;
  /** The bytes in memory. */
  size = 0;
  private readonly kept: Buffer[] = [];
  /** What has come since the last row, so a row is dropped together with the comma before it. */
  private pending: Uint8Array[] = [];
  private depth = 0;
  /** The depth at which rows begin, while their list is open. */
  private rowDepth?: number;
  private rowsBeforeList = 0;
  private state: 'bare' | 'string' | 'escape' | 'other' = 'bare';

  /** Rows are dropped only once `wholeBytes` have been kept, so a small layer is read just as its file would be. */
  constructor(
    private readonly isWanted: (row: unknown) => boolean,
    private readonly wholeBytes: number,
  ) {}

  push(chunk: Uint8Array): void {
    let from = 0;
    const takeThrough = (at: number): Buffer => {
      const piece = Buffer.concat([...this.pending.splice(0), chunk.subarray(from, at + 1)]);
      from = at + 1;
      return piece;
    };
    this.size += chunk.length;
    for (let at = 0; at < chunk.length && this.state !== 'other'; at++) {
      const byte = chunk[at];
      if (this.state === 'string') this.state = byte === QUOTE ? 'bare' : byte === BACKSLASH ? 'escape' : 'string';
      else if (this.state === 'escape') this.state = 'string';
      else if (byte === LIST || byte === RECORD) {
        if (++this.depth <= 2 && byte === LIST && !this.rowDepth) this.openList(takeThrough(at));
      } else if (this.depth === 0) this.state = BEFORE_JSON.has(byte) ? 'bare' : 'other';
      else if (byte === QUOTE) this.state = 'string';
      else if (byte === LIST_END || byte === RECORD_END) {
        if (this.depth-- === this.rowDepth) this.rowDepth = undefined;
        else if (this.depth === this.rowDepth && byte === RECORD_END) this.endRow(takeThrough(at));
      }
    }
    this.pending.push(chunk.subarray(from));
  }

  end(): Uint8Array {
    return Buffer.concat([...this.kept, ...this.pending]);
  }

  private openList(piece: Buffer): void {
    this.kept.push(piece);
    this.rowsBeforeList = this.rows;
    if (this.depth === 1 || OPENS_ROWS.test(piece.subarray(-256).toString('latin1'))) this.rowDepth = this.depth;
  }

  /** The first has no comma before it, and stays. */
  private endRow(piece: Buffer): void {
    const isFirst = this.rows++ === this.rowsBeforeList;
    if (isFirst || this.size <= this.wholeBytes || this.wants(piece)) this.kept.push(piece);
    else this.size -= piece.length;
  }

  private wants(piece: Buffer): boolean {
    try {
      return this.isWanted(JSON.parse(piece.toString().replace(/^\s*,/, '')));
    } catch {
      return true;
    }
  }
}
