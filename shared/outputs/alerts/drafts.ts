import { groupBy, indexById } from '../../base/arrays.js';
import { localLabel } from '../../base/clock.js';
import type { Notice } from '../../base/notice.js';
import { writeCsv } from '../../formats/write-csv.js';
import type { AlertFields, AlertMessage } from '../../model/plan/alert-order.js';
import { marksOf } from '../../model/plan/alerts-sent.js';
import type { PickupRow } from '../../model/plan/bus-plan.js';
import type { Plan } from '../../model/plan/plan.js';
import { isCohort } from '../../model/scenario/areas.js';
import type { ScenarioData } from '../../model/scenario/scenario.js';
import { BLOCKED_CHANNELS } from '../../model/settings/alerts.js';
import { AreaDrafter } from './areas.js';
import { capXml, type Draft } from './cap.js';
import { directionsIn } from './directions.js';
import { listMessages } from './messages.js';
import { alertNotices } from './notices.js';
import { textsOf } from './texts.js';

export interface Alerts {
  fields: AlertFields;
  /** By period from 0. */
  draftCounts: number[];
  files: [string, string][];
  notices: Notice[];
}

/** By identifier. */
export function draftFileNames(messages: readonly AlertMessage[]): Map<string, string> {
  const padded = (value: number, digits: number): string => String(value).padStart(digits, '0');
  return new Map(
    [...groupBy(messages, ({ period }) => period)].flatMap(([period, alike]) =>
      alike.map(({ identifier }, at) => [identifier, `alerts/period-${padded(period, 2)}-${padded(at + 1, 3)}.xml`]),
    ),
  );
}

/** A CAP draft for each release time and area, and a list of them. `previous` is the plan that this one replaces. */
export function draftAlerts(
  { scenario, shapes }: ScenarioData,
  plan: Plan,
  pickups: readonly PickupRow[],
  previous?: Plan,
): Alerts {
  const { zones, settings, geographic } = scenario;
  const { timeZone } = settings;
  // The settings of a run that release 1 began have no blockChannels.
  const alerts = { ...settings.alerts, blockChannels: settings.alerts.blockChannels ?? BLOCKED_CHANNELS };
  const zoneAt = indexById(zones);
  const indexesOf = (ids: readonly string[]): number[] => ids.map((id) => zoneAt.get(id) as number);
  const drafter = new AreaDrafter(zones, geographic ? shapes.zones : []);
  const split = (ids: readonly string[]): string[][] =>
    drafter
      .areasOf(indexesOf(ids))
      .map((area) => area.zones.map((zone) => zones[zone]))
      .map((own) => own.sort((a, b) => b.population - a.population).map(({ id }) => id));

  const dropped = new Set([...marksOf(plan.updates)].flatMap(([id, mark]) => (mark === 'dropped' ? id : [])));
  const drafting = { plan, sender: alerts.sender ?? 'sender-not-set', split, dropped, ...directionsIn(plan, pickups) };
  const listing = listMessages(drafting, scenario, previous);
  const { messages, orders, publicTimes } = listing;
  const byIdentifier = new Map(messages.map((message) => [message.identifier, message]));
  const drafts = messages.map((message): Draft => {
    const own = indexesOf(message.zones);
    return {
      message,
      references: message.references.flatMap((identifier) => byIdentifier.get(identifier) ?? []),
      area: isCohort(message.area ?? '') ? drafter.countyWide(own, alerts.sameCodes.length > 0) : drafter.areaOf(own),
      texts: textsOf(message, plan, alerts),
    };
  });

  const names = draftFileNames(messages);
  const fileOf = (identifier: string): string => names.get(identifier) as string;
  const list = writeCsv([
    ['file', 'release', 'expires', 'audience', 'text', 'zones', 'type', 'amends', 'kept_from'],
    ...drafts.map(({ message, area, texts }) => [
      fileOf(message.identifier),
      localLabel(message.sent, timeZone),
      localLabel(message.expires, timeZone),
      message.audience,
      texts[0].short ?? '',
      area.zones.map((zone) => zones[zone].id).join('; '),
      message.type,
      message.references.map(fileOf).join('; '),
      alerts.blockChannels.join('; '),
    ]),
  ]);
  return {
    fields: { ...(orders ? { orders } : { publicTimes }), alerts: messages },
    draftCounts: plan.periods.map((row) => messages.filter(({ period }) => period === row.period).length),
    files: [
      ...drafts.map((own): [string, string] => [fileOf(own.message.identifier), capXml(own, alerts, plan.exercise)]),
      ['alerts.csv', list],
    ],
    notices: alertNotices(scenario, drafts, listing),
  };
}
