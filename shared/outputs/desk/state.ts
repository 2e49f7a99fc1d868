// What passes between the desk's page and its server.

import type { PackedLine, XY } from '../report/data.js';

/** Of an action: what was done, what must be confirmed first, or else why nothing was done. */
export type DeskReply = { done: string[] } | { asks: string } | { refused: string };

export interface DeskState {
  freshness: 'current' | 'planning' | 'stale';
  /** Why it is not current. */
  reason: string;
  /** When the plan in force was made, and when the run in progress began. */
  madeAt?: number;
  runningSince?: number;
  nextAdvisory?: { at: number; label: string };
  /** Changes with the plan in force. */
  run?: string;
  isExercise: boolean;
  /** The next announcement, to fill in the record's form. */
  due?: { kind: string; areas: string[] };
  /** Markup, by the id of the element that holds it. */
  parts: Record<'warnings' | 'first-screen' | 'drafts' | 'public' | 'log' | 'files', string>;
}

export interface DeskRoads {
  /** By link. */
  links: { id: string; name: string; from: number; to: number; line: PackedLine; state?: 'closed' | 'changed' }[];
  zones: { ring: PackedLine; isShore: boolean }[];
  /** What the map is labelled with, and stretches are named by. The most important come first. */
  places: { name: string; at: XY }[];
  /** On the ground, of one unit of the map. */
  meters: number;
  timeZone: string;
}
