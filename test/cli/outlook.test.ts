import { expect, test } from 'vitest';
import { advisory } from '../support/advisories.js';
import { stormcall, succeeded } from '../support/command.js';
import { folderWith } from '../support/folders.js';
import { publicAdvisory } from '../support/public-advisories.js';
import { START } from '../support/town.js';

const files = {
  'forecast.txt': advisory({ issued: START, hoursToOnset: 40, west: 78 }),
  'public.txt': publicAdvisory('South Santee River to Surf City...4-6 ft'),
  'other.txt': publicAdvisory('South Santee River to Surf City...4-6 ft', { id: 'AL982030' }),
  'places.csv': 'place_id,lon,lat\nbeach,-78,33.87\ninland,-80.8,35.2\n',
};
const outlook = (...words: string[]) =>
  stormcall(['outlook', ...words, '--places', 'places.csv'], { cwd: folderWith(files) });

test('a forecast alone gives chances that fall with the height, and a place with no shore is named', async () => {
  const { places, notices } = JSON.parse((await succeeded(outlook('forecast.txt', '--json'))).stdout);
  const [{ chances }, inland] = places;
  expect([1 > chances[4], chances[4] > chances[6], chances[6] > chances[9], chances[9] > 0]).not.toContain(false);
  expect(inland).toEqual({ id: 'inland', surgeFeet: null, chances: { 4: 0, 6: 0, 9: 0 } });
  expect(notices).toMatchObject([{ code: 'places-far', message: expect.stringContaining('inland') }]);
});

test("the Center's figure leads, in either order of the files, and the estimate does not pass for it", async () => {
  const { stdout } = await succeeded(outlook('public.txt', 'forecast.txt'));
  expect(stdout).toMatch(/beach +forecast +forecast +\d+% +up to 6 ft/);
  expect(stdout).toContain("Stormcall's estimate, and not the National Hurricane Center's");
});

test("another storm's Public Advisory is refused", async () => {
  const { status, stderr } = await outlook('forecast.txt', 'other.txt');
  expect([status, stderr]).toEqual([2, expect.stringMatching(/other\.txt.*AL992030/s)]);
});
