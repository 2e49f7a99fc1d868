// Lays each of an advisory's surge lines on the coast, and says where one that cannot be laid may belong.

import type { Point } from '../../base/geometry/plane.js';
import { metersBetween, type Spot } from '../coast/coast.js';
import { type Placement, placePhrase } from '../coast/place-phrase.js';
import type { PublicAdvisory } from './public-advisory.js';
import type { SurgeLine } from './surge-lines.js';

export interface PlacedLine extends SurgeLine {
  spots: ReadonlySet<Spot>;
  /** Present if some of the line could not be read or placed. */
  mayConcern?: (spot: Spot) => boolean;
}

/** Few stretches are longer. */
const STRETCH_METERS = 400_000;
/** How far an unknown bay may lie from the stretch that includes it. */
const BAY_METERS = 60_000;
/** About as far as a storm goes in the three days that surge forecasts look ahead. */
const STORM_METERS = 1_500_000;

/** A storm this near is about to reach a coast. */
const LANDFALL_METERS = 500_000;

const NAMED_AREA = /\b(?:(hurricane|tropical storm|storm surge) )?(warning|watch) area/i;

function placementsOf(
  line: SurgeLine,
  { warned, surge, centre }: PublicAdvisory,
  places?: Record<string, Point>,
): Placement[] {
  const placement = placePhrase(line.where, { places, prose: line.prose });
  const area = NAMED_AREA.exec(line.where);
  if (placement.spots.size > 0 || placement.abroad || !area) return [placement];
  const kind = area.slice(1).join(' ').trim().toLowerCase();
  const listed = warned.filter((coast) => coast.kind.endsWith(kind)).map(({ where }) => placePhrase(where, { places }));
  if (!listed.some(({ abroad }) => abroad)) return listed.length > 0 ? listed : [placement];
  // The area has coasts both abroad and here. Where a table gives the figures for this one, prose is about the other.
  if (surge.some(({ prose, where }) => !prose && placePhrase(where, { places }).spots.size > 0)) return [];
  return listed.map((coast) =>
    centre && [...coast.spots].some(({ point }) => metersBetween(point, centre) < LANDFALL_METERS)
      ? coast
      : { ...coast, spots: new Set(), perhaps: [...coast.perhaps, ...coast.spots] },
  );
}

function doubtOf(line: SurgeLine, placement: Placement, centre?: Point): PlacedLine['mayConcern'] {
  const { spots, unknown, looseEnds, perhaps, states, abroad } = placement;
  const isLoose = looseEnds.length + perhaps.length + states.length > 0;
  const isWhole = spots.size > 0 ? line.feet && unknown.length === 0 : abroad;
  if (isWhole && !isLoose) return undefined;
  const within = (meters: number, from: Iterable<Spot>, { point }: Spot): boolean =>
    [...from].some((spot) => metersBetween(point, spot.point) < meters);
  if (!isLoose && spots.size === 0) return ({ point }) => !centre || metersBetween(point, centre) < STORM_METERS;
  return (spot) =>
    states.includes(spot.state) ||
    perhaps.includes(spot) ||
    within(STRETCH_METERS, looseEnds, spot) ||
    within(BAY_METERS, spots, spot);
}

export function placeSurge(advisory: PublicAdvisory, places?: Record<string, Point>): PlacedLine[] {
  return advisory.surge.map((line) => {
    const placements = placementsOf(line, advisory, places);
    const doubts = placements.flatMap((placement) => doubtOf(line, placement, advisory.centre) ?? []);
    return {
      ...line,
      spots: new Set(placements.flatMap(({ spots }) => [...spots])),
      mayConcern: doubts.length > 0 ? (spot) => doubts.some((doubt) => doubt(spot)) : undefined,
    };
  });
}
