import { listed, people, whole } from '../../base/wording.js';
import type { Contraflow, FullClearance } from '../../model/plan/clearance.js';
import { distanceInWords } from './distance.js';

export function trafficInWords(throughTraffic = false): string {
  return throughTraffic ? "with the neighbours' traffic" : 'for the county alone';
}

export function everybodyInWords({ people: count, clearance, floorHours, cut, ...rest }: FullClearance): string[] {
  const hours = rest.hours ?? clearance.at(-1)?.hours;
  if (count === 0 || !hours) return [];
  const gain = Math.max(0, hours - (floorHours ?? 0)).toFixed(1);
  const { shadow = 0, throughTraffic } = rest;
  const others = shadow >= 0.5 ? ` It counts ${people(shadow)} outside the areas who leave with no order.` : '';
  return [
    `The clearance time is ${hours.toFixed(1)} h ${trafficInWords(throughTraffic)}, from the first departure to the last arrival, if everybody with a car leaves.${others}`,
    ...(floorHours ? [`Proven: no timing or routes take over ${gain} h off that, because of ${listed(cut, 4)}.`] : []),
  ];
}

/** A sentence to follow the advice, with its space, or nothing. */
export function wayInInWords({ keepsLaneIn, cutsOff }: Contraflow): string {
  if (!cutsOff) return keepsLaneIn ? ' It keeps one lane inward, for buses and responders.' : '';
  const riders =
    cutsOff.withoutCar >= 0.5 ? `, ${whole(cutsOff.withoutCar)} of them without a car. Get those out first` : '';
  return ` It closes the way in, so that buses or responders cannot reach ${people(cutsOff.people)}${riders}.`;
}

export function contraflowInWords(contraflow: Contraflow, timeZone: string): string {
  const { streets, meters, hoursSaved } = contraflow;
  return `Contraflow on ${listed(streets, 3)} (${distanceInWords(meters, timeZone)}) saves ${hoursSaved.toFixed(1)} h of that.${wayInInWords(contraflow)}`;
}

export function clearanceTestsInWords(everybody: FullClearance, timeZone: string): string[] {
  return [...everybodyInWords(everybody), ...everybody.contraflow.map((own) => contraflowInWords(own, timeZone))];
}
