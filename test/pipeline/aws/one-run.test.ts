// The one run of the state machine that `npm test` makes. The other tests of the stack are in the slow tier.

import { expect, test } from 'vitest';
import type { Cloud } from '../../support/aws/cloud.js';
import { useCloud } from '../../support/aws/use-cloud.js';
import { stormcall, succeeded } from '../../support/command.js';
import { filesIn, folderWith } from '../../support/folders.js';
import { TOWN, townWithBuses } from '../../support/town.js';

let cloud: Cloud;
useCloud((started) => {
  cloud = started;
});

test('a dropped scenario gives the files that the command line gives, and one mail', async () => {
  const cwd = folderWith(townWithBuses());
  await succeeded(stormcall(['plan', TOWN, '--out', 'out'], { cwd }));
  await cloud.drop('inbox/town/', townWithBuses());

  expect(cloud.executions.map(({ status, cause }) => cause ?? status)).toEqual(['SUCCEEDED']);
  const onLaptop = Object.entries(filesIn(`${cwd}/out`)).filter(([name]) => !name.startsWith('.'));
  expect(cloud.results(`inbox/town/${TOWN}`)).toEqual(
    Object.fromEntries(onLaptop.map(([name, bytes]) => [name, String(bytes)])),
  );
  expect(cloud.notifications).toMatchObject([{ status: 'SUCCEEDED' }]);
});
