import type { Flow, ToldRoute } from './drive.js';
import type { RoadMap } from './road-map.js';
import { NO_WAY, type Root, type Search, Signposts, type View } from './signposts.js';

/**
 * Drivers who start elsewhere in the zone make for the route by the quickest way, counting this share of the time on
 * its first stretch. So they join it early, but do not drive back to its beginning.
 */
const JOINING = { share: 0.7, stretchSeconds: 600 };

/** The plan's routes from each start, in one list: the arcs of each, and then -1 - its shelter. */
export class ToldRoutes {
  readonly steps: number[] = [];
  private readonly known = new Map<ToldRoute, Map<number, number>>();
  private posts?: Signposts;

  constructor(
    private readonly map: RoadMap,
    private readonly search: Search,
  ) {}

  /** To be called when a road has closed or opened. */
  forget(): void {
    this.known.clear();
  }

  /** Where the way from one of a flow's starts begins in `steps`, or NO_WAY. */
  from(start: number, flow: Flow, route: ToldRoute, freeFlow: View): number {
    let byStart = this.known.get(route);
    if (!byStart) {
      byStart = flow.starts
        ? this.joining(flow, route, freeFlow)
        : new Map([[start, this.add(route.arcs, route.shelter)]]);
      this.known.set(route, byStart);
    }
    return byStart.get(start) ?? NO_WAY;
  }

  private joining({ origin, starts = [] }: Flow, { arcs, shelter }: ToldRoute, freeFlow: View): Map<number, number> {
    const { after, seconds, inward } = this.map;
    // A root's signpost says how many of the route's arcs lie behind it.
    let left = JOINING.stretchSeconds;
    const roots: Root[] = [[origin, -1, JOINING.share * left]];
    for (const [at, arc] of arcs.entries()) {
      left = Math.max(0, left - seconds[arc]);
      roots.push([after[arc], -2 - at, JOINING.share * left]);
    }
    const nodes = starts.map(({ node }) => node);
    this.posts ??= new Signposts(inward.first.length - 1);
    this.search.grow(this.posts, roots, freeFlow, nodes);
    const { via } = this.posts;
    return new Map(
      nodes.map((node) => {
        const way: number[] = [];
        let sign = via[node];
        for (; sign >= 0; sign = via[after[sign]]) way.push(sign);
        return [node, sign === NO_WAY ? NO_WAY : this.add([...way, ...arcs.slice(-1 - sign)], shelter)];
      }),
    );
  }

  private add(arcs: readonly number[], shelter: number): number {
    const first = this.steps.length;
    for (const arc of arcs) this.steps.push(arc);
    this.steps.push(-1 - shelter);
    return first;
  }
}
