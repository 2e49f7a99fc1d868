import { deflateSync, inflateSync, strFromU8, strToU8 } from 'fflate';
import type { Plan } from '../../../model/plan/plan.js';
import type { Update } from '../../../model/updates/update.js';
import type { Orders } from '../../../planning/orders/areas.js';
import type { Outset } from '../../../planning/orders/problem.js';
import type { Region } from '../../../planning/progress/region.js';
import type { Routes } from '../../../planning/routes/routes.js';
import type { Departures } from '../../../planning/traffic/road-test.js';

/** All that the page's worker needs to put a published plan to the road test again. It survives JSON. */
export interface Kit {
  region: Region;
  /** By period from 0. `routes` is absent where they are those of the period before. */
  periods: { routes?: Routes; updates: Update[] }[];
  departures: Departures;
  /** By zone, where buses were simulated: their riders who are safe, less those who would be by the seats. */
  busShifts?: number[];
  /** Under the method `orders`. */
  ordered?: { outset: Outset; orders: Orders; recorded: Orders; winds: number[] };
  /** The arcs that the plan's cars took, each with its cars, by road. */
  roads: Road[];
  contraflow: { name: string; links: NonNullable<Update['links']> }[];
  /** What a new plan would work out afresh, and a trial cannot. */
  unsettled: { counts: boolean; shelters: boolean; shortage: boolean; timeLimit: boolean };
  /** How the plan was made, which a command must repeat. */
  made: Pick<Plan['basis'], 'overrides'> & {
    manifest: string;
    advisories: { name: string; text: string }[];
    now: string | null;
    isReplan: boolean;
  };
}

export interface Road {
  name: string;
  /** The busiest first. */
  arcs: [arc: number, cars: number][];
}

export interface RoadChange {
  /** `block` closes only the road's busiest link. For `contraflow`, `road` is one of the kit's own proposals. */
  action: 'close' | 'block' | 'reverse' | 'contraflow';
  road: number;
  fromPeriod: number;
}

/** What the reader asks. Whatever is absent stays as published. */
export interface Question {
  /** By area: the periods of its announcements, in their order. */
  periods?: (number | null)[][];
  turnout?: number;
  routeCompliance?: number;
  road?: RoadChange;
}

/** As text that a page can hold. The network would otherwise be half of the page. */
export function packKit(kit: Kit): string {
  return Buffer.from(deflateSync(strToU8(JSON.stringify(kit)), { level: 1 })).toString('base64');
}

export function unpackKit(packed: string): Kit {
  return JSON.parse(strFromU8(inflateSync(strToU8(atob(packed), true)))) as Kit;
}
