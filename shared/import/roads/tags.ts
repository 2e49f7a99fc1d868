// How many lanes a way gives to cars on each side, and how fast they drive.

import { range } from '../../base/arrays.js';
import { listed } from '../../base/wording.js';
import { METERS_AN_HOUR_PER } from '../../model/scenario/read-network.js';
import { type ImportLog, Tally } from '../log.js';
import { CAR_KEYS, conditionalValues, isClosed, onlySide, SIDES, type Side, type Tags, whyClosed } from './access.js';
import { type RoadClass, type RoadSettings, usualLanes } from './road-classes.js';
import type { Way } from './ways.js';

const MOST_LANES = 20;
const MOST_KPH = 200;
const KPH_PER_KNOT = 1.852;
const WALKING_KPH = 7;
/** Those for whom a lane may be kept. */
const RESERVED_FOR = ['bus', 'psv', 'taxi', 'hov', 'bicycle'];

/** Of "2;3", the lowest, since a road carries what its narrowest stretch does. */
function lowest(text: string | undefined, read: (part: string) => number, most: number): number | undefined {
  const values = (text ?? '')
    .split(/[;|]/)
    .map((part) => read(part.trim()))
    .filter((value) => value >= 1 && value <= most);
  return values.length > 0 ? values.reduce((a, b) => Math.min(a, b)) : undefined;
}

export const laneCount = (text: string | undefined): number | undefined => lowest(text, Number, MOST_LANES);

/** Undefined for "none", "signals" and the like, which give no speed to drive at. */
export function kphOf(text: string | undefined, bareUnit: RoadSettings['speedUnit'] = 'kph'): number | undefined {
  const read = (part: string): number => {
    if (part === 'walk') return WALKING_KPH;
    const [, digits, unit = bareUnit] = /^(\d+(?:[.,]\d+)?) ?(mph|km\/?h|kph|knots)?$/.exec(part.toLowerCase()) ?? [];
    const value = Number(digits?.replace(',', '.'));
    return unit === 'knots' ? value * KPH_PER_KNOT : (value * METERS_AN_HOUR_PER[unit === 'mph' ? unit : 'kph']) / 1000;
  };
  return lowest(text, read, MOST_KPH);
}

/** The lanes that a count keeps from cars, such as lanes:bus. Taxis and buses share theirs. */
function reservedCount(tags: Tags, ending: string, year: number): number {
  const count = (user: string): number =>
    laneCount(tags[`lanes:${user}${ending}`] ?? conditionalValues(tags, `lanes:${user}${ending}`, year)[0]) ?? 0;
  return Math.max(count('bus'), count('psv'), count('taxi')) + count('hov');
}

/** How many lanes lists such as bus:lanes=yes|designated name, and how many of them are kept from cars. */
function laneLists(tags: Tags, ending: string): { length: number; kept: number } {
  const listsOf = (keys: string[]): string[][] =>
    keys.flatMap((key) => tags[`${key}:lanes${ending}`] ?? []).map((list) => list.split('|', MOST_LANES));
  const [access, reserved] = [listsOf(CAR_KEYS), listsOf(RESERVED_FOR)];
  const length = Math.max(0, ...[...access, ...reserved].map((list) => list.length));
  const kept = range(length).filter((lane) => {
    const stated = access.map((list) => list[lane]).find(Boolean);
    return stated ? isClosed(stated) : reserved.some((list) => list[lane] === 'designated');
  });
  return { length, kept: kept.length };
}

/** Bus lanes in the older tagging, which says only that there is one. */
function busways(tags: Tags, isOneWay: boolean): number {
  const has = (key: string): number => Number(/^(?:opposite_)?lane$/.test(tags[key] ?? ''));
  const sides = has('busway:left') + has('busway:right') + 2 * has('busway:both');
  return sides || (isOneWay ? 1 : 2) * (has('busway') || Number(tags.hov === 'lane'));
}

function lanesOn(tags: Tags, side: Side, usual: number, year: number): number {
  const other = side === 'forward' ? 'backward' : 'forward';
  const [all, own, opposite, middle] = ['lanes', `lanes:${side}`, `lanes:${other}`, 'lanes:both_ways'].map((key) =>
    tags[key] ? laneCount([tags[key], ...conditionalValues(tags, key, year)].join(';')) : undefined,
  );
  const isOneWay = onlySide(tags) !== undefined;
  const [keptHere, keptOpposite] = [side, other].map((which) => reservedCount(tags, `:${which}`, year));
  const kept = reservedCount(tags, '', year) || (keptHere + keptOpposite > 0 ? 0 : busways(tags, isOneWay));
  const shared = (all ?? 0) - (middle ?? 0);

  let [total, open] = [usual, Math.max(1, usual - keptHere - (isOneWay ? kept : kept >> 1))];
  if (isOneWay && (own ?? all)) {
    total = own ?? Math.max(1, shared - (opposite ?? keptOpposite));
    // A bus lane of no stated side may be the one that runs against the flow.
    open = Math.min(total - keptHere, Math.max(Number(!reservedCount(tags, '', year)), (all ?? total) - kept));
  } else if (own ?? all) {
    // An odd lane is most often one for turning, which carries nobody out, unless this side has a bus lane.
    const half = keptHere > keptOpposite ? Math.ceil(shared / 2) : Math.floor(shared / 2);
    total = own ?? Math.max(1, opposite === undefined ? half : shared - opposite);
    const even = (own ?? opposite) ? total - (kept >> 1) : Math.floor((shared - kept) / 2);
    open = Math.min(total - keptHere, Math.max(1, even));
  }
  for (const ending of isOneWay ? ['', `:${side}`] : [`:${side}`]) {
    // A list includes cycle lanes, which the total does not.
    const list = laneLists(tags, ending);
    if (list.length > 0) open = Math.min(open, Math.max(list.length, (own ?? all) ? total : 0) - list.kept);
  }
  return Math.max(0, open);
}

export const LEFT_OUT = 'What cars cannot use was left out';

/** Reads ways' tags by one rule, whatever file they came from, and keeps count of what it shut. */
export class DrivingRules {
  readonly leftOut = new Tally();
  private readonly partTime = new Set<string>();

  constructor(private readonly settings: Pick<RoadSettings, 'speedUnit' | 'year'>) {}

  /** Undefined where no car may drive. */
  read(
    tags: Tags,
    roadClass: RoadClass,
    name: string,
    isDivided = onlySide(tags) !== undefined,
  ): Pick<Way, 'lanes' | 'kph'> | undefined {
    const { speedUnit, year = 0 } = this.settings;
    const reasons = SIDES.map((side) => whyClosed(tags, side, year));
    if (reasons.some((reason) => reason?.endsWith(':conditional'))) this.partTime.add(name || 'unnamed roads');
    const lanes = SIDES.map((side, at) =>
      reasons[at] ? 0 : lanesOn(tags, side, usualLanes(roadClass, isDivided), year),
    );
    if (lanes.every((count) => count === 0)) {
      this.leftOut.add(reasons.find((reason) => reason && reason !== 'oneway') ?? 'all lanes reserved');
      return undefined;
    }
    const kph = SIDES.map(
      (side) => kphOf(tags[`maxspeed:${side}`], speedUnit) ?? kphOf(tags.maxspeed, speedUnit) ?? roadClass.kph,
    );
    return { lanes, kph };
  }

  report(log: ImportLog): void {
    const { kinds } = this.leftOut;
    if (kinds.length > 0) log.assume(`${LEFT_OUT}: ${listed(kinds, 8)}.`);
    if (this.partTime.size > 0)
      log.assume(
        `A direction that is closed at some hours or in some weather counts as always closed: ${listed([...this.partTime])}.`,
      );
  }
}
