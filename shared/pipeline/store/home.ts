import type { ScenarioSource } from '../../model/scenario/source.js';
import type { DraftUpdate } from '../../model/updates/draft.js';
import type { AdvisoryRequest } from '../../planning/storm/advisories.js';

/** Where a scenario lives and takes its news: a folder, or a deployed stack. */
export interface Home {
  /** The county's own files. */
  source: ScenarioSource;
  /** Its updates and advisories. */
  live: ScenarioSource;
  /** The advisories that are in no file beside it. */
  known: AdvisoryRequest;
  /** Never replaces a file. Gives its place, in words. */
  add(update: DraftUpdate): Promise<string>;
  /** Closures that a stack has drafted from an agency's layer, and that wait for an operator. */
  drafts?: {
    list(): Promise<{ id: string; source: string; lines: string[]; unsure: string[] }[]>;
    accept(id: string): Promise<string>;
  };
}
