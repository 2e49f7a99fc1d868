import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import { Cloud } from './cloud.js';

/** One deployment for a test file, emptied after each test, which fails on any denied call or lost event. */
export function useCloud(ready: (cloud: Cloud) => void, context: () => object = () => ({})) {
  let cloud: Cloud;
  beforeAll(async () => {
    cloud = await Cloud.start(context());
    ready(cloud);
  });
  afterEach(async () => {
    await cloud.settled();
    cloud.reset();
    expect(cloud.faults.splice(0)).toEqual([]);
  });
  afterAll(() => cloud.stop());
}
