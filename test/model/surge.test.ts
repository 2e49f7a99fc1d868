import { expect, test } from 'vitest';
import { coast, metersToCoast } from '../../shared/model/coast/coast.js';
import { placePhrase } from '../../shared/model/coast/place-phrase.js';
import { REGIONS } from '../../shared/model/coast/regions.js';
import { surgeSettings } from '../../shared/model/settings/storm.js';
import { parseAdvisories, parseAdvisory } from '../../shared/model/storm/advisory.js';
import {
  advisoryKinds,
  parsePublicAdvisories,
  readPublicAdvisories,
  readPublicAdvisory,
} from '../../shared/model/storm/public-advisory.js';
import { surgeFor } from '../../shared/model/storm/surge.js';
import { advisory } from '../support/advisories.js';
import { publicAdvisory } from '../support/public-advisories.js';
import { START } from '../support/town.js';

const TOWNS = {
  galveston: [-94.79, 29.3],
  lakeCharles: [-93.22, 30.22],
  grandIsle: [-89.99, 29.23],
  mandeville: [-90.07, 30.36],
  biloxi: [-88.89, 30.4],
  gulfShores: [-87.7, 30.25],
  cedarKey: [-83.03, 29.14],
  tampa: [-82.46, 27.95],
  clearwater: [-82.83, 27.98],
  naples: [-81.8, 26.14],
  keyWest: [-81.78, 24.56],
  keyLargo: [-80.44, 25.09],
  orlando: [-81.38, 28.54],
  daytona: [-81.02, 29.21],
  palatka: [-81.63, 29.65],
  jacksonville: [-81.66, 30.33],
  neptune: [-81.39, 30.31],
  myrtle: [-78.89, 33.69],
  newBern: [-77.04, 35.11],
  nagsHead: [-75.62, 35.96],
  norfolk: [-76.29, 36.85],
  baltimore: [-76.6, 39.28],
  atlanticCity: [-74.42, 39.36],
  newHaven: [-72.92, 41.29],
  nantucket: [-70.1, 41.28],
  sanJuan: [-66.1, 18.46],
  ponce: [-66.61, 18.0],
  stCroix: [-64.75, 17.73],
  stThomas: [-64.93, 18.34],
};

const read = (text: string) => parsePublicAdvisories('a.txt', text)[0];
const fileOf = (text: string, encoding: BufferEncoding = 'utf8') => ({ name: 'a', bytes: Buffer.from(text, encoding) });
const at = (town: string, text: string, settings?: object) =>
  surgeFor(read(text), [TOWNS[town]], settings && surgeSettings.parse(settings));
const codes = ({ notices }) => notices.map(({ code, severity }) => `${severity} ${code}`);

test.each([
  ['Sebastian Inlet, FL to Altamaha Sound, GA', 'daytona neptune', 'myrtle cedarKey orlando palatka'],
  ['* Altamaha Sound Georgia to Sebastien Inlet Florida', 'daytona neptune', 'myrtle'],
  ["Flagler/Volusia County Line to the Mouth of the Saint Mary's River", 'neptune', 'daytona'],
  ['Volusia-Flagler County line northward to the Georgia/Florida border', 'neptune', 'daytona'],
  ['St. Johns River', 'jacksonville palatka', 'daytona'],
  ['St. Johns River south of Julington', 'palatka', 'jacksonville'],
  [
    'Jupiter Inlet to Savannah River including the St. Johns River to\nthe Fuller Warren Bridge',
    'jacksonville',
    'palatka',
  ],
  ['Tampa Bay', 'tampa', 'clearwater'],
  ['Englewood to Anclote River incl. Tampa Bay', 'tampa clearwater', 'naples'],
  ['Dauphin Is. to Pensacola Bch., Fla.', 'gulfShores', 'biloxi cedarKey'],
  ['S. Santee Riv., S.C. to Surf City, N.C.', 'myrtle', 'nagsHead'],
  ['N Entrance Padre Island NS, TX to High Island, TX', 'galveston', 'grandIsle'],
  ['Jupiter Inlet to Bonita Beach, including the Florida Key', 'naples keyWest', 'cedarKey daytona'],
  ['Lower and Middle Florida Keys', 'keyWest', 'keyLargo'],
  ['Key Largo to Boca Raton', 'keyLargo', 'keyWest naples'],
  ['Florida Gulf coast', 'cedarKey naples', 'gulfShores daytona'],
  ['West coast of Florida south of Anclote River', 'clearwater naples', 'cedarKey'],
  ['SW Florida from Captiva to Cape Sable', 'naples', 'clearwater'],
  ['SOUTHEASTERN LOUISIANA...MISSISSIPPI...AND ALABAMA', 'grandIsle biloxi gulfShores', 'galveston'],
  ['Mouth of the Mississippi to the MS/AL Border', 'biloxi', 'grandIsle gulfShores'],
  ['Lakes Pontchartrain and Maurepas', 'mandeville', 'biloxi'],
  ['Johnson Bayou LA to Rockefeller Wildlife Refuge including Calcasieu Lake', 'lakeCharles', 'galveston grandIsle'],
  ['N Entrance Padre Island Natl Seashore to Sea Rim State Park', 'galveston', 'grandIsle'],
  ['South Santee, SC to Surf City', 'myrtle', 'nagsHead atlanticCity'],
  ['Duck NC to Surf City NJ', 'atlanticCity', 'myrtle'],
  ['The Neuse, Pamlico, Pungo, and Bay Rivers', 'newBern', 'nagsHead'],
  ['Sound side of the North Carolina Outer Banks from Ocracoke Inlet to Duck', 'nagsHead', 'myrtle'],
  ['Duck NC to Poquoson VA, including Hampton Roads', 'norfolk', 'baltimore nagsHead'],
  ['Upper Chesapeake Bay', 'baltimore', 'norfolk'],
  ["North of Cape May NJ to Martha's Vineyard including Long Island Sound", 'atlanticCity newHaven', 'nantucket'],
  ['Border of US/Canada to Woods Hole and Nantucket', 'nantucket', 'newHaven'],
  ['Northern coast of Puerto Rico', 'sanJuan', 'ponce'],
  ['British and U.S. Virgin Islands except St. Croix', 'stThomas', 'stCroix'],
  ['British Virgin Islands and the Gulf of Gonave', '', 'stThomas gulfShores'],
])('places %s', (where, inside, outside) => {
  const text = publicAdvisory(`${where}...4-7 ft`);
  const towns = `${inside} ${outside}`.trim().split(' ');
  expect(towns.filter((town) => at(town, text).range).join(' ')).toBe(inside);
  expect(towns.flatMap((town) => codes(at(town, text)))).not.toContain('critical surge-unplaced');
});

test('every name in the tables can be placed', () => {
  const { shores, spots, landmarks } = coast();
  const names = [...shores.slice(1).map(({ name }) => name), ...REGIONS.flatMap(([all]) => all.split(', '))];
  const stretches = [...spots, ...landmarks].filter(({ name }) => name).map(({ name }) => `${name} to Cape Fear`);
  const failing = [...names, ...stretches].filter((name) => {
    const { spots, unknown } = placePhrase(name);
    return spots.size === 0 || unknown.length > 0;
  });
  expect(failing).toEqual([]);
  expect(metersToCoast(TOWNS.jacksonville)).toBeGreaterThan(20_000);
  expect(metersToCoast(TOWNS.jacksonville, { waters: true })).toBeLessThan(3000);
});

test.each([
  '...4-7 ft',
  '... 4 to 7 feet.',
  '...4 t 7 ft',
  '...4-7',
  '…4–7ft',
  ' 4-7 ft',
  '...4 to\n7 ft',
  '...4\nto 7 ft',
  '...\n4-7\nft',
  '...7-4 ft',
])('reads the figure %j, and the rows on both sides', (figure) => {
  const text = publicAdvisory(`Mobile Bay...1-3 ft\nTampa Bay${figure}\nSt. Johns River...2-4 ft`);
  expect(read(text).surge.map(({ where, feet }) => [where, ...feet])).toEqual([
    ['Mobile Bay', 1, 3],
    ['Tampa Bay', 4, 7],
    ['St. Johns River', 2, 4],
  ]);
});

test('the highest range holds, with its sentence', () => {
  const text = publicAdvisory('St. Johns River...2-4 ft\nMarineland to Nassau Sound...3-5 ft\nTampa Bay...10-15 ft');
  expect(surgeFor(read(text), [TOWNS.jacksonville, TOWNS.neptune])).toEqual({
    range: { lowFeet: 3, highFeet: 5, sentence: 'Marineland to Nassau Sound...3-5 ft' },
    unplacedFeet: null,
    notices: [],
  });
  expect(at('jacksonville', text).range.highFeet).toBe(4);
});

test('prose gives each figure to its own coast, and a gauge forecasts nothing', () => {
  const prose = `A storm surge will raise water levels by as much as 3 to 5 feet above ground level in the U.S. Virgin
Islands, including St. Croix, and by 1 to 2 ft along the coast of Puerto Rico from Arecibo to Fajardo. A gauge on the
St. Johns River measured 6.1 ft. A surge of 6 to 9 feet is possible within the Hurricane Warning area, near and to the
east of where the center makes landfall.`;
  const warned = `A Hurricane Warning is in effect for...\n* Pearl River to the\nMississippi/Alabama border\n
A Tropical Storm Warning is in effect for...\n* Coast of Alabama`;
  const tops = ['stCroix', 'sanJuan', 'ponce', 'jacksonville', 'biloxi', 'gulfShores'].map((town) => {
    const surge = at(town, publicAdvisory('', { prose, warned }));
    return [surge.range?.highFeet, ...codes(surge)];
  });
  expect(tops).toEqual([[5], [2], [undefined], [undefined], [9], [undefined]]);
});

test('a river that is not listed takes the figure at its mouth only near it, and says so', () => {
  const text = publicAdvisory('Marineland to Nassau Sound...3-5 ft');
  expect([at('jacksonville', text).range.highFeet, ...codes(at('jacksonville', text))]).toEqual([
    5,
    'info surge-at-mouth',
  ]);
  expect([at('palatka', text).range, ...codes(at('palatka', text))]).toEqual([null, 'warning surge-at-mouth']);
});

test.each([
  ['Marineland to Pelican Gap...6-9 ft', 9, 'galveston'],
  ['Heron Spit, FL to Pelican Gap, FL...6-9 ft', 9, 'myrtle'],
  ['Trout Creek...6-9 ft', 9, 'nantucket'],
  ['Florida First Coast...6-9 ft', 9, 'myrtle'],
  ['North of Marineland...6-9 ft', 9, 'galveston'],
  ['Marineland to, FL...6-9 ft', 9, 'galveston'],
  ['Marineland to Nassau Sound...35 ft', null, 'myrtle'],
  ['Marineland to Nassau Sound...3-50 ft', null, 'myrtle'],
  ['Marineland to Nassau Sound...six to nine ft', null, 'myrtle'],
  ['Marineland to Nassau Sound...1O-15 ft', null, 'myrtle'],
])('%s never reads as no surge', (row, unplacedFeet, far) => {
  const text = publicAdvisory(`${row}\nTampa Bay...1-3 ft`);
  const surge = at('neptune', text);
  expect(surge).toMatchObject({ range: null, unplacedFeet });
  expect(codes(surge)).toEqual(['critical surge-unplaced']);
  expect(surge.notices[0].message).toContain(row);
  expect([...codes(at(far, text)), ...codes(at('orlando', text))]).toEqual([]);
  expect(at('tampa', text).range.highFeet).toBe(3);
});

test.each([', FL to, FL', ', FL, FL, FL', ' and FL', ', west Florida'])('a leftover "%s" widens no stretch', (rest) => {
  const text = publicAdvisory(`Englewood to Anclote River${rest}...6-9 ft`);
  const tops = ['clearwater', 'cedarKey', 'keyWest', 'neptune'].map((town) => at(town, text).range?.highFeet);
  expect(tops).toEqual([9, undefined, undefined, undefined]);
});

test("a row that has lost its figure does not take the next row's", () => {
  const text = publicAdvisory('Marineland to Nassau Sound\nEnglewood to Anclote River...1-3 ft');
  expect([at('neptune', text).range, ...codes(at('neptune', text))]).toEqual([null, 'critical surge-unplaced']);
  expect(at('clearwater', text).range.highFeet).toBe(3);
});

test('prose about a warning area that is partly abroad is not laid on a coast far from the storm', () => {
  const warned = 'A Tropical Storm Warning is in effect for...\n* Cozumel\n* Coast of Alabama';
  const prose = 'A surge will raise the water by 2 to 4 feet in the Tropical Storm Warning area.';
  const alone = at('gulfShores', publicAdvisory('', { prose, warned }));
  expect(alone).toMatchObject({ range: null, unplacedFeet: 4 });
  const withTable = publicAdvisory('', { prose: `${prose}\n\nDauphin Island to Navarre...1-3 ft`, warned });
  expect(at('gulfShores', withTable)).toMatchObject({ range: { highFeet: 3 }, notices: [] });
});

test('a table under a misspelt heading is read', () => {
  expect(at('tampa', publicAdvisory('Tampa Bay...4-7 ft').replace('STORM SURGE', 'STORM SUGRE')).range.highFeet).toBe(
    7,
  );
});

test('a surge warning with no figure is told', () => {
  const warned = 'A Storm Surge Watch is in effect for...\n* Marineland to Nassau Sound';
  expect(codes(at('neptune', publicAdvisory('Tampa Bay...1-3 ft', { warned })))).toEqual(['critical surge-no-figure']);
});

test("a scenario's own stretches, waters and places", () => {
  const text = publicAdvisory('St. Johns River...2-4 ft\nMarineland to Nassau Sound...3-5 ft');
  const top = (town: string, settings: object, from = text) => at(town, from, settings).range?.highFeet;
  expect(top('palatka', { stretches: ['Ponte Vedra Beach to Mayport'] })).toBe(5);
  expect(top('daytona', { waters: ['Saint Johns River'], only: true })).toBe(4);
  expect(top('orlando', { waters: ['Trout Creek'] }, publicAdvisory('Trout Creek...6-9 ft'))).toBe(9);
  const unknown = publicAdvisory('Marineland to Pelican Gap...6-9 ft');
  expect(top('neptune', { places: { 'Pelican Gap': [-81.4, 30.6] } }, unknown)).toBe(9);
  const slip = at('neptune', text, { stretches: ['Here to There'], only: true });
  expect([slip.range.highFeet, ...codes(slip)]).toEqual([5, 'critical surge-name-unknown']);
});

const TESSA = publicAdvisory('Tampa Bay...4-7 ft');
const FORECAST = advisory({ issued: START, hoursToOnset: 30 });
const item = (text: string) =>
  `<item><title>Hurricane Tessa Public Advisory Number 9</title><description><![CDATA[<pre>${text.replaceAll('\n', '<br />\r\n')}</pre>]]></description></item>`;

test('the heading gives the storm and its times, however the text is wrapped or saved', async () => {
  const expected = {
    id: 'AL992030',
    name: 'Hurricane Tessa',
    number: '9',
    issued: Date.parse('2030-09-15T03:00Z'),
    next: Date.parse('2030-09-15T06:00Z'),
    nextComplete: Date.parse('2030-09-15T09:00Z'),
    surge: [{ feet: [4, 7] }],
  };
  const forms = [TESSA, TESSA.toUpperCase(), `<html><pre>${TESSA}</pre></html>`, item(TESSA), read(TESSA).text];
  for (const file of [...forms.map((text) => fileOf(text)), fileOf(`\ufeff${TESSA}`, 'utf16le')])
    expect(await readPublicAdvisories(file)).toMatchObject([expected]);
  const last = { heading: 'Remnants Of Tessa Special Advisory Number\n12...Corrected', next: 'This is the last one.' };
  expect(read(publicAdvisory('', last))).toMatchObject({
    name: 'Remnants Of Tessa',
    number: '12',
    corrected: true,
    next: null,
  });
});

test('a feed holds several storms and both kinds', async () => {
  const later = { heading: 'Hurricane Tessa Intermediate Advisory Number 9A', issued: '100 AM CDT Sun Sep 15 2030' };
  const other = publicAdvisory('', { id: 'AL982030' });
  const feed = [publicAdvisory('Tampa Bay...5-8 ft', later), other, FORECAST, TESSA].map(item).join('');
  expect((await readPublicAdvisories(fileOf(feed))).map(({ number }) => number)).toEqual(['9', '9', '9A']);
  expect(parseAdvisories('a', feed)).toHaveLength(1);
  expect((await readPublicAdvisory(fileOf(feed), 'al992030')).surge[0].feet).toEqual([5, 8]);
  await expect(readPublicAdvisory(fileOf(feed))).rejects.toThrow('Choose the storm');
  const kinds = await Promise.all([feed, TESSA, FORECAST, 'hello'].map((text) => advisoryKinds(fileOf(text))));
  expect(kinds.map((kind) => `${+kind.forecast}${+kind.public}`)).toEqual(['11', '01', '10', '00']);
});

test('the wrong kind, or one cut short, is refused with its cause', async () => {
  await expect(readPublicAdvisory(fileOf(FORECAST))).rejects.toThrow('This is a Forecast/Advisory');
  expect(() => parseAdvisory('a', TESSA)).toThrow(/This is a Public Advisory.*stormcall surge/);
  const cut = TESSA.slice(0, TESSA.indexOf('Tampa Bay'));
  for (const text of [cut, item(cut) + item(FORECAST)]) expect(() => read(text)).toThrow('Its end is missing');
});
