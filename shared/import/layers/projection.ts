import type { Geometry, Position } from 'geojson';
import proj4 from 'proj4';
import { definitionOfCode } from '#projections';
import { refuse } from '../../base/errors.js';
import { isLonLat, type Point } from '../../base/geometry/plane.js';
import { quoted } from '../../formats/findings.js';
import type { Sheet } from '../../formats/sheet.js';
import type { ImportLog } from '../log.js';

/** A layer as its file has it, with the projection that the file names. */
export interface RawLayer {
  sheet: Sheet;
  crs?: string;
}

type Convert = (position: Position) => Point;

/** Seven decimals of a degree are a centimetre. */
export const roundedPoint = ([x, y]: Position): Point => [Math.round(x * 1e7) / 1e7, Math.round(y * 1e7) / 1e7];

function definitionOf(crs: string): string {
  if (/CRS:?84$/i.test(crs)) return 'WGS84';
  const code = /^(?:\D*EPSG[:/][\d.]*[:/]|EPSG:|)(\d+)$/i.exec(crs.trim())?.[1];
  if (code === undefined) return crs;
  const definition = definitionOfCode(code);
  if (!definition) throw new RangeError(`No projection has the code ${code}.`);
  // Grid files would mend a datum by some metres, and are not at hand.
  return definition.replace(/\+(?:nadgrids=[^@]|geoidgrids=)\S+/g, '');
}

function converterFor(file: string, crs: string): Convert {
  try {
    const { forward } = proj4(definitionOf(crs), 'WGS84');
    return ([x, y]) => roundedPoint(forward([x, y]));
  } catch {
    const message = `The projection ${quoted(crs)} is not known. Give an EPSG code such as EPSG:2263, or export the layer as longitude and latitude.`;
    refuse(file, message);
  }
}

function converted(geometry: Geometry, convert: Convert): Geometry {
  if (geometry.type === 'GeometryCollection')
    return { type: geometry.type, geometries: geometry.geometries.map((own) => converted(own, convert)) };
  const within = (value: unknown[]): unknown =>
    typeof value[0] === 'number' ? convert(value as Position) : value.map((inner) => within(inner as unknown[]));
  return { type: geometry.type, coordinates: within(geometry.coordinates) } as Geometry;
}

/** The layer in longitude and latitude. `fallback` is for a layer that is projected and does not say how. */
export function inLonLat({ sheet, crs }: RawLayer, fallback: string | undefined, log: ImportLog): Sheet {
  const { file, geometries = [] } = sheet;
  const attempt = (convert: Convert): { sheet: Sheet; stray?: { row: number; at: Position } } => {
    let stray: { row: number; at: Position } | undefined;
    const checked = (at: Position, row: number): Point => {
      const point = convert(at);
      if (!isLonLat(point)) stray ??= { row, at };
      return point;
    };
    const moved = geometries.map((geometry, row) => geometry && converted(geometry, (at) => checked(at, row)));
    return { sheet: { ...sheet, geometries: moved }, stray };
  };

  let result = attempt(crs ? converterFor(file, crs) : roundedPoint);
  const isSwapped = result.stray && isLonLat([result.stray.at[1], result.stray.at[0]]);
  if (result.stray && fallback && !isSwapped) {
    log.assume(`${file} is in ${fallback}, as --crs says.`);
    result = attempt(converterFor(file, fallback));
  }
  if (!result.stray) return result.sheet;
  const cause = isSwapped
    ? 'Its latitude and longitude seem to be swapped: longitude (x) comes first.'
    : crs || fallback
      ? 'It does not fit the projection given. Correct the .prj file or --crs.'
      : 'These seem to be projected coordinates without a .prj file. Name their projection, as in --crs EPSG:2263.';
  const { row, at } = result.stray;
  refuse(file, `(${at[0]}, ${at[1]}) is not a longitude and latitude. ${cause}`, sheet.placeOf(row));
}
