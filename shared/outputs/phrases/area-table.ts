import { sumOf } from '../../base/arrays.js';
import { localLabel } from '../../base/clock.js';
import { capitalized, counted, whole } from '../../base/wording.js';
import type { Plan } from '../../model/plan/plan.js';
import { STATUS_IN_WORDS } from '../../model/scenario/present.js';
import { chanceInWords } from './storm.js';

const [NONE, DELAYS_SHOWN] = ['-', 3];

/** Every area, the most exposed first, under a header. */
export function areaTable({ answers, decision, zones, timeZone }: Plan): string[][] {
  const when = (time: string): string => localLabel(time, timeZone).replace(/ \d+ \w+/, '');
  const rows = (decision ?? answers?.areas ?? []).map(({ area }) => {
    const call = decision?.find((own) => own.area === area);
    const answer = answers?.areas.find((own) => own.area === area);
    const latest = answer ? answer.latestOrder : call?.decideBy;
    const noTime = answer || call?.status === 'watch' ? 'None in time' : NONE;
    const chance = call?.surgeChance ?? null;
    const residents = sumOf(zones, (own) => (own.area === area ? own.population.car + own.population.transit : 0));
    const delays = answer?.delays.slice(0, DELAYS_SHOWN) ?? [];
    return [
      area,
      capitalized(STATUS_IN_WORDS[call?.status ?? 'indicated']),
      call?.triggerFeet ? `${call.triggerFeet} ft` : NONE,
      chance === null ? NONE : chance === 1 ? 'Reached' : chanceInWords(chance),
      answer ? when(answer.order) : NONE,
      latest ? when(latest) : call?.latest ? `Passed ${when(call.latest.at)}` : noTime,
      delays.map(({ at, people }) => `${whole(Math.max(0, people))} by ${when(at)}`).join(', ') || NONE,
      whole(residents),
    ];
  });
  return [
    [
      'Area',
      'Status',
      'Trigger',
      'Chance of it, by Stormcall',
      'Order',
      'Latest order',
      'Lost if it alone waits',
      'People',
    ],
    ...rows,
  ];
}

export function facilityTable({ facilities = [], timeZone }: Plan): string[][] {
  return [
    ['Name', 'Kind', 'Area', 'Empty by', 'Beds'],
    ...facilities.map(({ name, kind, area, deadline, beds }) => [
      name,
      capitalized(kind),
      area,
      localLabel(deadline, timeZone),
      beds === null ? NONE : whole(beds),
    ]),
  ];
}

export function facilitiesInWords({ facilities = [], timeZone }: Plan): string[] {
  if (facilities.length === 0) return [];
  const count = counted(facilities.length, 'hospital or nursing home', 'hospitals or nursing homes');
  return [
    `${count} must move too, the first by ${localLabel(facilities[0].deadline, timeZone)}. This plan does not move patients.`,
  ];
}
