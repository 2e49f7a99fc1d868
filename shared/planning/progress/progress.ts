import { isDeepStrictEqual } from 'node:util';
import { filled } from '../../base/arrays.js';
import type { Notice } from '../../base/notice.js';
import type { Tried } from '../../model/plan/verdict.js';
import type { Scenario } from '../../model/scenario/scenario.js';
import type { Update } from '../../model/updates/update.js';
import type { Route, Routes } from '../routes/routes.js';
import type { Schedule, State } from '../schedule/problem.js';
import { firstState, type RoutedRegion } from './region.js';

/** All that one period hands to the next. */
export interface Progress extends State {
  /** By shelter: the drivers and passengers who have taken a place. */
  sheltered: number[];
  /** Routes that differ from the run's first ones. */
  rerouted: { zone: number; route: Route | null }[];
  /** The closures and shelter sizes that those routes allow for. */
  routedFor: string;
  /** The updates that the last period was planned with. */
  updates: Update[];
  /** Under `horizon` and `orders`: the warnings planned for the periods to come. */
  planned: Schedule;
  /** Under `orders`: those planned, and those taken as made. The record's are not among them. */
  announcements?: { area: string; period: number; warning: number }[];
}

/** Where planning stands as a period begins. */
export interface Moment {
  period: number;
  progress: Progress;
  /** All that are known, in force or not. */
  updates: readonly Update[];
}

/** What was decided for one period. Arrays are by group. */
export interface PeriodRecord {
  period: number;
  /** Kept from an earlier plan. */
  issued: boolean;
  quiet: boolean;
  /** The people there as the period began, after any count. */
  before: number[];
  /** What counts added to the modelled people. */
  adjustments: { group: number; people: number }[];
  warnings: number[];
  evacuees: number[];
  gap: number | null;
  bottleneck: string | null;
  notices: Notice[];
  /** Where orders were searched for in this period. */
  tried?: Tried;
  after: Progress;
}

export function firstProgress(scenario: Scenario): Progress {
  return {
    ...firstState(scenario),
    sheltered: filled(scenario.shelters.length, 0),
    rerouted: [],
    routedFor: '',
    updates: [],
    planned: [],
  };
}

export function afterAdjustments(remaining: readonly number[], adjustments: PeriodRecord['adjustments']): number[] {
  const adjusted = [...remaining];
  for (const { group, people } of adjustments) adjusted[group] = Math.max(0, adjusted[group] + people);
  return adjusted;
}

export function reroutedFrom(first: Routes, routes: Routes): Progress['rerouted'] {
  return routes.flatMap((route, zone) => (isDeepStrictEqual(route, first[zone]) ? [] : { zone, route }));
}

const lastRoutes = new WeakMap<Routes, { key: string; routes: Routes }>();

/** The same array for as long as the routes stay the same, so that what is derived from it is derived once. */
export function routesWith({ routes: first }: RoutedRegion, rerouted: Progress['rerouted']): Routes {
  if (rerouted.length === 0) return first;
  const key = JSON.stringify(rerouted);
  const last = lastRoutes.get(first);
  if (last?.key === key) return last.routes;
  const routes = [...first];
  for (const { zone, route } of rerouted) routes[zone] = route;
  lastRoutes.set(first, { key, routes });
  return routes;
}

/** The shelters' occupants after a period's departures. */
export function afterArrivals(
  scenario: Scenario,
  sheltered: readonly number[],
  routes: Routes,
  evacuees: readonly number[],
): number[] {
  const next = [...sheltered];
  for (const [zone, route] of routes.entries())
    if (route) next[route.shelter] += scenario.settings.shelterShare * evacuees[2 * zone];
  return next;
}
