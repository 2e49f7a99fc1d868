import { join } from 'node:path';
import { range } from '../../shared/base/arrays.js';
import { Random } from '../../shared/base/random.js';
import { folderWith } from '../support/folders.js';
import { HOUR, START, TOWN } from '../support/town.js';
import { check, product } from './measure.js';
import { regionUnderOrders, TENFOLD } from './region.js';

const SIZE = { ...TENFOLD, zones: 36, links: 6000, shelters: 4, buses: 20 };

/** A whole plan for an invented city, in which so many links close for some hours, each at times of its own. */
async function secondsWith(count: number) {
  const random = new Random(1);
  const iso = (hours: number) => `${new Date(START + hours * HOUR).toISOString().slice(0, 19)}Z`;
  const links = range(count).map(() => {
    const from = 33 * random.next();
    return {
      id: String(random.below(SIZE.links)),
      closed: true,
      from: iso(from),
      until: iso(from + 1 + 2 * random.next()),
    };
  });
  const files = {
    ...regionUnderOrders(SIZE),
    'roads.update.json': JSON.stringify({ version: 1, fromPeriod: 1, links }),
  };
  const { cpuSeconds, plan } = await product(
    join(folderWith(files), TOWN),
    [],
    Number(process.env.STORMCALL_REPEATS ?? 3),
  );
  console.log(`${count} timed closures: ${cpuSeconds.toFixed(1)} CPU seconds`);
  check('updates refused', plan.notices.filter(({ code }) => code === 'update-broken').length, '<=', 0);
  return cpuSeconds;
}

export async function closures() {
  const [none, some, many] = [await secondsWith(0), await secondsWith(300), await secondsWith(3000)];
  check('seconds that 3,000 add, against ten times what 300 add', many - none, '<=', 10 * (some - none));
}
