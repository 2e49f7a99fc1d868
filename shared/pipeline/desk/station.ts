import type { Plan } from '../../model/plan/plan.js';
import type { Health } from '../aws/health.js';
import type { Home } from '../store/home.js';

export interface InForce {
  run: string;
  madeAt: number;
  plan: Plan;
  files: string[];
  read(file: string): Promise<Uint8Array | undefined>;
}

/** Only a stack has a health. */
export interface Look extends Partial<Health> {
  home: Home;
  /** Changes whenever the county's own files do. */
  countyTag: string;
  inForce?: InForce;
  /** The plan lacks some news, or its time has run out. */
  isBehind: boolean;
  /** A stack was told to follow the scenario no longer. */
  isStopped?: boolean;
  runningSince?: number;
  /** Why the last run gave no plan. */
  failure?: string;
  /** A stack reads each advisory of the feed, and plans again only for a storm that may threaten. */
  isOnLookout?: boolean;
}

/** Where a desk's plans are made: in a folder, or by a deployed stack. */
export interface Station {
  /** In words. */
  place: string;
  look(): Promise<Look>;
  /** How long a look may be used again. */
  restMs: number;
}
