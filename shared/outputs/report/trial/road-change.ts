import { linkOf } from '../../../model/network/network.js';
import { oppositeArc } from '../../../model/network/opposite.js';
import { conditionsIn } from '../../../model/updates/conditions.js';
import type { LinkChange, Update } from '../../../model/updates/update.js';
import { linkChangesOf, reversedLanes } from '../../../planning/clearance/contraflow.js';
import type { Kit, RoadChange } from './kit.js';

function changesOf(kit: Kit, { action, road, fromPeriod }: RoadChange): [note: string, links: LinkChange[]] {
  if (action === 'contraflow') return [`Contraflow on ${kit.contraflow[road].name}`, kit.contraflow[road].links];
  const { scenario, network } = kit.region;
  const { name, arcs } = kit.roads[road];
  const closed = (own: readonly (number | undefined)[]): LinkChange[] =>
    [...new Set(own.flatMap((arc) => (arc === undefined ? [] : network.links.id[linkOf(arc)])))].map((id) => ({
      id,
      closed: true,
    }));
  const [[busiest]] = arcs;
  if (action === 'block') return [`${name} closed at its busiest`, closed([busiest, oppositeArc(network, busiest)])];
  if (action === 'close') {
    const isStreet = network.links.name[linkOf(busiest)] === name && /[\p{L}\p{N}]/u.test(name);
    return [`${name} closed`, isStreet ? [{ street: name, closed: true }] : closed(arcs.map(([arc]) => arc))];
  }

  // The busiest come first, so a stretch goes the way that most of its cars do, and no lane is given away twice.
  const taken = new Set<number | undefined>();
  const outward = arcs.flatMap(([arc]) => {
    const opposite = oppositeArc(network, arc);
    if (taken.has(arc) || taken.has(opposite) || opposite === undefined) return [];
    taken.add(arc).add(opposite);
    return arc;
  });
  const { lanes } = conditionsIn(scenario, network, kit.periods[fromPeriod - 1].updates, fromPeriod);
  const links = linkChangesOf(network, reversedLanes(network, lanes, outward));
  if (links.length === 0) throw new Error(`${name} has no open lanes the other way, so there is nothing to reverse.`);
  return [`Contraflow on ${name}`, links];
}

/** The change as an update, under a name that the plan's own updates do not have. */
export function updateOf(kit: Kit, change: RoadChange): Update {
  const known = new Set(kit.periods.flatMap(({ updates }) => updates.map(({ file }) => file)));
  let count = 1;
  while (known.has(`trial-${count}.update.json`)) count++;
  const [note, links] = changesOf(kit, change);
  return { file: `trial-${count}.update.json`, note, fromPeriod: change.fromPeriod, links };
}
