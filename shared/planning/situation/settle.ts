import { InputError } from '../../base/errors.js';
import { type Notice, type NoticeCode, noticeOf } from '../../base/notice.js';
import { areasInWords } from '../../base/wording.js';
import { quoted } from '../../formats/findings.js';
import { announcementsOf, type Plan } from '../../model/plan/plan.js';
import type { Scenario } from '../../model/scenario/scenario.js';
import type { Settings } from '../../model/settings/manifest.js';

/** The areas that the last plan made an announcement to in the `issued` periods that are kept. */
export function areasTold(previous: Plan | undefined, issued: number): string[] {
  const made = previous ? announcementsOf(previous).filter(({ period }) => period <= issued) : [];
  return [...new Set(made.map(({ area }) => area))];
}

/** Keeps the method, routing and areas of what the public has already been told. */
function keepingIssued(asked: Settings, { zones }: Scenario, previous: Plan, issued: number): Settings {
  const kept = { ...asked, routing: previous.routing };
  if (previous.method !== 'orders') return kept;
  const moved = zones.find(({ area, cohort }, zone) => !cohort && area !== previous.zones[zone].area);
  if (moved) {
    const message = `Zone ${quoted(moved.id)} is not in the area that it had in the last plan, whose announcements stand. Put it back, or start afresh with stormcall plan.`;
    throw new InputError({ file: asked.zones, place: 'area', message });
  }
  const areas = asked.orders.areas && [...new Set([...asked.orders.areas, ...areasTold(previous, issued)])];
  return { ...kept, method: 'orders', orders: { ...asked.orders, areas } };
}

function settingNotices(
  { method, routing, policies, orders, periods }: Settings,
  asked: Settings,
  issued: number,
): Notice[] {
  const hasPolicies = policies.neverStepDown || policies.sameWarning || policies.minimumShare > 0;
  const hasOthers = policies.capacityShare < 1 || policies.priorities.some(({ weight }) => weight);
  const warnings: [boolean, NoticeCode, string][] = [
    [
      routing !== asked.routing && issued > 0,
      'routing-kept',
      `Drivers have been told their routes, so the routing stays ${routing}.`,
    ],
    [
      routing !== asked.routing && issued === 0,
      'routing-ignored',
      'Under the method orders drivers find their own way, so the routes are not balanced.',
    ],
    [method !== asked.method, 'method-kept', 'Announcements cannot be taken back, so the method stays orders.'],
    [
      orders.areas?.length !== asked.orders.areas?.length,
      'areas-kept',
      'An area that has had an announcement is still evacuated, though orders.areas no longer lists it.',
    ],
    [
      method === 'all-warnings' && hasPolicies,
      'policies-ignored',
      'The all-warnings method makes no choices, so of the policies only deadlines apply.',
    ],
    [
      method === 'orders' && (hasPolicies || hasOthers),
      'policies-ignored',
      'The method orders has rules of its own, so of the policies only deadlines apply.',
    ],
  ];
  const notices = warnings.flatMap(([applies, code, message]): Notice[] => (applies ? [noticeOf(code, message)] : []));
  if (issued >= periods) {
    const message =
      "Every period has begun, so nothing could be planned again. Check the time against the scenario's start.";
    notices.push(noticeOf('all-issued', message));
  }
  return notices;
}

function assumedNotices(previous: Plan | undefined, issued: number): Notice[] {
  const told = areasTold(previous, issued);
  const message = `No record is kept, so the last plan's announcements to ${areasInWords(told)} are taken as made on time. Enter what was really announced with stormcall record: only that will count.`;
  return told.length > 0 ? [noticeOf('orders-assumed', message)] : [];
}

/** A run's settings, with notices where they differ from those asked for. `issued` counts the periods kept from `previous`. */
export function settle(
  scenario: Scenario,
  asked: Settings,
  { issued, byRecord, previous }: { issued: number; byRecord: boolean; previous?: Plan },
): { settings: Settings; notices: Notice[] } {
  const fresh: Settings =
    asked.method === 'orders' || byRecord ? { ...asked, method: 'orders', routing: 'shortest' } : asked;
  const settings = previous && issued > 0 ? keepingIssued(asked, scenario, previous, issued) : fresh;
  return { settings, notices: [...settingNotices(settings, asked, issued), ...assumedNotices(previous, issued)] };
}
