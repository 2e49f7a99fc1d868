// Which way a layer's lines are driven: by a column, or by how they are drawn.

import type { Position } from 'geojson';
import { counted } from '../../base/wording.js';
import { quoted } from '../../formats/findings.js';
import { columnKey } from '../../formats/sheet.js';
import type { ImportLog } from '../log.js';
import type { Tags } from './access.js';
import type { LineTable } from './line-tags.js';

type Spellings = [RegExp, string][];

const SPELLINGS: Spellings = [
  [/^(?:yes|y|true|1|1\.0|ft|forward|with)$/, 'yes'],
  [/^(?:-1|-1\.0|reverse|tf|backward|against)$/, '-1'],
  [/^(?:no|n|false|0|0\.0|b|both|tw|two.?way|alternating|(?:true;false|false;true))$/, 'no'],
  [/^reversible$/, 'reversible'],
  [/^(?:nv|closed)$/, 'closed'],
];
/** The share of lines with a twin drawn the other way that shows one line a direction: with node ids, and without. */
const [TWINS_WITH_NODES, TWINS_ALONE] = [0.1, 0.5];

/** Some letters take their meaning from the rest of the column. */
function spellingsBeside(texts: readonly string[], table: LineTable, log: ImportLog): Spellings {
  const has = (spelling: RegExp): boolean => texts.some((text) => spelling.test(text));
  const own: Spellings = [];
  // Without B for both, F and T could as well be false and true.
  if (has(/^b$/)) own.push([/^f$/, 'yes'], [/^t$/, '-1']);
  if (!has(/^(?:ft|tf|b)$/)) return own;
  own.push([/^$/, 'no']);
  if (!has(/^n$/) || !has(/^(?:ft|tf|f|t)$/)) return own;
  // In ArcGIS's convention N is no travel. Where nothing else says two-way, it may well be "no".
  const count = texts.filter((text) => text === 'n').length;
  const isClosed = !has(/^y$/) && (has(/^(?:|b|both|tw)$/) || count < texts.length / 2);
  const sentence = `${table.sheet.file}: ${table.heading('oneway')} is N in ${counted(count, 'row')}, which was read as`;
  if (has(/^(?:|b|both|tw)$/) && isClosed && count <= texts.length / 2) log.assume(`${sentence} closed to travel.`);
  else
    log.notice(
      'oneway-unclear',
      `${sentence} ${isClosed ? 'closed to travel' : 'two-way'}. To be sure, write B for both ways, or closed.`,
    );
  return isClosed ? [...own, [/^n$/, 'closed']] : own;
}

function isOneLineADirection(
  table: LineTable,
  tags: readonly Tags[],
  lines: readonly Position[][][],
  hasNodes: boolean,
): boolean {
  // TIGER draws a road once for each of its names, either way.
  if (columnKey(table.heading('class')) === 'mtfcc') return false;
  const courses = lines.map((parts, row) =>
    hasNodes ? [table.text(row, 'from_node'), table.text(row, 'to_node')] : parts.flat(),
  );
  const keyOf = (row: number, course: readonly unknown[]): string =>
    `${table.text(row, 'name')} ${tags[row].highway} ${course.join(' ')}`;
  const drawn = new Set(courses.map((course, row) => keyOf(row, course)));
  const twins = courses.filter(
    (course, row) => String(course[0]) !== String(course.at(-1)) && drawn.has(keyOf(row, course.toReversed())),
  ).length;
  return hasNodes ? twins >= TWINS_WITH_NODES * lines.length : twins > 2 && twins >= TWINS_ALONE * lines.length;
}

/** Sets each row's `oneway` tag to OpenStreetMap's spelling. Returns whether lanes and AADT are for one direction. */
export function readDirections(
  table: LineTable,
  tags: readonly Tags[],
  lines: readonly Position[][][],
  hasNodes: boolean,
  log: ImportLog,
): boolean {
  // A travel model's DIR is 0 for both ways, and 1 or -1 for one. Elsewhere it is a street's prefix, such as N.
  const isModelDirection = tags.every(({ dir = '' }) => /^(?:-?1|0)$/.test(dir));
  if (!table.has('oneway') && isModelDirection) for (const own of tags) own.oneway = own.dir;
  if (table.has('oneway') || tags.some(({ oneway }) => oneway)) {
    const texts = tags.map(({ oneway = '' }) => oneway);
    const known = [...spellingsBeside(texts, table, log), ...SPELLINGS];
    for (const [row, text] of texts.entries()) {
      tags[row].oneway = known.find(([spelling]) => spelling.test(text))?.[1];
      const cure = 'Write yes, no, or -1 for against the line.';
      if (text && !tags[row].oneway)
        table.problem(row, `${table.heading('oneway')} is ${quoted(text)}, which is unclear. ${cure}`);
    }
    return false;
  }
  if (table.has('directed')) {
    for (const [row, own] of tags.entries())
      own.oneway = table.isBlank(row, 'directed') || table.boolean(row, 'directed') ? 'yes' : 'no';
    return true;
  }
  if (isOneLineADirection(table, tags, lines, hasNodes)) {
    for (const own of tags) own.oneway = 'yes';
    const sentence = `${table.sheet.file} draws its two-way roads once each way, so every line is one direction, with its own lanes. --roads-column oneway=no says otherwise.`;
    if (hasNodes) log.assume(sentence);
    else log.doubt('directions-inferred', sentence);
    return true;
  }
  const isImplied = tags.some(({ highway, junction }) => highway === 'motorway' || junction);
  log.assume(
    `The layer has no oneway column, so undivided roads are two-way${isImplied ? ', but for motorways and roundabouts, which are one-way as drawn' : ''}.`,
  );
  return false;
}
