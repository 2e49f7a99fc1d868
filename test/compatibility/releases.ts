import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { expect } from 'vitest';
import { filesIn, folderWith, readJson } from '../support/folders.js';

function frozen(number: number, scenario: string, checksum: string) {
  const folder = resolve(`test/fixtures/release-${number}`);
  return {
    number,
    folder,
    scenario,
    checksum,
    closure: { 'closure.update.json': readFileSync(`${folder}/news/closure.update.json`) },
    surface: readJson(folder, 'surface.json'),
    recorded: (name: string) => JSON.parse(String(gunzipSync(readFileSync(`${folder}/${name}.json.gz`)))),
    copy: () => folderWith(filesIn(folder)),
  };
}

export type Release = ReturnType<typeof frozen>;

export const RELEASES = [
  frozen(1, 'town/town.scenario.json', '44d9724e7f655059a73cd361e4adc7cc6e2cd74fc63f6c36476f847bce7bfde0'),
  frozen(2, 'county/county.scenario.json', 'b79f2e2a24f0dde43983a950c10bb9611930bcbc238b25a94adbe88482f77242'),
  frozen(3, 'county/county.scenario.json', '56c1935691c65b4e7cb7b74ab1193e3b781b6bbeb5027c080484c7278dbebf90'),
];
export const [RELEASE_1, RELEASE_2, RELEASE_3] = RELEASES;

/** The environment of a command whose clock starts at `now`. A standing scenario's plan depends on the present. */
export function atClock(now?: number) {
  const shift = now && `const{now}=Date;Date.now=()=>now()+(${now - Date.now()})`;
  return shift ? { NODE_OPTIONS: `--import=data:text/javascript,${encodeURIComponent(shift)}` } : {};
}

export const absentFrom = (now: string[], then: string[]) => then.filter((own) => !now.includes(own));

function lostAmong(nows: unknown[], thens: unknown[], path: string): string[] {
  const [now, then] = [nows, thens].map((values) => values.filter((value) => value !== null));
  if (now.length === 0 || then.length === 0) return [];
  const [kindsNow, kindsThen] = [now, then].map((values) => values.map((own) => own.constructor.name));
  if (absentFrom(kindsNow, kindsThen).length > 0) return [`${path} has another type`];
  if (Array.isArray(then[0])) return lostAmong(now.flat(), then.flat(), `${path}[]`);
  if (typeof then[0] !== 'object') return [];
  return [...new Set(then.flatMap((own) => Object.keys(own)))].flatMap((key) => {
    const [ownNow, ownThen] = [now, then].map((values) => values.flatMap((own) => (key in own ? [own[key]] : [])));
    return ownNow.length > 0 ? lostAmong(ownNow, ownThen, `${path}.${key}`) : [`${path}.${key} is gone`];
  });
}

/** The fields of some JSON that are gone or have another type. A null or an empty list hides what would be in it. */
export const lostFields = (now: unknown, then: unknown) => lostAmong([now], [then], '$');

const rounded = (value: unknown) =>
  JSON.parse(JSON.stringify(value), (_, own) => (typeof own === 'number' ? Math.round(own * 1e4) / 1e4 : own));

const only = (rows, ...keys: string[]) => rows.map((row) => keys.map((key) => row[key]));

/** What a plan tells people to do up to a period, without its prose and without whatever was added since. */
export function decisionsOf(plan, lastPeriod = Infinity) {
  const upTo = (rows) => rows.filter(({ period }) => period <= lastPeriod);
  return rounded({
    fingerprint: plan.basis.fingerprint,
    periods: only(upTo(plan.periods), 'start', 'end', 'evacuated', 'remaining'),
    warnings: only(upTo(plan.warnings), 'period', 'zone', 'type', 'warning', 'evacuees'),
    assignments: only(plan.assignments, 'zone', 'shelter', 'links'),
    routeChanges: only(upTo(plan.routeChanges), 'period', 'zone', 'shelter', 'links'),
  });
}

/** `now` goes on from `then`: it keeps the periods that had begun, and accounts for everybody. */
export function expectContinued(now, then, begun: number) {
  expect(now.periods.map(({ issued }) => issued)).toEqual(then.periods.map(({ period }) => period <= begun));
  expect(decisionsOf(now, begun)).toEqual(decisionsOf(then, begun));
  expect(now.evacuated + now.left).toBeCloseTo(then.population + now.adjustment, 4);
  expect(now.windOnset).toBe(then.windOnset);
}

/** What was announced up to a period stands, and every area has its order. Later ones are a better search's to move. */
export function expectOrdersKept(now, then, begun: number) {
  const upTo = ({ orders }) => only(orders, 'period', 'area', 'at', 'warning').filter(([period]) => period <= begun);
  const ordered = ({ answers }) => answers.areas.map(({ area }) => area);
  expect(upTo(now).sort()).toEqual(upTo(then).sort());
  expect(ordered(now)).toEqual(ordered(then));
  expect(decisionsOf(now, begun).warnings).toEqual(decisionsOf(then, begun).warnings);
  expect(now.evacuated + now.left).toBeCloseTo(then.population, 4);
}

/**
 * A standing plan that goes on from `then` has the same record, news and storm, and knows the alerts that were sent.
 * What it advises, and how many it finds safe, may improve.
 */
export function expectRecordKept(now, then) {
  const recordOf = ({ orders }) =>
    only(
      orders.filter(({ issued }) => issued),
      'area',
      'kind',
      'at',
      'effective',
    ).sort();
  const orderedIn = ({ decision }) => decision.filter(({ status }) => status === 'ordered').map(({ area }) => area);
  const filesOf = ({ updates }) => updates.map(({ file }) => file);
  const sent = then.alerts.filter((alert) => orderedIn(then).includes(alert.area) && alert.sent <= then.now);
  const identifiersOf = (alerts) => alerts.map(({ identifier }) => identifier);

  expect(recordOf(now)).toEqual(recordOf(then));
  expect(orderedIn(now)).toEqual(orderedIn(then));
  expect(absentFrom(filesOf(now), filesOf(then))).toEqual([]);
  expect(absentFrom(identifiersOf(now.alerts), identifiersOf(sent))).toEqual([]);
  expect([now.basis.fingerprint, now.basis.overrides]).toEqual([then.basis.fingerprint, then.basis.overrides]);
  expect([now.basis.advisory, now.surge.highFeet]).toEqual([then.basis.advisory, then.surge.highFeet]);
  expect(now.evacuated + now.left).toBeCloseTo(then.population, 4);
}
