import { expect, test } from 'vitest';
import { program } from '../../cli/program.js';

/** Each heading of a command's help, with the first word of each entry under it. */
function sectionsOf(command) {
  const blocks = command.helpInformation().split('\n\n');
  return blocks.map((block) => [block.split('\n')[0], [...block.matchAll(/^ {2}(\S+)/gm)].map(([, word]) => word)]);
}

test('every command is listed under the people who use it, the desk first', () => {
  const groups = sectionsOf(program).filter(([heading]) => heading.startsWith('For '));
  const listed = groups.flatMap(([, names]) => names);
  expect(listed[0]).toBe('desk');
  expect(listed.toSorted()).toEqual(program.commands.map((command) => command.name()).sort());
});

test.each([
  ['plan', '--advisory', '--seed'],
  ['init', '--roads', '--roads-where'],
  ['desk', '--out', '--bucket'],
  ['runs', '--bucket', '--region'],
])('the help of %s has %s among its usual flags, and %s last', (name, usual, rare) => {
  const sections = sectionsOf(program.commands.find((command) => command.name() === name));
  expect(sections.at(-1)).toEqual(['Rarely needed:', expect.arrayContaining([rare])]);
  expect(sections.slice(0, -1).flatMap(([, flags]) => flags)).toContain(usual);
});
