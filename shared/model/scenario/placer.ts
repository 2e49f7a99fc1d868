import type { Geometry } from 'geojson';
import { sumOf } from '../../base/arrays.js';
import { isLonLat, type Point } from '../../base/geometry/plane.js';
import { contains, polygonsOf } from '../../base/geometry/polygons.js';
import { labelOf, listed, people } from '../../base/wording.js';
import type { Findings } from '../../formats/findings.js';
import type { Table } from '../../formats/table.js';
import { isGeographic, type Network, nodePoint, nodesOf, planeOf } from '../network/network.js';
import { FARTHEST_SNAP_METERS, type Snap, type Snapped, Snapper, streetNodes } from '../network/snapper.js';
import type { Unplaced, ZoneTable } from './read-places.js';
import type { Place, Shapes, Shelter, Zone } from './scenario.js';

const NOTABLE_SNAP_METERS = 1000;
/** Less than this is the far side of a car park. */
const NOTABLE_GAP_METERS = 100;

/** The file that the places came from, row for row. */
type Origin = Pick<Table<never>, 'problem' | 'sheet'>;

/** What an import knows, and a scenario's files do not. It also keeps a zone that is far from the roads. */
export interface Importing {
  /** The nodes at which ferries call. */
  landings: readonly number[];
}

type Given<Item extends Place> = Unplaced<Item> & { geometry?: Geometry; population?: number };

/** Gives every zone and shelter both a node and a point. */
export class Placer {
  private snapper?: Snapper;

  constructor(
    private readonly network: Network,
    private readonly findings: Findings,
    private readonly importing?: Importing,
  ) {}

  shelters(table: Origin, shelters: Unplaced<Shelter>[]): Shelter[] {
    return this.place(table, shelters, (snapper) => snapper.forDestinations());
  }

  zones(table: Origin, zones: Unplaced<Zone>[], shelters: readonly Shelter[]): Zone[] {
    const anyDistance = this.importing !== undefined;
    return this.place(table, zones, (snapper) => snapper.forOrigins(nodesOf(shelters), anyDistance));
  }

  /** A zone whose outline is not where its node is has none, so that no alert goes to the wrong place. */
  outlines(table: ZoneTable, given: readonly Unplaced<Zone>[], zones: readonly Zone[]): Shapes['zones'] {
    return zones.map(({ point }, row) => {
      const coordinates = polygonsOf(table.sheet.geometries?.[row]);
      return coordinates.length > 0 && point === given[row].point ? { type: 'MultiPolygon', coordinates } : null;
    });
  }

  /** A place whose nearest roads lead nowhere moves to others within its outline. With none, it stays if a ferry serves it. */
  private acrossGap(found: Snapped, outline: Geometry | null | undefined): Snapped {
    const { passedOver, ...moved } = found;
    if (!passedOver || polygonsOf(outline).some((rings) => contains(rings, nodePoint(this.network, found.node))))
      return moved;
    if (this.importing?.landings.some((landing) => this.snapper?.touch(landing, passedOver.node))) return passedOver;
    return found.meters - passedOver.meters > NOTABLE_GAP_METERS ? found : moved;
  }

  private place<Item extends Place>(
    table: Origin,
    items: Given<Item>[],
    prepare: (snapper: Snapper) => (point: Point) => Snap,
  ): (Unplaced<Item> & Place)[] {
    const plane = planeOf(this.network);
    const geographic = isGeographic(this.network);
    const [distant, crossing, astray]: string[][] = [[], [], []];
    const remote: { item: Given<Item>; meters: number }[] = [];
    let snap: ((point: Point) => Snap) | undefined;

    const isAstray = (point: Point, node: number): boolean =>
      isLonLat(point) !== geographic ||
      plane.distance(point, nodePoint(this.network, node)) > 10 * FARTHEST_SNAP_METERS;

    const placed = items.map((item, row) => {
      let { node = 0, point } = item;
      if (item.node === undefined && point) {
        this.snapper ??= new Snapper(this.network, {
          freeways: this.importing && !streetNodes(this.network, false).includes(1),
        });
        snap ??= prepare(this.snapper);
        const found = snap(point);
        if ('refusal' in found) table.problem(row, `${labelOf(item)}: ${found.refusal}`);
        else {
          const own = this.acrossGap(found, item.geometry ?? table.sheet.geometries?.[row]);
          node = own.node;
          if (own.passedOver) crossing.push(labelOf(item));
          if (own.meters > FARTHEST_SNAP_METERS && this.importing && item.population)
            remote.push({ item, meters: own.meters });
          else if (own.meters > NOTABLE_SNAP_METERS) distant.push(labelOf(item));
        }
      } else if (point && isAstray(point, node)) {
        astray.push(labelOf(item));
        point = undefined;
      }
      return { ...item, node, point: point ?? nodePoint(this.network, node) };
    });

    const { file } = table.sheet;
    if (remote.length > 0) {
      const named = remote
        .sort((a, b) => b.meters - a.meters)
        .map(({ item, meters }) => `${labelOf(item)} at ${(meters / 1000).toFixed(1)} km`);
      const found = `The roads do not come within ${FARTHEST_SNAP_METERS / 1000} km of ${listed(named)}`;
      if (remote.length > items.length / 2)
        this.findings.problems.push({ file, message: `${found}. Check that the zones and the roads cover one place.` });
      const count = people(sumOf(remote, ({ item }) => item.population ?? 0));
      const message = `${found}. Those ${count} are planned as if they stood at the nearest road, and their way to it is not. Add their roads, or plan for them apart.`;
      this.findings.notice('far-from-roads', message);
    }
    if (crossing.length > 0) {
      const message = `The roads nearest to ${listed(crossing)} do not join the rest, so a junction across the gap stands in. If water or a locked gate lies between, no car can make that trip.`;
      this.findings.notice('snapped-across-gap', message);
    }
    if (distant.length > 0) {
      const message = `${file}: the nearest usable junction is over 1 km from ${listed(distant, 3)}. Check that the roads cover the area.`;
      this.findings.notice('snapped-far', message);
    }
    if (astray.length > 0) {
      const message = `${file}: the coordinates of ${listed(astray)} are nowhere near the node_id given, so the node alone was used. Check for swapped or projected coordinates.`;
      this.findings.notice('coordinates-astray', message);
    }
    return placed;
  }
}
