// Which column of a hazard layer names its evacuation areas, and in what order they are exposed.

import { quoted } from '../../formats/findings.js';
import { columnKey, type Sheet } from '../../formats/sheet.js';
import { bareName, meansNoArea } from '../../model/scenario/area-labels.js';
import { baseName, type Input } from '../input.js';
import { sourceOf } from '../layers/select.js';
import type { ImportLog } from '../log.js';

export const WATER = /^(?:open )?water$/i;
const LETTER = /^[A-Z]{1,2}\d?$/;
const NUMBER = /^[1-9]$/;
/** As maps of areas use them, from the shore inland. */
export const COLOURS = ['red', 'orange', 'yellow', 'green', 'blue', 'purple'];
const MOST_AREAS = 12;
/** Flood maps are lettered too, so a column that is only called "zone" proves nothing. */
const EVACUATION = /evac|^ezone$/i;
const FLOOD = /^(?:[AV]E|A[HO])$/;

/** Undefined for a label that stands for no area. */
export function areaName(label: string): string | undefined {
  const name = bareName(label);
  return meansNoArea(name) || WATER.test(name) ? undefined : name;
}

export const isRanked = (name: string): boolean => LETTER.test(name) || /^\d+[A-Z]?$/i.test(name);

/** Each row's label, from the column that was mapped or that unmistakably holds evacuation areas. */
export function labelsOf({ file, columns, rows }: Sheet, input: Input, log: ImportLog): string[] | undefined {
  const all = columns.map((heading, at) => {
    const labels = rows.map((row) => String(row[at] ?? '').trim());
    return {
      heading,
      key: columnKey(heading),
      labels,
      names: [...new Set(labels.flatMap((own) => areaName(own) ?? []))],
    };
  });
  if (sourceOf(input, 'area')) return all.find(({ heading }) => heading === 'area')?.labels;
  type Labels = (typeof all)[number];
  const saysEvacuation = ({ key, labels }: Labels): boolean =>
    EVACUATION.test(key) || labels.some((label) => /evac/i.test(label));
  const saysZone = ({ key, labels }: Labels): boolean =>
    /zone|level/.test(key) || labels.some((label) => /^(?:zone|level)/i.test(label));
  const isCode = ({ key }: Labels): boolean => /id$|count|pop|year|route|time|hours/.test(key);
  // Y and N answer a question.
  const lettered = all.filter(
    ({ names }) => names.every((name) => LETTER.test(name)) && names.some((name) => /^[A-M]/.test(name)),
  );
  const otherwise = all.filter(
    (own) =>
      own.names.length > 1 &&
      !isCode(own) &&
      (own.names.every((name) => NUMBER.test(name)) || own.names.every((name) => COLOURS.includes(name.toLowerCase()))),
  );
  const isFlood = ({ names }: Labels): boolean => names.some((name) => FLOOD.test(name));
  const isEvacuationFile = /evac/i.test(`${baseName(input.file.name)} ${baseName(file)} ${input.layer}`);
  const found =
    lettered.find((own) => saysEvacuation(own) || own.key === 'area') ??
    lettered.find((own) => isEvacuationFile && saysZone(own) && !isFlood(own)) ??
    otherwise.find((own) => saysEvacuation(own) && saysZone(own));
  if (found) return found.labels;

  const few = all.filter((own) => own.names.length > 1 && own.names.length <= MOST_AREAS && !isCode(own));
  const likely =
    few.find(saysEvacuation) ?? lettered.find(({ names }) => names.length > 1) ?? few.find((own) => saysZone(own));
  if (likely) {
    const isTelling = isEvacuationFile || saysEvacuation(likely) || (lettered.includes(likely) && saysZone(likely));
    const message = `If ${quoted(likely.heading)} in ${file} names evacuation areas, add --hazard-column "area=${likely.heading}" to plan orders for them.`;
    log.notice('areas-unused', message, isTelling && !isFlood(likely) ? 'warning' : 'info');
  }
  return undefined;
}
