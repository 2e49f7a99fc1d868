import { existsSync } from 'node:fs';
import * as library from 'stormcall';
import { describe, expect, test } from 'vitest';
import { program } from '../../cli/program.js';
import { NOTICES } from '../../shared/base/notice.js';
import { planOptionsSchema, validateOptionsSchema } from '../../shared/pipeline/local/options.js';
import { readJson } from '../support/folders.js';
import { absentFrom, lostFields, RELEASE_2, RELEASE_3, RELEASES } from './releases.js';
import { demandsOfCommands, demandsOfSchema, factsOfCommands, factsOfSchema } from './surface.js';

const newDemands = (now: Record<string, string[]>, then: Record<string, string[]>) =>
  Object.keys(then).flatMap((place) => absentFrom(then[place], now[place] ?? []).map((own) => `${place} ${own}`));

/** What these told of can no longer happen. A code that is only renamed does not belong here. */
const CURED = ['shuttles-carry-more'];
/** Two releases' lists hold this by mistake. It is the sender of an alert draft that has none, and was never a code. */
const NEVER_A_CODE = 'sender-not-set';

describe.each(RELEASES)('of release $number', ({ surface }) => {
  test('every command, flag, choice and default is still there, and none needs more than it did', () => {
    expect(absentFrom(factsOfCommands(program), surface.commands.facts)).toEqual([]);
    expect(newDemands(demandsOfCommands(program), surface.commands.demands)).toEqual([]);
  });

  test.each(['scenario', 'update'])(
    'every key and choice of the %s file is still there, and no more is needed',
    (name) => {
      const [schema, { facts, demands }] = [readJson(`schema/${name}.schema.json`), surface.schemas[name]];
      expect(absentFrom(factsOfSchema(schema), facts)).toEqual([]);
      expect(newDemands(demandsOfSchema(schema), demands)).toEqual([]);
    },
  );

  test('the package has its command and its entry points', () => {
    const { bin, exports } = readJson('package.json');
    expect(absentFrom(Object.keys(bin), surface.package.bin)).toEqual([]);
    expect(absentFrom(Object.keys(exports), surface.package.exports)).toEqual([]);
    expect(
      [bin.stormcall, ...['.', './cdk'].flatMap((name) => Object.values(exports[name]))].filter(
        (path) => !existsSync(path),
      ),
    ).toEqual([]);
  });

  // The tests of each feature show when its notice is given, but a rename would change those along with the code.
  // test/base/notice-list.test.ts holds that the source raises every code in the list.
  test('no notice code has left the list', () => {
    expect(absentFrom([...Object.keys(NOTICES), ...CURED, NEVER_A_CODE], surface.noticeCodes)).toEqual([]);
  });
});

test('the library has every export and option, and answers with every field', async () => {
  for (const { surface } of [RELEASE_2, RELEASE_3]) {
    const { options } = surface.package;
    expect(absentFrom(Object.keys(library), surface.package.library)).toEqual([]);
    expect(absentFrom(Object.keys(planOptionsSchema.shape), options.plan)).toEqual([]);
    expect(absentFrom(Object.keys(validateOptionsSchema.shape), options.validate)).toEqual([]);
  }

  const { folder, scenario, recorded } = RELEASE_2;
  const [path, advisory] = [`${folder}/${scenario}`, `${folder}/news/testa.advisory.txt`];
  expect(lostFields(await library.validate(path), recorded('commands').validation)).toEqual([]);
  expect(lostFields(await library.plan(path, { advisory }), readJson(folder, 'results/orders/plan.json'))).toEqual([]);
  await expect(library.plan(`${folder}/absent.scenario.json`)).rejects.toBeInstanceOf(library.MissingFileError);
});
