import { InvalidArgumentError, Option } from 'commander';
import type { Point } from '../shared/base/geometry/plane.js';
import { flagName } from '../shared/base/wording.js';
import type { ImportRequest } from '../shared/import/import-scenario.js';
import type { AreaFigure } from '../shared/import/order-settings.js';
import { gathered, numberFrom, wholeFrom } from './options.js';
import type { StormcallCommand } from './stormcall-command.js';

/** Each has a file, `--X-where` and `--X-column`. */
export const LAYERS = {
  roads: 'OpenStreetMap, a GMNS folder, or any layer of lines',
  zones: 'polygons or points, such as census tracts',
  population: 'a table to join by id; blocks are summed to their tracts',
  vehicles: 'a table of households without a vehicle, to join by id',
  hazard: 'polygons that choose the zones, or evacuation areas that cut them',
  water: 'polygons where nobody lives',
  shelters: 'points or polygons',
  mobileHomes: "a table to join by id, such as the SVI or the ACS's B25024 or B25033",
  visitors: 'hotels and rentals with their rooms, or a table of rooms to join by id',
  hospitals: 'points or polygons, with their beds',
  nursingHomes: 'points or polygons, with their beds',
};

export type Layer = keyof typeof LAYERS;

/** The parts of an import's request that are made from flags. Any other flag goes into it as it is. */
type Made = Layer | 'manifest' | 'triggers' | 'exits' | 'stops' | 'roadClasses' | 'rates' | 'curve' | 'computer';

export type InitFlags = Partial<
  Omit<ImportRequest, Made> &
    ImportRequest['curve'] &
    Record<Layer | 'stops' | 'roadClasses' | 'rates' | 'crs', string> &
    Record<`${Layer}${'Where' | 'Column'}`, string[]> & {
      force: boolean;
      trigger: AreaFigure[];
      exit: ImportRequest['exits'];
    }
>;

function numbers(count: number, read: (text: string) => number): (text: string) => number[] {
  return (text) => {
    const parts = text.split(/,|(?<=\d)-/);
    if (parts.length !== count) throw new InvalidArgumentError(`Give ${count} numbers with commas between them.`);
    return parts.map(read);
  };
}

function exitOf(text: string, earlier: InitFlags['exit'] = []): InitFlags['exit'] {
  const split = text.lastIndexOf('=');
  if (split < 1) throw new InvalidArgumentError('Write NAME=LONGITUDE,LATITUDE.');
  return [
    ...earlier,
    { name: text.slice(0, split), point: numbers(2, numberFrom(-180, 180))(text.slice(split + 1)) as Point },
  ];
}

/** Reads "A=4,B=7". A figure may be followed by its unit. */
function areaFigures(unit: RegExp, most: number, form: string) {
  return (text: string, earlier: AreaFigure[] = []): AreaFigure[] => [
    ...earlier,
    ...text.split(/,(?=[^=]+=)/).map((part) => {
      const [, area, figure] = /^(.+)=(.+)$/.exec(part.trim()) ?? [];
      if (!area) throw new InvalidArgumentError(`Write ${form}.`);
      return { area: area.trim(), figure: numberFrom(0.1, most)(figure.replace(unit, '').trim()) };
    }),
  ];
}

export function addInitOptions(command: StormcallCommand): StormcallCommand {
  command
    .argument('[folder]', 'where the scenario goes', 'harbor')
    .option('--name <title>', "the scenario's title; the default is the folder's name")
    .option('--force', 'overwrite files that are already there')
    .addOption(
      new Option('--standing', 'one scenario for any storm, which sets its clock and rates').conflicts([
        'start',
        'periods',
        'rates',
        'halfHours',
        'spreadHours',
        'strengths',
      ]),
    )
    .optionsGroup("The county's own policy and figures:")
    .option(
      '--trigger <area=feet>',
      'the surge at which an area must go',
      areaFigures(/ft$|feet$/i, 50, 'AREA=FEET, such as A=4'),
    )
    .option('--act-at-chance <share>', 'order an area at this chance of its trigger, such as 0.5', numberFrom(0.01, 1))
    .option(
      '--clearance-hours <area=hours>',
      'the official clearance time of an area with all that are more exposed',
      areaFigures(/h$|hours$/i, 120, 'AREA=HOURS, such as E=33'),
    )
    .option('--clearance-source <text>', 'the study that the official times come from');
  command.optionsGroup(
    'Layers (shapefile, GeoJSON, TopoJSON, Esri JSON, KML, GeoPackage, CSV or xlsx, packed or not; FILE#LAYER picks a layer):',
  );
  for (const [name, description] of Object.entries(LAYERS)) {
    const layer = flagName(name);
    command
      .option(`--${layer} <file>`, description)
      .option(`--${layer}-where <test>`, 'keep rows: COLUMN=A,B or COLUMN!=A or COLUMN=PREFIX*', gathered)
      .option(`--${layer}-column <map>`, 'NAME=COLUMN, NAME=text{COLUMN}, or NAME=VALUE for every row', gathered);
  }
  return command
    .option('--crs <code>', 'the projection of layers that name none, such as EPSG:2263')
    .optionsGroup('Roads:')
    .option('--road-classes <table>', 'realistic (the default), paper, or an edited road-classes.csv')
    .addOption(new Option('--length-unit <unit>', 'of GMNS lengths').choices(['meter', 'kilometer', 'foot', 'mile']))
    .addOption(new Option('--speed-unit <unit>', 'of speeds that name none').choices(['kph', 'mph']))
    .optionsGroup('People, shelters and buses:')
    .option(
      '--overlap <share>',
      'choose whole zones with more than this inside the hazard area; without areas the default is 0.5',
      numberFrom(0, 1),
    )
    .option('--carless-share <share>', 'for zones whose files give none', numberFrom(0, 1))
    .option('--skip-unmatched', 'take zones that the population table lacks to be empty')
    .option('--occupancy <share>', "of the visitors' rooms, in the plans", numberFrom(0.01, 1))
    .option('--seasons <low,high>', 'the occupancy in low and high season, for a study', numbers(2, numberFrom(0, 1)))
    .option('--party-size <people>', 'visitors to a room; the default is 2', numberFrom(1, 20))
    .option('--shelter-share <share>', 'of drivers; the default is 0.05 with areas, else 0.15', numberFrom(0, 1))
    .option('--shelter-capacity <people>', 'for shelters whose file gives none', wholeFrom(0))
    .option('--exit <name=lon,lat>', 'a way out of the region, with unlimited room', exitOf)
    .option('--stops <file>', 'GTFS: stops.txt, its folder or its zip')
    .option('--buses <count>', 'the default is 100', wholeFrom(0))
    .optionsGroup('Time and response rates:')
    .option('--start <time>', 'ISO 8601; the default is noon tomorrow')
    .option('--time-zone <name>', "such as America/New_York; the default is this computer's")
    .option('--periods <count>', 'the default is 12', wholeFrom(1, 240))
    .option('--period-hours <hours>', 'the default is 3', numberFrom(0.25, 48))
    .option(
      '--rates <source>',
      "daylight, paper, curve or a file; the default is daylight with areas, paper on the paper's clock, else curve",
    )
    .option('--shadow-share <share>', 'daylight: drivers who leave unwarned; the default is 0.33', numberFrom(0, 0.99))
    .option('--half-hours <hours>', 'curve: half have left by then', numberFrom(0))
    .option('--spread-hours <hours>', 'curve: from 10% gone to 90%', numberFrom(0.1))
    .option(
      '--night <from-to>',
      'the local hours of night; the default is 23-6, or 21-6 for daylight',
      numbers(2, wholeFrom(0, 24)),
    )
    .option(
      '--night-share <share>',
      "the night's response against the day's; the default is 0.1, or 0.2 for daylight",
      numberFrom(0, 1),
    )
    .option(
      '--strengths <shares>',
      'official, Weather Service, media, social; the default is 0.7,0.5,0.4,0.3',
      numbers(4, numberFrom(0, 1)),
    );
}
