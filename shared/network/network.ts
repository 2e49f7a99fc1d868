/** The road network, one array a column. Nodes and links are known by their index. */
export interface Network {
  nodes: { id: string[]; x: number[]; y: number[] };
  links: {
    id: string[];
    /** '' where the file gives none. */
    name: string[];
    facilityType: string[];
    from: number[];
    to: number[];
    directed: boolean[];
    meters: number[];
    /** Free-flow travel time. */
    minutes: number[];
    /** Lanes, capacity (vehicles an hour a lane) and aadt hold for each direction. */
    lanes: number[];
    capacity: number[];
    aadt: number[];
  };
}

// An arc is one direction of a link: 2 × link as the file gives it, and 2 × link + 1 for the way back.

export function linkOf(arc: number): number {
  return arc >> 1;
}

export function tailOf({ links }: Network, arc: number): number {
  return arc & 1 ? links.to[arc >> 1] : links.from[arc >> 1];
}

export function headOf(network: Network, arc: number): number {
  return tailOf(network, arc ^ 1);
}

export function arcsOf({ links }: Network, link: number): number[] {
  return links.directed[link] ? [2 * link] : [2 * link, 2 * link + 1];
}

/** "Shore Rd (link 3)", or "link 3" where it has no name. */
export function roadLabel({ links }: Network, arc: number): string {
  const link = linkOf(arc);
  return links.name[link] ? `${links.name[link]} (link ${links.id[link]})` : `link ${links.id[link]}`;
}

/** A route as a driver would be told it: each street once, in order. */
export function streetsOf({ links }: Network, arcs: readonly number[]): string[] {
  const names = arcs.map((arc) => links.name[linkOf(arc)] || 'unnamed road');
  return names.filter((name, at) => name !== names[at - 1]);
}
