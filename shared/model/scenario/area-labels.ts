// Evacuation areas as counties label them.

import { groupBy, maxBy } from '../../base/arrays.js';
import { labelOf, listed } from '../../base/wording.js';
import { type Findings, quoted } from '../../formats/findings.js';
import { columnKey } from '../../formats/sheet.js';

const KIND = '(?:hurricane|storm|surge|evac\\w*?|zone|level|area)';
const COLOUR = 'red|orange|yellow|green|blue|purple|pink';
const BEFORE = new RegExp(
  `^(?:${KIND}[\\s_:#-]+)*(?:${KIND}[\\s_:#-]+|zone(?=[a-z\\d]$))(?=(?:\\w{1,3}|${COLOUR})$)`,
  'i',
);
const AFTER = new RegExp(`(?<=^(?:\\w{1,2}|${COLOUR}))(?:[\\s_-]+${KIND})+$`, 'i');
const NONE = /^(?:|-|#?n\/?a|<?null>?|none|no|out(?:side)?|(?:no[nt]?|out(?:side)?)[\s_-].*)$/i;
/** A map's code for no area, which a county could also give to one. */
const PERHAPS_NONE = /^[0x]$/i;

/** "ZONE A", "Evacuation Level a" and "A Zone" are A. */
export function bareName(label: string): string {
  const name = label
    .trim()
    .replace(BEFORE, '')
    .replace(AFTER, '')
    .replace(/^(\d+)\.0+$/, '$1');
  return /^[a-z]\d?$/.test(name) ? name.toUpperCase() : name;
}

export const meansNoArea = (name: string): boolean => NONE.test(name) || PERHAPS_NONE.test(name);

/** All spellings of one area share it. */
export const areaKey = (label: string): string => bareName(label).toLowerCase().replace(/\s+/g, ' ');

interface Labelled {
  id: string;
  name: string;
  area?: string;
}

/**
 * Gives each area one spelling in the zones and the shelters, in place. A spelling in `named`, which the scenario's
 * settings use, is never changed.
 */
export function reconcileAreas(
  zones: readonly Labelled[],
  shelters: readonly Labelled[],
  named: readonly string[],
  findings: Findings,
): void {
  const labelsOf = (places: readonly Labelled[]): string[] => places.flatMap(({ area }) => area ?? []);
  const told = (labels: readonly string[]): string => listed([...new Set(labels)].map(quoted));
  const unnamed = labelsOf(zones).filter((label) => !named.includes(label));
  const none = unnamed.filter((label) => NONE.test(label) && !/^no[nt]?[\s_-](?!evac|zone|area|in\b)/i.test(label));
  if (none.length > 0) {
    const message = `Zones whose area is ${told(none)} lie in no area, and get no order. If they should, name their area.`;
    findings.notice('area-unnamed', message);
  }
  const doubtful = unnamed.filter((label) => meansNoArea(label) && !none.includes(label));
  if (doubtful.length > 0) {
    const message = `${told(doubtful)} was read as the name of an area that can be ordered out. If it means no area, empty those cells.`;
    findings.notice('area-doubtful', message);
  }
  for (const place of [...zones, ...shelters]) if (none.includes(place.area ?? '')) delete place.area;

  const spellings = new Map<string, string>();
  for (const [key, labels] of groupBy(labelsOf(zones), areaKey)) {
    const distinct = [...new Set(labels)];
    const chosen = maxBy(distinct, (label) => 2 * Number(named.includes(label)) + Number(label === bareName(label)));
    spellings.set(key, chosen);
    const merged = distinct.filter((label) => label === chosen || !named.includes(label));
    if (merged.length > 1) {
      const message = `${told(merged)} were read as one area, ${chosen}. If they are separate, name them apart.`;
      findings.notice('area-spellings', message);
    }
  }
  for (const place of [...zones, ...shelters])
    if (place.area && !named.includes(place.area)) place.area = spellings.get(areaKey(place.area)) ?? place.area;

  const keys = [...spellings.keys()];
  const astray = shelters.filter(
    ({ area = '' }) =>
      !spellings.has(areaKey(area)) &&
      !meansNoArea(area) &&
      area.split(/[^\p{L}\p{N}]+/u).some((word) => keys.includes(columnKey(word))),
  );
  if (astray.length > 0) {
    const message = `No zone has the area ${told(labelsOf(astray))} of ${listed(astray.map(labelOf))}, so no order closes that shelter. Give it one area, as the zones spell it.`;
    findings.notice('shelter-area-unknown', message);
  }
}
