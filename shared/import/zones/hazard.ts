// The --hazard layer, and the evacuation areas that it may name.

import type { Geometry } from 'geojson';
import { groupBy, range } from '../../base/arrays.js';
import { refuse } from '../../base/errors.js';
import { areaOf, linesOf, polygonsOf, type Rings } from '../../base/geometry/polygons.js';
import { counted, listed } from '../../base/wording.js';
import { quoted } from '../../formats/findings.js';
import { columnKey, type Sheet } from '../../formats/sheet.js';
import { optional } from '../../formats/table.js';
import { areaKey, bareName, meansNoArea } from '../../model/scenario/area-labels.js';
import { baseName, type Input } from '../input.js';
import { readLayer } from '../layers/read-layer.js';
import { sourceOf } from '../layers/select.js';
import type { ImportLog } from '../log.js';
import { Cover } from './cover.js';

export interface HazardInputs {
  hazard?: Input;
  /** Whole zones are chosen, if more than this share of one lies in the hazard area, and no areas are read. */
  overlap?: number;
}

export interface Area {
  name: string;
  polygons: Rings[];
  cover: Cover;
}

export interface Hazard {
  file: string;
  cover: Cover;
  /** The most exposed first. Empty where the layer names none. */
  areas: Area[];
  /** Rows that are labelled as water. */
  water: Rings[];
}

/** An area with this much of its ground in a larger one is drawn inside it. */
const NESTED_SHARE = 0.9;

const WATER = /^(?:open )?water$/i;
const LETTER = /^[A-Z]{1,2}\d?$/;
const NUMBER = /^[1-9]$/;
/** As maps of areas use them, from the shore inland. */
const COLOURS = ['red', 'orange', 'yellow', 'green', 'blue', 'purple'];
const MOST_AREAS = 12;
/** Flood maps are lettered too, so a column that is only called "zone" proves nothing. */
const EVACUATION = /evac|^ezone$/i;
const FLOOD = /^(?:[AV]E|A[HO])$/;

/** Undefined for a label that stands for no area. */
function areaName(label: string): string | undefined {
  const name = bareName(label);
  return meansNoArea(name) || WATER.test(name) ? undefined : name;
}

export const isRanked = (name: string): boolean => LETTER.test(name) || /^\d+[A-Z]?$/i.test(name);

/** Each row's label, from the column that was mapped or that unmistakably holds evacuation areas. */
function labelsOf({ file, columns, rows }: Sheet, input: Input, log: ImportLog): string[] | undefined {
  const all = columns.map((heading, at) => {
    const labels = rows.map((row) => String(row[at] ?? '').trim());
    const names = [...new Set(labels.flatMap((own) => areaName(own) ?? []))];
    return { heading, key: columnKey(heading), labels, names };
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

/** A zone's or shelter's own area. Unless it was mapped, a column called "area" is likelier to hold a size. */
export function mappedArea(input: Input, label: string): string | undefined {
  return sourceOf(input, 'area') ? areaName(label) : undefined;
}

/** A line that ends where it began is an outline. */
function outlinesOf(geometry: Geometry | null): Rings[] {
  const closed = linesOf(geometry).filter((line) => line.length > 3 && String(line[0]) === String(line.at(-1)));
  return [...polygonsOf(geometry), ...closed.map((ring) => [ring])];
}

/** Each row's polygons. A row without any is told, since whoever lives in it would be missed. */
export function polygonsByRow({ file, geometries = [], placeOf }: Sheet, flag: string, log: ImportLog): Rings[][] {
  const polygons = geometries.map(outlinesOf);
  const lacking = range(polygons.length).filter((row) => polygons[row].length === 0);
  if (lacking.length === polygons.length) refuse(file, `It holds no polygon. Give --${flag} as polygons.`);
  if (lacking.length > 0) {
    const sentence = `${file} has no polygon in ${listed(lacking.map(placeOf))}, so any ground meant there is NOT counted.`;
    log.doubt('row-without-polygon', sentence, `Mend the layer, or filter it with --${flag}-where.`);
  }
  return polygons;
}

/** Letters and numbers give the order. Other names go innermost first, as where each is drawn whole from the shore. */
function byExposure(areas: readonly Area[], file: string, log: ImportLog): Area[] {
  const byName = areas.toSorted((a, b) => a.name.localeCompare(b.name, 'en', { numeric: true }));
  const sizes = areas.map(({ polygons }) => areaOf(polygons));
  const around = new Map(
    areas.map((area, own) => {
      const larger = areas.filter((_, other) => other !== own && sizes[other] >= sizes[own]);
      const isWithin = ({ cover }: Area): boolean =>
        cover.isNear(area.polygons) && cover.shareOf(area.polygons) > NESTED_SHARE;
      return [area, larger.filter(isWithin)];
    }),
  );
  const depth = (area: Area): number => around.get(area)?.length ?? 0;
  const colour = ({ name }: Area): number => COLOURS.indexOf(name.toLowerCase()) + 1 || COLOURS.length + 1;
  const sorted = areas.every(({ name }) => isRanked(name))
    ? byName
    : byName.sort((a, b) => depth(b) - depth(a) || colour(a) - colour(b));
  for (const [at, area] of sorted.entries()) {
    const cover = around.get(area)?.find((other) => sorted.indexOf(other) < at);
    if (cover) {
      const message = `${file}: area ${area.name} lies inside area ${cover.name}, which comes first and takes its people. If ${area.name} should be ordered out by itself, cut it out of ${cover.name}.`;
      log.notice('area-covered', message);
    }
  }
  return sorted;
}

async function read(input: Input, isWhole: boolean, log: ImportLog): Promise<Hazard> {
  const { sheet } = await readLayer(input, { area: optional() }, log);
  const { file } = sheet;
  if (isWhole && sourceOf(input, 'area'))
    refuse('--overlap', 'It chooses whole zones, which areas would cut. Give one of the two.');
  const polygons = polygonsByRow(sheet, input.flag, log);
  const labels = isWhole ? undefined : labelsOf(sheet, input, log);
  if (!labels) return { file, cover: new Cover(polygons.flat()), areas: [], water: [] };

  const rows = range(labels.length).filter((row) => polygons[row].length > 0);
  const named = rows.filter((row) => areaName(labels[row]));
  const drawn = [...groupBy(named, (row) => areaKey(labels[row])).values()].map((own) => {
    const outlines = own.flatMap((row) => polygons[row]);
    return { name: areaName(labels[own[0]]) as string, polygons: outlines, cover: new Cover(outlines) };
  });
  const areas = byExposure(drawn, file, log);
  if (areas.length === 0) refuse(file, 'No polygon names an area. Check --hazard-column.');
  const unnamed = rows.filter((row) => !areaName(labels[row]) && !WATER.test(labels[row]));
  if (unnamed.length > 0) {
    const message = `${file}: ${counted(unnamed.length, 'row')} labelled ${listed([...new Set(unnamed.map((row) => quoted(labels[row])))])} went to no area, so nobody there is ordered out. If they should be, name their area.`;
    log.notice('area-unnamed', message);
  }
  return {
    file,
    cover: new Cover(areas.flatMap((area) => area.polygons)),
    areas,
    water: rows.flatMap((row) => (WATER.test(labels[row]) ? polygons[row] : [])),
  };
}

const hazardOfImport = new WeakMap<ImportLog, Promise<Hazard>>();

/** Zones, shelters and rates all depend on it, and it is read once an import. */
export async function hazardOf({ hazard, overlap }: HazardInputs, log: ImportLog): Promise<Hazard | undefined> {
  if (hazard && !hazardOfImport.has(log)) hazardOfImport.set(log, read(hazard, overlap !== undefined, log));
  return hazardOfImport.get(log);
}

/** Where areas overlap, the most exposed one holds. */
export function areaAt({ areas }: Hazard, point: number[]): string | undefined {
  return areas.find(({ cover }) => cover.contains(point))?.name;
}
