import { sumOf } from '../../base/arrays.js';
import { type Notice, noticeOf } from '../../base/notice.js';
import { whole } from '../../base/wording.js';
import { cutOffNotice } from '../../model/scenario/reach.js';
import { peopleOf, type ScenarioData } from '../../model/scenario/scenario.js';

/** The hard cases that show without planning. */
export function forewarnings({ scenario: { zones, shelters, settings }, network }: ScenarioData): Notice[] {
  const cutOff = cutOffNotice(network, zones, shelters);
  const notices = cutOff ? [cutOff] : [];
  const needed = settings.shelterShare * sumOf(zones, (zone) => peopleOf(zone, 'car'));
  const places = sumOf(shelters, ({ carCapacity }) => carCapacity ?? Infinity);
  if (needed > places + 0.5) {
    const message = `Those who drive need ${whole(needed)} shelter places, and there are ${whole(places)}. Add room, or an exit.`;
    notices.push(noticeOf('shelter-shortage', message));
  }
  return notices;
}
