// The census's ids, and what spreadsheets do to them.

import type { Point } from '../../base/geometry/plane.js';
import { type Cell, columnKey, type Sheet } from '../../formats/sheet.js';

/** The parts of an id, each with its digits. A block's number begins with its group's. */
const PARTS: [RegExp, number][] = [
  [/^state(?:fp\d*)?$/, 2],
  [/^county(?:fp\d*)?$/, 3],
  [/^tract(?:ce\d*)?$/, 6],
  [/^(?:blockgroup|blkgrp(?:ce\d*)?)$/, 1],
  [/^block(?:ce\d*)?$/, 4],
];

/**
 * A block group that lost its zero has a tract's 11 digits, and seems to be in a state far from its own: Alabama's in
 * Delaware, Alaska's in Kansas, Arizona's in Oklahoma, Arkansas's in Vermont, California's in Samoa, and the rest in none.
 */
const LOST_ZERO: [RegExp, (point: Point) => boolean][] = [
  [/^(?:1[01]|5[01])/, ([lon, lat]) => lon < -84.5 && lon > -95 && lat > 30],
  [/^2[012]/, ([, lat]) => lat > 50],
  [/^40/, ([lon]) => lon < -108],
  [/^(?:6[01]|[89][01])/, ([lon, lat]) => lon < -71 && lat > 32],
];

export function withLostZero(id: string, point: Point): string {
  return /^\d{11}$/.test(id) && LOST_ZERO.some(([start, holds]) => start.test(id) && holds(point)) ? `0${id}` : id;
}

/** "1400000US36047000100" and "36047000100.0" are 36047000100, and a tract or block gets back a lost zero. */
export function plainId(id: string): string {
  return id
    .replace(/^\w{7}US(?=\d)/, '')
    .replace(/^(\d+)\.0$/, '$1')
    .replace(/^(?:\d{10}|\d{14})$/, '0$&');
}

/** The ids of the county, tract and block group that an area lies within. Each begins its own. */
export function ownersOf(id: string): string[] {
  return /^\d{11,15}$/.test(id)
    ? [5, 11, 12].filter((length) => length < id.length).map((length) => id.slice(0, length))
    : [];
}

/** A piece's id is its zone's and its area's. */
export const pieceId = (id: string, area = 'outside'): string => `${id}-${area}`;

/** The census's id of a zone, or of the zone that a piece was cut from. */
export const censusId = (id: string): string => plainId(id.replace(/(?<=\d{10}(?:\.0)?)-.+$/s, ''));

export const countyOf = (id: string): string | undefined => /^(\d{5})(?:\d{6,7}|\d{10})$/.exec(plainId(id))?.[1];

/** The ids of a table that gives them in parts, as the Census API does. Undefined unless each row gets its own. */
export function idsFromParts({ columns, rows }: Sheet): string[] | undefined {
  const positions = PARTS.map(([name]) => columns.findIndex((own) => name.test(columnKey(own))));
  if (positions[0] < 0 || positions[1] < 0) return undefined;
  if (positions[4] >= 0) positions[3] = -1;
  const digitsOf = (cell: Cell = '', part: number): string => String(cell).trim().padStart(PARTS[part][1], '0');
  const ids = rows.map((row) => positions.map((at, part) => (at < 0 ? '' : digitsOf(row[at], part))).join(''));
  return ids.every((id) => /^\d+$/.test(id)) && new Set(ids).size === ids.length ? ids : undefined;
}
