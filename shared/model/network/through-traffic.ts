// Where the neighbours' traffic comes in, and where it leaves.

import type { Problem } from '../../base/errors.js';
import { listed } from '../../base/wording.js';
import { quoted } from '../../formats/findings.js';
import type { ThroughTraffic } from '../settings/traffic.js';
import { buildGraph, shortestPaths } from './graph.js';
import type { Network } from './network.js';

type Destination = { id: string; node: number; carCapacity: number | null };

/** The entry's node and the exit's shelter, each -1 where the id is unknown. An exit's id comes before a node's. */
export function endsOf(
  { entry, exit }: ThroughTraffic,
  network: Network,
  shelters: readonly Destination[],
): { node: number; shelter: number } {
  const exitNamed = (name: string): number => shelters.findIndex((own) => own.id === name && own.carCapacity === null);
  return { node: shelters[exitNamed(entry)]?.node ?? network.nodes.id.indexOf(entry), shelter: exitNamed(exit) };
}

export function checkThroughTraffic(
  manifest: string,
  streams: readonly ThroughTraffic[] = [],
  network: Network,
  shelters: readonly Destination[],
): Problem[] {
  const exits = shelters.filter(({ carCapacity }) => carCapacity === null).map(({ id }) => quoted(id));
  const choices = exits.length > 0 ? `The exits are ${listed(exits, 12)}.` : 'The scenario has no exit.';
  return streams.flatMap((stream, at) => {
    const fault = (key: string, message: string): Problem[] => [
      { file: manifest, place: `traffic.through[${at}].${key}`, message },
    ];
    const [entry, exit] = [quoted(stream.entry), quoted(stream.exit)];
    const { node, shelter } = endsOf(stream, network, shelters);
    if (node < 0 || shelter < 0)
      return [
        ...(node < 0 ? fault('entry', `${entry} is neither a node nor an exit. Write the id of one. ${choices}`) : []),
        ...(shelter < 0
          ? fault('exit', `${exit} is not an exit. Write the id of a shelter of unlimited car_capacity. ${choices}`)
          : []),
      ];
    if (node === shelters[shelter].node)
      return fault('exit', `${exit} is where this traffic comes in, so it would use no road. Name another exit.`);
    const { minutes } = shortestPaths(buildGraph(network, 'inward'), [shelters[shelter].node], [node]);
    if (minutes[node] < Infinity) return [];
    return fault(
      'entry',
      `No road leads from ${entry} to ${exit}. On a divided road, name a node of the side that leads in.`,
    );
  });
}
