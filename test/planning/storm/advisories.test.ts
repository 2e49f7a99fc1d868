import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { parseAdvisory } from '../../../shared/model/storm/advisory.js';
import { readAdvisory } from '../../../shared/planning/storm/advisories.js';
import { nextAdvisoryAt } from '../../../shared/planning/storm/forecast.js';
import { windOnsets } from '../../../shared/planning/storm/sweep.js';
import { advisory, given, sandyAdvisories } from '../../support/advisories.js';
import { hasShared, sharedPath } from '../../support/optional.js';
import { noticeOf, outByPeriod, planOf, refusal } from '../../support/planning.js';
import { HOUR, START, town } from '../../support/town.js';

const minutesApart = (a: number, b: number) => Math.abs(a - b) / 60_000;
const plain = advisory({ issued: START, hoursToOnset: 3.6 });

const storm = { deadline: 'forecast' };

test('by the forecast rule the onset is the deadline, less the margin, and nobody is sent out after it', async () => {
  const plan = await planOf(town({ storm }), given(plain));
  expect(minutesApart(Date.parse(plan.windOnset), START + 3.6 * HOUR)).toBeLessThan(5);
  expect(Date.parse(plan.windOnset) - Date.parse(plan.storm.deadline)).toBe(HOUR);
  expect(outByPeriod(plan).map((out) => out > 0)).toEqual([true, true, false, false]);
  expect(plan.clearance).toMatchObject([
    { share: 0.9, time: null },
    { share: 0.95, time: null },
  ]);
  expect(plan.storm.delays).toEqual([3, 6, 12].map((hours) => ({ hours, people: plan.evacuated })));
});

// By halves, 87.5 of 100 are out after three hours and 93.75 after four: 90 are out after 3.4.
test('the time to clear and the slack follow from the schedule', async () => {
  const files = town({ periods: 8, storm }, { 'zones.csv': 'zone_id,population,carless_share,node_id\nA,100,0,a\n' });
  const [clearance] = (await planOf(files, given(advisory({ issued: START, hoursToOnset: 12 })))).clearance;
  expect(clearance).toMatchObject({ hours: expect.closeTo(3.4), slackHours: expect.closeTo(11 - 3.4, 0.7) });
});

test.each([
  ['no-onset', { hoursToOnset: 180 }],
  ['radii-end-early', { hoursToOnset: 60, radiiUntil: 48 }],
])('a forecast without an onset says %s', async (code, shape) => {
  const plan = await planOf(town(), given(advisory({ issued: START, ...shape })));
  expect([plan.windOnset, noticeOf(plan, code)?.severity]).toEqual([null, 'warning']);
});

test('text, a web page and a feed give the same advisory, and a feed of two storms needs an id', async () => {
  const expected = parseAdvisory('a', plain);
  expect(parseAdvisory('a', `<html><h2>Forecast/Advisory</h2><pre>\n${plain}</pre></html>`)).toEqual(expected);
  const item = (text: string) => `<item><description><![CDATA[<pre>${text}</pre>]]></description></item>`;
  const feed = `<rss>${item(advisory({ issued: START, id: 'AL982030' }))}${item(plain)}</rss>`;
  expect(parseAdvisory('a', feed, 'al992030')).toEqual(expected);
  expect(await refusal(() => parseAdvisory('a', feed))).toContain('AL982030 and AL992030. Choose the storm');
});

describe('forms that the Center has used', () => {
  const expected = parseAdvisory('a', plain);
  const changed = (from: string | RegExp, to: string) => {
    expect(plain).toMatch(from);
    return plain.replace(from, to);
  };

  test.each([
    ['a centre inland', 'LOCATED NEAR', 'LOCATED INLAND NEAR'],
    ['a centre that was moved', 'LOCATED NEAR', 'RELOCATED NEAR'],
    ['a heading wrapped after NUMBER', 'NUMBER 1', 'NUMBER   \n1'],
    ['a heading wrapped before NUMBER', ' NUMBER 1', '\nNUMBER 1'],
  ])('%s', (_, from, to) => {
    expect(parseAdvisory('a', changed(from, to))).toEqual({ ...expected, text: expect.any(String) });
  });

  test.each(['NUMBER\n1...CORRECTED', 'NUMBER 1...\nCORRECTED'])('a correction wrapped as %j', (heading) => {
    const read = parseAdvisory('a', changed('NUMBER 1', heading));
    expect(read).toMatchObject({ name: 'Hurricane Testa', number: '1', corrected: true });
    expect(parseAdvisory('a', read.text)).toEqual(read);
  });

  test('a longitude without its zero', () => {
    expect(parseAdvisory('a', changed(/77.6W(?=\nMAX WIND)/, '  .5W')).track[1].lon).toBe(-0.5);
  });

  test('a last position that has no wind, because the storm is gone', async () => {
    const ended = (remark: string) => changed(/\nMAX WIND.*\n34 KT.*\n\n\$\$/, `${remark}\n\n$$$$`);
    expect(parseAdvisory('a', ended('...DISSIPATED')).track.at(-1)).toMatchObject({ knots: 0, radii: [0, 0, 0, 0] });
    expect(await refusal(() => parseAdvisory('a', ended('...INLAND')))).toContain('No wind is given');
  });

  test('a feed with a stray zero byte, which UTF-16 is not mistaken for', async () => {
    const feed = `<rss><item>A CH\0ANCE</item><item>${plain}</item></rss>`;
    for (const encoding of ['utf8', 'utf16le'] as const)
      expect(
        await readAdvisory({ name: 'a', bytes: Buffer.from(encoding === 'utf8' ? feed : plain, encoding) }),
      ).toEqual(expected);
  });

  test('radii after a gap', () => {
    const whole = advisory({ issued: START, hoursToOnset: 30 });
    const gap = whole.replace(/(MAX WIND.*\n)34 KT.*/, '$1');
    expect(parseAdvisory('a', gap).track[1].radii).toBeNull();
    const [onset] = windOnsets(parseAdvisory('a', gap), [[-77.6, 33.2]]);
    expect(minutesApart(onset, START + 30 * HOUR)).toBeLessThan(5);
  });
});

// The advisory is issued at 16:00 UTC.
test.each([
  ['NEXT ADVISORY AT 15/0300Z', Date.parse('2030-09-15T03:00Z')],
  ['', Date.parse('2030-09-14T21:00Z')],
  ['THIS IS THE LAST FORECAST/ADVISORY', Infinity],
])('after %j the next advisory is due at %d', (line, due) => {
  expect(nextAdvisoryAt({ advisory: parseAdvisory('a', plain.replace('$$', `${line}\n$$$$`)) })).toBe(due);
});

test('an advisory that was cut short is refused, not read as a storm that never comes', async () => {
  expect(await refusal(() => parseAdvisory('a', plain.slice(0, 300)))).toContain('Its end is missing');
});

test('the newest advisory beside the scenario is used', async () => {
  const files = { 'z.advisory.txt': plain, 'a.advisory.txt': advisory({ number: 2, issued: START + HOUR }) };
  expect((await planOf(town({}, files))).storm.advisory).toBe('2');
});

describe.runIf(hasShared())("the Center's own products", () => {
  const milton = (name: string) => readFileSync(sharedPath(`raw/nhc/milton/${name}`), 'utf8');

  test('all 31 of Sandy parse', () => {
    expect(sandyAdvisories().map((text) => parseAdvisory('a', text))).toMatchObject(
      Array.from({ length: 31 }, (_, at) => ({ id: 'AL182012', number: String(at + 1) })),
    );
  });

  test.each([
    [17, '10:30'],
    [25, '06:40'],
    [27, '10:00'],
  ])('advisory %i puts the onset at Coney Island at %s UTC', (number, time) => {
    const [onset] = windOnsets(parseAdvisory('a', sandyAdvisories()[number - 1]), [[-73.96, 40.58]]);
    expect(minutesApart(onset, Date.parse(`2012-10-29T${time}Z`))).toBeLessThan(30);
  });

  test("Milton's feeds parse, and its public advisory is the wrong product", async () => {
    expect(['010', '011'].map((name) => parseAdvisory('a', milton(`${name}.index.xml`), 'AL142024').name)).toEqual([
      'Hurricane Milton',
      'Hurricane Milton',
    ]);
    expect(await refusal(() => parseAdvisory('a', milton('010.public_advisory_TCP.txt')))).toMatch(
      /Public Advisory.*Forecast\/Advisory \(TCM\) is needed/,
    );
  });
});
