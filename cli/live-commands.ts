import { InvalidArgumentError } from 'commander';
import { EXAMPLE, gathered, JSON_OPTION } from './options.js';
import type { StormcallCommand } from './stormcall-command.js';

function pairOf(text: string, earlier: [string, string][] = []): [string, string][] {
  const [, own, theirs] = /^(.+)=(.+)$/.exec(text) ?? [];
  if (!own) throw new InvalidArgumentError("Write the scenario's id, = and the layer's id.");
  return [...earlier, [own, theirs]];
}

const NOW_OPTION = [
  '--now <time>',
  "ISO 8601, in the scenario's zone unless it has an offset; the default is the clock",
] as const;

function addLayerOptions(
  command: StormcallCommand,
  layer: string,
  columns: string,
  ending = '.update.json',
): StormcallCommand {
  return command
    .argument('<scenario>', 'a .scenario.json file')
    .argument('<layer>', layer)
    .requiredOption('--out <file>', `what to write; plans use it if it is beside the scenario and ends in ${ending}`)

    .option('--layer-column <ours=theirs>', `name the layer's column for one of ${columns}; repeatable`, gathered)
    .option('--layer-where <column=values>', 'keep only these rows; repeatable', gathered)
    .option('--crs <code>', 'the projection of a layer that names none, such as EPSG:2236')
    .option(...JSON_OPTION);
}

export function addLiveCommands(program: StormcallCommand): void {
  addLayerOptions(
    program.subcommand('closures', 'match a map of road closures to the network, and write them as an update'),
    "lines or points in any format that init reads, Esri's Road Closures, or a WZDx feed",
    'road, direction, start, end, impact, lanes_open, lanes_closed and active',
  )
    .option(...NOW_OPTION)
    .examples(`stormcall closures ${EXAMPLE} wzdx.geojson --out harbor/roads.update.json`)
    .runs(() => import('./commands/closures.js'));

  addLayerOptions(
    program.subcommand('shelters', "write the places taken in shelters as an update, from FEMA's open shelters"),
    "FEMA's layer, or any table of shelters' names and people",
    'shelter_id, name, people, status, reported, city and state',
  )
    .option(...NOW_OPTION)
    .option('--same <ours=theirs>', "a shelter's id in the scenario and in the layer; repeatable", pairOf)
    .examples(`stormcall shelters ${EXAMPLE} open-shelters.json --out harbor/shelters.update.json`)
    .runs(() => import('./commands/shelters.js'));

  addLayerOptions(
    program.subcommand('counts', "match an agency's traffic counts to the network, and write them by link"),
    'counts by longitude, latitude and direction, or by street and cross streets',
    'start, end, minutes, vehicles, usual, counter, direction, lane, lon, lat, road, from_street and to_street',
    '.counts.csv',
  )
    .examples(`stormcall counts ${EXAMPLE} counters.csv --out harbor/state.counts.csv`)
    .runs(() => import('./commands/counts.js'));
}
