export const NO_TRAIL = -1;

/** The ways that platoons have driven, as a tree in which equal ways are one branch. A trail is its last twig. */
export class Trails {
  private readonly arc: number[] = [];
  private readonly before: number[] = [];
  /** The first twig that grows from each, and the next that grows from the same one. */
  private readonly first: number[] = [];
  private readonly beside: number[] = [];
  private readonly roots = new Map<number, number>();

  extended(trail: number, arc: number): number {
    const first = trail === NO_TRAIL ? (this.roots.get(arc) ?? NO_TRAIL) : this.first[trail];
    for (let twig = first; twig !== NO_TRAIL; twig = this.beside[twig]) if (this.arc[twig] === arc) return twig;
    const twig = this.arc.push(arc) - 1;
    this.before.push(trail);
    this.first.push(NO_TRAIL);
    this.beside.push(first);
    if (trail === NO_TRAIL) this.roots.set(arc, twig);
    else this.first[trail] = twig;
    return twig;
  }

  arcsOf(trail: number): number[] {
    const arcs: number[] = [];
    for (let twig = trail; twig !== NO_TRAIL; twig = this.before[twig]) arcs.push(this.arc[twig]);
    return arcs.reverse();
  }
}
