import { range } from '../../../shared/base/arrays.js';

/** Closed roads some hundreds of miles from the town, each with a line of about so many bytes. */
export const elsewhere = (count: number, bytes = 100, first = 0) =>
  range(count).map((at) => ({
    type: 'Feature',
    properties: { street: `Road ${first + at}`, direction: 'Both Directions', closed: 'yes' },
    geometry: {
      type: 'LineString',
      coordinates: range(Math.ceil(bytes / 21) + 1).map((step) => [
        (-82_123_456 + 7 * step) / 1e6,
        (28_123_456 + first + at) / 1e6,
      ]),
    },
  }));
