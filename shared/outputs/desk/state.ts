// What passes between the desk's page and its server.

import type { OrderKind } from '../../model/scenario/present.js';
import type { PackedLine } from '../report/data.js';

/** An area's last entry in the record as the operator saw it, so that a colleague's newer one is never struck. */
export interface SeenEntry {
  area: string;
  file: string;
}

export type DeskAction =
  | { do: 'advisory'; files: { name: string; base64: string }[] }
  | { do: 'surge'; feet: number }
  | { do: 'name'; areas: string[] }
  | { do: 'record'; kind: OrderKind; areas: string[]; at?: string; effective?: string; corrects?: SeenEntry }
  | { do: 'strike'; entry: SeenEntry }
  | RoadAction
  | { do: 'what-if'; update: string }
  | { do: 'accept'; id: string };

export interface RoadAction {
  do: 'road';
  how: 'close' | 'reverse' | 'open';
  link: string;
  isWholeRoad: boolean;
  /** A reversed road runs from the link's end to its start. */
  isBackward: boolean;
}

/** Of an action: what was done, or else why nothing was. */
export type DeskReply = { done: string[] } | { refused: string };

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
  due?: { kind: OrderKind; areas: string[] };
  /** Markup, by the id of the element that holds it. */
  parts: Record<'warnings' | 'first-screen' | 'drafts' | 'log' | 'files', string>;
}

export interface DeskRoads {
  /** By link. */
  links: { id: string; name: string; from: number; to: number; line: PackedLine; state?: 'closed' | 'changed' }[];
  zones: PackedLine[];
}
