// People whom an order can name wherever they are become a few zones of their own.

import { groupBy, sumOf } from '../../base/arrays.js';
import { checkCount } from '../../base/limits.js';
import { people } from '../../base/wording.js';
import { type Network, nodePoint, planeOf } from '../../model/network/network.js';
import { islandsOf } from '../../model/network/pieces.js';
import { Snapper } from '../../model/network/snapper.js';
import { COHORT_AREAS } from '../../model/scenario/areas.js';
import type { Cohort } from '../../model/scenario/scenario.js';
import { clusters } from '../clusters.js';
import type { Input } from '../input.js';
import type { ImportLog } from '../log.js';
import { fewStarts } from '../starts.js';
import type { County, Outlined } from './hosts.js';
import { mobileShares } from './mobile-homes.js';
import { type VisitorInputs, visitorsIn } from './visitors.js';

export interface CohortInputs extends VisitorInputs {
  mobileHomes?: Input;
}

const PEOPLE_A_ZONE = 2000;
const MOST_ZONES_AN_AREA = 16;
/** A cohort's zone is spread more thinly than a tract, and so gets more starts for its people. */
const THINNESS = 4;

/** Joins neighbours within one area. Those whom no road joins stay apart, so that nobody is carried off an island. */
function zonesOf(cohort: Cohort, members: readonly Outlined[], network: Network): Outlined[] {
  const [plane, islands] = [planeOf(network), islandsOf(network)];
  const peopled = members.flatMap((zone) => (zone.population > 0 ? { ...zone, weight: zone.population } : []));
  return [...groupBy(peopled, ({ area }) => area)].flatMap(([area, inArea]) =>
    [...groupBy(inArea, ({ node }) => islands[node]).values()]
      .flatMap((own) => {
        const count = Math.ceil(sumOf(own, ({ weight }) => weight) / PEOPLE_A_ZONE);
        return clusters(own, Math.min(MOST_ZONES_AN_AREA, count), plane);
      })
      .map(({ items, weight, middle }, at) => {
        const nodes = items.flatMap((zone) =>
          (zone.starts ?? [{ node: zone.node, share: 1 }]).map(({ node, share }) => ({
            node,
            point: nodePoint(network, node),
            weight: share * zone.population,
          })),
        );
        const starts = fewStarts(nodes, THINNESS * weight, plane);
        return {
          id: `${cohort}-${area ?? 'outside'}-${at + 1}`,
          name: `${COHORT_AREAS[cohort]} around ${middle.name}`,
          cohort,
          area,
          population: Math.ceil(weight - 1e-6),
          carlessShare: Number((sumOf(items, (zone) => zone.carlessShare * zone.population) / weight).toFixed(4)),
          node: middle.node,
          point: middle.point,
          starts: starts.length > 1 ? starts : undefined,
          geometry: { type: 'Point', coordinates: middle.point } as const,
        };
      }),
  );
}

/** The residents' zones, less those in mobile homes, and then the cohorts'. `destinations` are nodes. */
export async function withCohorts(
  { mobileHomes, visitors, ...inputs }: CohortInputs,
  county: County,
  network: Network,
  destinations: readonly number[],
  log: ImportLog,
): Promise<Outlined[]> {
  let residents = [...county.zones];
  const added: Outlined[] = [];
  const add = (cohort: Cohort, members: Outlined[], more = ''): void => {
    const zones = zonesOf(cohort, members, network);
    const all = sumOf(zones, ({ population }) => population);
    const outside = sumOf(zones, ({ area, population }) => (area ? 0 : population));
    log.assume(
      `"${COHORT_AREAS[cohort]}" can be ordered out by that name: ${people(all)}, with ${people(outside)} outside every area.${more}`,
    );
    added.push(...zones);
  };
  if (mobileHomes) {
    const shares = await mobileShares(mobileHomes, county, log);
    const members = residents.map((zone, at) => ({
      ...zone,
      population: Math.min(Math.floor(zone.population), Math.round(zone.population * shares[at])),
    }));
    residents = residents.map((zone, at) => ({ ...zone, population: zone.population - members[at].population }));
    add('mobile-homes', members, " They are spread like their zone's other people, and no longer counted among them.");
  }
  if (visitors) {
    const snap = new Snapper(network).forOrigins(destinations, true);
    const stays = (await visitorsIn({ ...inputs, visitors }, county, log)).map((zone) => {
      const found = zone.geometry.type === 'Point' ? snap(zone.point) : undefined;
      return found && 'node' in found ? { ...zone, node: found.node } : zone;
    });
    add('visitors', stays);
  }
  checkCount('--zones', residents.length + added.length, 'zones');
  return [...residents, ...added];
}
