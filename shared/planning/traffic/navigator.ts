// Which road each driver takes next. Those who choose carry no route: at every junction they read the signposts to their
// goal, which are set again as the news changes. If all read the same ones, parallel roads would fill in turn. So drivers
// are of a few kinds, who judge roads and queues a little differently, and look at the news at different times.
// Nobody goes back to a junction that they have lately passed, unless a road or a shelter has closed or opened since.

import { groupBy, sumOf } from '../../base/arrays.js';
import { ANY_EXIT, type Drive, type Flow, startsOf } from './drive.js';
import { GOLDEN_STEP, type Platoons } from './platoons.js';
import { RecentJunctions } from './recent-junctions.js';
import type { RoadMap } from './road-map.js';
import { ANY_SHELTER, EVERY_EXIT, NO_WAY, rootsOf, Search, Signposts, type View } from './signposts.js';
import { ToldRoutes } from './told-routes.js';

/** By kind of driver: what a minute in a queue counts for. */
const HEEDS = [0.6, 1.6, 1];
const KINDS = HEEDS.length;
/** Each kind takes each road to be up to this share longer or shorter than it is. */
const MISJUDGED = 0.1;
/** More kinds: the one for a goal that too few go to for their spreading to matter, and those who heed no news. */
const [PLAIN, USUAL] = [KINDS, KINDS + 1];
/** One kind hears the news at each tick. The signposts to a minor goal last for this many. */
const PLAIN_TICKS = { fine: 8, rough: 24 };
const NEVER = 2 ** 30 - 1;

/** The signposts that one kind of driver reads on the way to one goal. */
interface Guide {
  goal: number;
  kind: number;
  /** The junctions that they must reach. */
  wanted: number[];
  posts: Signposts;
  /** The tick from which they are out of date, and whether there was any queue when they were set. */
  staleAt: number;
  sawQueues: boolean;
}

export class Navigator {
  private readonly flows: readonly Flow[];
  /** By platoon: the junction at which it next chooses. */
  private readonly junction: Int32Array;
  private readonly recent: RecentJunctions;
  /** By platoon: the signposts that it follows, which are older than its guide's where those would send it back. */
  private readonly followed: (Int32Array | undefined)[];
  /** By platoon, while it keeps to the plan's route: its next step in `told.steps`. */
  private readonly cursor: Int32Array;
  private readonly told: ToldRoutes;

  private readonly search: Search;
  private readonly guides = new Map<number, Guide>();
  private readonly guideOf: (Guide | undefined)[];
  private readonly goals = new Map<number, { starts: number[]; isBusy: boolean }>();
  private views: View[] = [];
  private closedShelters: ReadonlySet<number> = new Set();
  private tick = 0;
  private hasQueues = false;

  constructor(
    private readonly map: RoadMap,
    drive: Drive,
    private readonly platoons: Platoons,
    private readonly closed: Uint8Array,
    /** By arc: what its queue adds. */
    private readonly delay: Float64Array,
    private readonly isRough: boolean,
  ) {
    const flows = drive.flows.concat(drive.through ?? []);
    this.flows = flows;
    this.junction = platoons.origin.slice();
    this.recent = new RecentJunctions(platoons.cars.length, map.inward.first.length, map.after);
    this.followed = new Array(platoons.cars.length).fill(undefined);
    this.cursor = new Int32Array(platoons.cars.length);
    this.guideOf = new Array(platoons.cars.length).fill(undefined);
    this.search = new Search(map.inward);
    this.told = new ToldRoutes(map, this.search);
    const busy = Math.min(map.inward.first.length, sumOf(flows, ({ cars }) => cars) / 4);
    for (const [goal, own] of groupBy(flows, (flow) => flow.goal)) {
      const places = [...groupBy(own, (flow) => flow.starts ?? flow.origin).values()].map(([first]) => first);
      const starts = new Set(places.flatMap(startsOf).map(({ node }) => drive.junctionAt?.[node] ?? node));
      this.goals.set(goal, { starts: [...starts], isBusy: sumOf(own, ({ cars }) => cars) >= busy });
    }
  }

  /** To be called when a road or a shelter has closed or opened. */
  forget(closedShelters: ReadonlySet<number>): void {
    this.closedShelters = closedShelters;
    this.views = [];
    this.told.forget();
    this.recent.forget();
    this.followed.fill(undefined);
    for (const guide of this.guides.values()) [guide.staleAt, guide.sawQueues] = [0, true];
  }

  /** To be called at every tick. */
  hear(hasQueues: boolean): void {
    this.tick++;
    this.hasQueues = hasQueues;
  }

  /** Gives a platoon that sets out its route or its signposts. */
  direct(platoon: number): void {
    const flow = this.flows[this.platoons.flow[platoon]];
    const { route, goal } = flow;
    if (typeof route === 'object')
      this.cursor[platoon] = this.told.from(this.junction[platoon], flow, route, this.viewOf(USUAL));
    if (route === 'usual') this.guideOf[platoon] = this.guideTo(goal, USUAL);
    else if (route === 'quickest' || this.cursor[platoon] === NO_WAY) this.release(platoon);
  }

  /** From now on the platoon chooses its own way to its goal. */
  release(platoon: number, goal = this.flows[this.platoons.flow[platoon]].goal): void {
    this.followed[platoon] = undefined;
    const kind = this.goals.get(goal)?.isBusy ? this.platoons.turn[platoon] % KINDS : PLAIN;
    this.guideOf[platoon] = this.guideTo(goal, kind);
  }

  /** The platoon drives onto an arc. */
  pass(platoon: number, arc: number): void {
    this.recent.add(platoon, this.junction[platoon]);
    this.junction[platoon] = this.map.after[arc];
    this.cursor[platoon]++;
  }

  /** The platoon's next arc, or -1 - the shelter that it has reached, or NO_WAY. */
  next(platoon: number): number {
    const guide = this.guideOf[platoon];
    // Most often the signposts are fresh, and the ones that it follows already.
    const isKept = guide !== undefined && guide.staleAt > this.tick && this.followed[platoon] === guide.posts.via;
    const sign = isKept ? guide.posts.via[this.junction[platoon]] : NO_WAY;
    if (sign !== NO_WAY) return sign;
    const via = this.signsOf(platoon);
    return via ? via[this.junction[platoon]] : this.told.steps[this.cursor[platoon]];
  }

  /** By junction, from the platoon's own on: the way to its goal, or else to another. Undefined on the plan's route. */
  signsOf(platoon: number): Int32Array | undefined {
    const guide = this.guideOf[platoon];
    if (!guide) return undefined;
    const { posts, goal } = guide;
    const junction = this.junction[platoon];
    if (guide.staleAt <= this.tick) this.update(guide);
    if (posts.via[junction] === NO_WAY && !posts.isWhole) {
      guide.wanted.push(junction);
      this.set(guide);
    }
    if (posts.via[junction] !== NO_WAY || goal === ANY_SHELTER) return this.newestOnward(platoon, posts);
    const isLeaving = goal === ANY_EXIT || this.map.exits.includes(goal);
    this.release(platoon, isLeaving ? EVERY_EXIT : ANY_SHELTER);
    return this.signsOf(platoon);
  }

  /**
   * The best road on for a driver who sees what the news does not: `waitFor` gives the seconds that it would take to get
   * onto an arc. Those who do not choose keep to `usual`.
   */
  bestInSight(platoon: number, usual: number, waitFor: (arc: number, platoon: number) => number): number {
    const guide = this.guideOf[platoon];
    if (!guide || guide.kind === USUAL) return usual;
    this.signsOf(platoon);
    if (guide !== this.guideOf[platoon]) return usual;
    const { outward, after } = this.map;
    const { posts } = guide;
    const { seconds: freeFlow, delay, heed } = this.viewOf(guide.kind);
    const here = this.junction[platoon];
    let best = usual;
    let least = waitFor(usual, platoon) + freeFlow[usual] + heed * delay[usual] + posts.seconds[after[usual]];
    for (let edge = outward.first[here]; edge < outward.first[here + 1]; edge++) {
      const arc = outward.arc[edge];
      if (arc === usual) continue;
      const total = waitFor(arc, platoon) + freeFlow[arc] + heed * delay[arc] + posts.seconds[after[arc]];
      if (!(total < least) || this.rejoins(arc, usual, posts) || this.recent.leadsBack(platoon, arc, posts, here))
        continue;
      best = arc;
      least = total;
      this.followed[platoon] = posts.via;
    }
    return best;
  }

  /** Going round the block to come back to the same line is no other way. */
  private rejoins(arc: number, usual: number, { via, seconds }: Signposts): boolean {
    const { after } = this.map;
    let ahead = arc;
    while (ahead >= 0 && ahead !== usual && seconds[after[ahead]] >= seconds[after[usual]]) ahead = via[after[ahead]];
    return ahead === usual;
  }

  /** The newest signposts, unless they would send the platoon back the way that it came. */
  private newestOnward(platoon: number, posts: Signposts): Int32Array {
    const followed = this.followed[platoon];
    const here = this.junction[platoon];
    const arc = posts.via[here];
    // While both point the same way there is nothing to decide.
    if (followed !== undefined && followed[here] === arc) return followed;
    const hasWayOn = followed !== undefined && followed[here] !== NO_WAY;
    if (hasWayOn && arc >= 0 && this.recent.leadsBack(platoon, arc, posts, here)) return followed;
    this.followed[platoon] = posts.via;
    return posts.via;
  }

  private guideTo(goal: number, kind: number): Guide {
    const key = goal * (USUAL + 1) + kind;
    let guide = this.guides.get(key);
    if (!guide) {
      const posts = new Signposts(this.map.inward.first.length - 1);
      guide = { goal, kind, wanted: [...(this.goals.get(goal)?.starts ?? [])], posts, staleAt: 0, sawQueues: true };
      this.guides.set(key, guide);
    }
    return guide;
  }

  private update(guide: Guide): void {
    const { kind, goal } = guide;
    if (guide.sawQueues || this.hasQueues) this.set(guide);
    const ticks = kind === PLAIN ? PLAIN_TICKS[this.isRough ? 'rough' : 'fine'] : KINDS;
    guide.staleAt = kind === USUAL ? NEVER : this.tick + ticks - ((this.tick + kind + Math.abs(goal)) % ticks);
  }

  private set(guide: Guide): void {
    const { goal, kind, posts, wanted } = guide;
    // Some drivers may still follow the signposts as they were.
    posts.via = new Int32Array(posts.via.length);
    this.search.grow(posts, rootsOf(this.map, goal, this.closedShelters), this.viewOf(kind), wanted);
    guide.sawQueues = this.hasQueues;
  }

  private viewOf(kind: number): View {
    if (this.views[kind]) return this.views[kind];
    const seconds = new Float32Array(this.map.seconds);
    for (let arc = 0; arc < seconds.length; arc++) {
      const draw = (arc >> 1) * GOLDEN_STEP + kind / KINDS;
      if (kind < KINDS) seconds[arc] *= 1 + MISJUDGED * (2 * (draw - Math.floor(draw)) - 1);
      if (this.closed[arc]) seconds[arc] = Infinity;
    }
    this.views[kind] = { seconds, delay: this.delay, heed: kind === USUAL ? 0 : (HEEDS[kind] ?? 1) };
    return this.views[kind];
  }
}
