// Which of a basin's storms are worth a run. The tick judges that from a few points, so a far storm starts no execution.

import type { Point } from '../../base/geometry/plane.js';
import type { Scenario } from '../../model/scenario/scenario.js';
import type { StormSettings } from '../../model/settings/storm.js';
import { parseAdvisory } from '../../model/storm/advisory.js';
import { parsePublicAdvisories } from '../../model/storm/public-advisory.js';
import { surgeFor } from '../../model/storm/surge.js';
import { thinned } from '../../planning/storm/exposure.js';
import { riskOf } from '../../planning/storm/risk.js';
import type { Held } from './feed.js';

/** The lookout has only some of the zones, so a run is started well short of the scenario's own threshold. */
const MARGIN = 0.5;

/** What a standing scenario's pointer holds of its county. */
export interface Lookout extends Pick<StormSettings, 'errors' | 'chanceThreshold' | 'surge'> {
  points: Point[];
}

export function lookoutOf({ settings, zones, geographic }: Scenario): Lookout | undefined {
  if (!settings.standing || !geographic) return undefined;
  const { errors, chanceThreshold, surge } = settings.storm;
  return { points: thinned(zones.map(({ point }) => point)), errors, chanceThreshold, surge };
}

export function mayThreaten({ kind, text }: Held, { points, errors, chanceThreshold, surge }: Lookout): boolean {
  if (kind === 'public') {
    const { range, unplacedFeet } = surgeFor(parsePublicAdvisories('the feed', text)[0], points, surge);
    return range !== null || unplacedFeet !== null;
  }
  const zones = points.map((point) => ({ point }));
  const { chance } = riskOf(parseAdvisory('the feed', text), errors, zones, Array(zones.length).fill(null)).region;
  return chance > 0 && chance >= MARGIN * chanceThreshold;
}
