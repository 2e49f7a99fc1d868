import type { Geometry, Position } from 'geojson';
import { refuse } from '../../base/errors.js';
import type { Findings } from '../findings.js';
import { sheetFromFeatures } from '../read-geojson.js';
import { columnKey, type Sheet } from '../sheet.js';
import { walkXml } from '../xml.js';

interface Placemark {
  fields: [name: string, value: string][];
  parts: Geometry[];
}

const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'", '#39': "'", nbsp: ' ' };

function positionsOf(text: string): Position[] {
  const tuples = text
    .split(',')
    .map((part) => part.trim())
    .join(',')
    .split(/\s+/);
  return tuples.filter(Boolean).map((tuple) => tuple.split(',', 2).map(Number.parseFloat));
}

/** ArcGIS writes a feature's attributes only into its balloon, as an HTML table of two columns. */
function balloonFields(html: string): Placemark['fields'] {
  const plain = (text: string): string =>
    text.replace(/&(#?\w+);/g, (all, name) => (Object.hasOwn(ENTITIES, name) ? ENTITIES[name] : all)).trim();
  const pairs = html.matchAll(/<t[dh][^<>]*>([^<>]+)<\/t[dh]>\s*<td[^<>]*>([^<>]*)<\/td>\s*<\/tr>/gi);
  return [...pairs].map(([, name, value]) => [plain(name), plain(value).replace(/^<null>$/i, '')]);
}

/** A row for each placemark: its `name`, its `folder`, and its data. */
export function readKml(file: string, text: string, findings: Findings): Sheet {
  const [placemarks, path, folders]: [Placemark[], string[], string[]] = [[], [], []];
  let [current, field, hasLinks]: [Placemark | undefined, string, boolean] = [undefined, '', false];
  walkXml(text, {
    open: (name, attributes) => {
      path.push(name);
      if (name === 'Folder') folders.push('');
      else if (name === 'NetworkLink') hasLinks = true;
      else if (name === 'Data' || name === 'SimpleData') field = attributes.name ?? '';
      else if (name === 'Polygon') current?.parts.push({ type: name, coordinates: [] });
      else if (name === 'Placemark') {
        current = { fields: folders.length > 0 ? [['folder', folders[folders.length - 1]]] : [], parts: [] };
        placemarks.push(current);
      }
    },
    close: (name, content) => {
      path.pop();
      const [parent, last] = [path.at(-1), current?.parts.at(-1)];
      if (name === 'Folder') folders.pop();
      else if (name === 'Placemark') current = undefined;
      else if (name === 'name' && parent === 'Folder') folders[folders.length - 1] = content.trim();
      else if (name === 'name' && parent === 'Placemark') current?.fields.push([name, content.trim()]);
      else if (name === 'SimpleData' || (name === 'value' && parent === 'Data'))
        current?.fields.push([field, content.trim()]);
      else if (name === 'description' && current)
        current.fields = [[name, content.trim()], ...balloonFields(content), ...current.fields];
      else if (name === 'coordinates') {
        const positions = positionsOf(content);
        if (positions.length === 0) return;
        if (parent === 'Point') current?.parts.push({ type: parent, coordinates: positions[0] });
        else if (last?.type !== 'Polygon' || !path.includes('Polygon'))
          current?.parts.push({ type: 'LineString', coordinates: positions });
        else if (path.includes('outerBoundaryIs')) last.coordinates.unshift(positions);
        else last.coordinates.push(positions);
      }
    },
  });

  if (hasLinks || placemarks.length === 0) {
    const message = `This KML ${hasLinks ? 'links to other files, which are not fetched' : 'holds no placemark'}. Export the layer itself as KML, GeoJSON or a shapefile.`;
    if (placemarks.length === 0) refuse(file, message);
    findings.notice('kml-links', `${file} may be incomplete. ${message}`);
  }
  // "Name" among the data and the placemark's own name are one column.
  const headings = new Map(placemarks.flatMap(({ fields }) => fields.map(([name]) => [columnKey(name), name])));
  const features = placemarks.map(({ fields, parts }) => {
    const filled = [...fields.filter(([, value]) => value === ''), ...fields.filter(([, value]) => value !== '')];
    return {
      properties: Object.fromEntries(filled.map(([name, value]) => [headings.get(columnKey(name)), value])),
      geometry: parts.length > 1 ? { type: 'GeometryCollection', geometries: parts } : parts[0],
    };
  });
  return sheetFromFeatures(file, features);
}
