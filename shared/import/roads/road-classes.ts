import { refuse } from '../../base/errors.js';
import { listed } from '../../base/wording.js';
import type { Findings } from '../../formats/findings.js';
import type { NamedFile } from '../../formats/named-file.js';
import { openTable } from '../../formats/read-sheet.js';
import { columnKey } from '../../formats/sheet.js';
import { type Column, optional } from '../../formats/table.js';
import { scenarioCsv } from '../../formats/write-csv.js';
import type { Settings } from '../../model/settings/manifest.js';
import { type ImportLog, Tally } from '../log.js';

/** What a road is given where its file is silent. A class with no lanes is left out. */
export interface RoadClass {
  name: string;
  /** In each direction: on a one-way road or a carriageway, and on an undivided road. */
  lanes: number;
  undividedLanes: number;
  kph: number;
  /** Vehicles an hour a lane. */
  capacity: number;
  aadtPerLane: number;
  /** What OpenStreetMap, TIGER and GMNS call it. */
  also: string[];
}

export const usualLanes = (roadClass: RoadClass, isDivided: boolean): number =>
  isDivided ? roadClass.lanes : roadClass.undividedLanes;

/** The class of roads whose own is not in the table. */
const FALLBACK = 'residential';

/**
 * A freeway lane passes about 1,900 cars an hour on an ordinary day, and in evacuations passed 10-15% fewer (Dixit and
 * Wolshon, 2011). Freeways and their ramps have that taken off.
 */
export const FREEWAY_CAPACITY = 1600;

const REALISTIC: [string, number, number, number, number, string][] = [
  ['motorway', 2, 100, FREEWAY_CAPACITY, 12_000, 'freeway interstate expressway S1100'],
  ['trunk', 2, 70, 1100, 6000, 'highway principal_arterial other_principal_arterial major_arterial'],
  ['primary', 2, 55, 900, 4500, 'arterial S1200'],
  ['secondary', 1, 45, 800, 3500, 'minor_arterial'],
  ['ramp', 1, 50, 1000, 4000, 'motorway_link trunk_link on_ramp off_ramp S1630'],
  ['tertiary', 1, 40, 700, 2000, 'collector major_collector minor_collector primary_link secondary_link tertiary_link'],
  ['residential', 1, 35, 550, 500, 'local unclassified road living_street S1400 S1640'],
  ['service', 1, 20, 300, 100, 'alley S1730'],
  [
    'no_cars',
    0,
    0,
    0,
    0,
    'footway path cycleway pedestrian steps bridleway corridor track sidewalk crosswalk bikeway busway bus_guideway platform construction proposed abandoned raceway ferry rail connector centroid_connector S1500 S1710 S1720 S1740 S1750 S1780 S1810 S1820 S1830',
  ],
];

/** Names that the table need not list: kinds of track and path, and TIGER's codes for all that is no street. */
const NO_ROAD =
  /^(?:trackgrade\d|[cghklpr]\d{4}|(?:bike|foot|shareduse|multiuse)?(?:path|trail)|walkway|boardwalk|stairs|rail(?:road|way)|driveway|private(?:road)?|razed|disused|planned|elevator|escape|services|restarea)$|ferry/;
const NO_CARS: RoadClass = {
  name: 'no_cars',
  lanes: 0,
  undividedLanes: 0,
  kph: 0,
  capacity: 0,
  aadtPerLane: 0,
  also: [],
};

const COLUMNS = {
  class: {},
  lanes: { number: 'measure' },
  speed_kph: { number: 'measure' },
  capacity: { number: 'count' },
  aadt_per_lane: { number: 'count' },
  also: optional(),
  lanes_undivided: { optional: true, number: 'measure' },
} satisfies Record<string, Column>;

/** The most important class comes first: where two roads lie on one line, it wins. */
export class RoadClasses {
  private readonly byName = new Map<string, RoadClass>();

  private constructor(readonly all: readonly RoadClass[]) {
    for (const own of all) for (const name of own.also) this.byName.set(columnKey(name), own);
    for (const own of all) this.byName.set(columnKey(own.name), own);
  }

  static preset(name: 'realistic' | 'paper'): RoadClasses {
    return new RoadClasses(
      REALISTIC.map(([own, lanes, kph, capacity, aadtPerLane, also]) => ({
        name: own,
        lanes,
        undividedLanes: own === 'motorway' ? lanes : Math.min(1, lanes),
        kph,
        capacity: name === 'realistic' || lanes === 0 ? capacity : own === 'motorway' ? 2400 : 1800,
        aadtPerLane,
        also: also.split(' '),
      })),
    );
  }

  static async read(file: NamedFile, findings: Findings): Promise<RoadClasses> {
    const table = await openTable(file, COLUMNS, findings);
    const classes = new RoadClasses(
      table.ids('class').map((name, row) => {
        const [lanes, kph] = [table.number(row, 'lanes'), table.number(row, 'speed_kph')];
        if (lanes > 0 && kph < 1)
          table.problem(row, 'speed_kph is below 1. Give a speed, or 0 lanes to leave the class out.');
        return {
          name,
          lanes,
          undividedLanes: table.optionalNumber(row, 'lanes_undivided') || lanes,
          kph,
          capacity: table.number(row, 'capacity'),
          aadtPerLane: table.number(row, 'aadt_per_lane'),
          also: table.text(row, 'also').match(/[^\s,;]+/g) ?? [],
        };
      }),
    );
    findings.refuseIfAny();
    if (classes.find(FALLBACK)) return classes;
    refuse(file.name, `It has no class ${FALLBACK}, which roads of no known class get. Add that row.`);
  }

  get fallback(): RoadClass {
    return this.find(FALLBACK) as RoadClass;
  }

  find(name: string): RoadClass | undefined {
    const key = columnKey(name);
    return this.byName.get(key) ?? (NO_ROAD.test(key) ? NO_CARS : undefined);
  }

  toCsv(): string {
    const rows = this.all.map((own) => [
      own.name,
      own.lanes,
      own.kph,
      own.capacity,
      own.aadtPerLane,
      own.also.join(' '),
      own.undividedLanes,
    ]);
    return scenarioCsv(Object.keys(COLUMNS), rows);
  }
}

export interface RoadSettings extends Partial<Pick<Settings['network'], 'lengthUnit' | 'speedUnit'>> {
  classes: RoadClasses;
  /** The scenario's. Closures that ended in an earlier one are over. */
  year?: number;
}

/** What shows of a road without its class. Lanes are in one direction. */
interface Looks {
  kph?: number;
  lanes?: number;
  /** One-way, with no twin on the same line. */
  isDivided: boolean;
}

/** The steps lie just under 65, 60, 55, 45, 35 and 30 mph. */
function likelyClass({ kph = 0, lanes = 1, isDivided }: Looks): string {
  const isWide = lanes >= 2;
  if (isDivided && kph >= (isWide ? 95 : 104)) return 'motorway';
  if (kph >= 85) return 'trunk';
  if (kph >= (isWide ? 55 : 70)) return 'primary';
  if (kph >= 55 || lanes >= 3) return 'secondary';
  return kph >= 45 || isWide ? 'tertiary' : FALLBACK;
}

/** Gives a class to roads that have none in the table, and keeps count. */
export class ClassGuesses {
  private readonly stated = new Tally();
  private readonly given = new Tally();

  constructor(private readonly classes: RoadClasses) {}

  of(stated: string, looks: Looks): RoadClass {
    const likely = this.classes.find(likelyClass(looks));
    const roadClass = likely?.lanes ? likely : this.classes.fallback;
    if (stated) this.stated.add(stated);
    this.given.add(roadClass.name);
    return roadClass;
  }

  report(log: ImportLog): void {
    if (this.given.kinds.length === 0) return;
    const unknown =
      this.stated.kinds.length > 0 ? ` These classes are not in the table: ${listed(this.stated.kinds, 8)}.` : '';
    log.assume(
      `Roads of no known class got one by their speed and lanes, or else ${FALLBACK}: ${listed(this.given.kinds, 8)}.${unknown}`,
    );
  }
}
