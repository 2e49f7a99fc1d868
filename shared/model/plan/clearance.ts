import type { LinkChange } from '../updates/update.js';
import type { Cleared } from './road-test.js';

/** The hours over which the public sets out, along an S-curve. A plan's clearance time is for the medium response. */
export const RESPONSES = { fast: 6, medium: 9, slow: 12 };
export type ResponseSpeed = keyof typeof RESPONSES;

/** The clearance time as agencies define it, with every driver leaving. */
export interface Clearance {
  /** From the first departure to the last arrival. */
  hours: number;
  /** The road that needs the most hours to pass its cars. Null where none is ever full, so that the response sets the time. */
  bottleneck: { road: string; hours: number } | null;
  /** People with a car and no way out. The time is that of the others. */
  cutOff: number;
}

export interface Contraflow {
  streets: string[];
  meters: number;
  /** Off the clearance time. */
  hoursSaved: number;
  /** As an update file would give it. */
  links: LinkChange[];
  /** A lane is left running inward, since reversing them all would shut buses and responders out. */
  keepsLaneIn?: true;
  /** Where no lane can be spared: those whom buses and responders can no longer reach. */
  cutsOff?: { zones: string[]; people: number; withoutCar: number };
}

/**
 * The time if every driver still in the areas left, with those outside who leave with no order and the scenario's
 * through traffic. What is optional is absent from the plans of earlier releases.
 */
export interface FullClearance extends Partial<Clearance> {
  /** Those with a car who are still in the areas. */
  people: number;
  /** The people outside the areas who drive off with no order. */
  shadow?: number;
  /** Whether the neighbours' traffic is counted. If not, the time is for the county alone. */
  throughTraffic?: boolean;
  /** Proven: no timing and no routes clear them all sooner. Null if some cannot get out at all. */
  floorHours: number | null;
  /** The roads whose capacity proves it. */
  cut: string[];
  /** From the first departure until each share has arrived. */
  clearance: Omit<Cleared, 'time'>[];
  /** From the first time at which anything can be announced to the first area's deadline. */
  hoursLeft: number;
  contraflow: Contraflow[];
}
