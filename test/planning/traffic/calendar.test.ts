import { expect, test } from 'vitest';
import { range } from '../../../shared/base/arrays.js';
import { Calendar, NOTHING_DUE } from '../../../shared/planning/traffic/calendar.js';
import { forSeeds } from '../../support/seeded.js';

test('items come in the order of their times, the newest first among equals, however the slots are fitted', () =>
  forSeeds(30, (random) => {
    const items = 1 + random.below(40);
    const calendar = new Calendar(items);
    const sorted: { item: number; at: number }[] = [];
    const add = (item: number, now: number) => {
      const at = now + random.pick([0, 0.001, 1, 30, 5000]) * random.below(4);
      calendar.time[item] = at;
      calendar.add(item);
      sorted.unshift({ item, at });
      sorted.sort((a, b) => a.at - b.at);
    };
    for (const item of range(items)) add(item, 0);
    let end = 0;
    for (let round = 0; round < 60; round++) {
      end += random.pick([0.5, 20, 3000]);
      while (sorted[0].at < end) {
        const { item, at } = sorted.shift();
        expect([calendar.takeBefore(end), calendar.time[item]]).toEqual([item, at]);
        add(item, at);
      }
      expect(calendar.takeBefore(end)).toBe(NOTHING_DUE);
      calendar.fit(random.pick([0.01, 300]));
    }
  }));
