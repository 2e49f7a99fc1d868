import { InputError } from './errors.js';
import { whole } from './wording.js';

export const MIB = 1024 * 1024;

/** The largest input that is accepted. docs/scenario.md gives the same figures. */
export const LIMITS = {
  fileBytes: 256 * MIB,
  unzippedBytes: 512 * MIB,
  zipEntries: 2_000,
  nesting: 64,
  /** Rows × columns up to a worksheet's last value. */
  cells: 20_000_000,
  zones: 20_000,
  shelters: 500,
  links: 1_000_000,
  nodes: 1_000_000,
  stops: 200_000,
  /** Each period adds about a dozen events to an execution's history, which Step Functions caps at 25,000. */
  periods: 240,
  /** Zones × periods: plan.json has up to two rows for each. */
  zonePeriods: 500_000,
  /** Pickups × minutes × replications, which the bus simulation holds in memory. */
  simulatedMinutes: 200_000_000,
  /** Every plan records its updates. */
  updateBytes: 8 * MIB,
  advisoryBytes: 4 * MIB,
};

export function checkSize(file: string, bytes: number, limit = LIMITS.fileBytes): void {
  if (bytes <= limit) return;
  const message = `It holds ${whole(Math.ceil(bytes / MIB))} MiB, and the limit is ${whole(limit / MIB)} MiB. Cut it down to what this region needs.`;
  throw new InputError({ file, message });
}

export function checkCount(
  file: string,
  count: number,
  what: 'zones' | 'shelters' | 'links' | 'nodes' | 'stops',
): void {
  if (count <= LIMITS[what]) return;
  const message = `It has ${whole(count)} ${what}, and the limit is ${whole(LIMITS[what])}. Leave out those that are not needed, or split the region.`;
  throw new InputError({ file, message });
}
