// The rates and capacities of a period, worked out a second time from the contract's own words. This must not call
// the planner's version in updates/conditions.ts: a fault there would then pass its own check.

import { DateTime } from 'luxon';
import type { Network } from '../../model/network/network.js';
import type { Pacing } from '../../model/plan/observed.js';
import type { Plan } from '../../model/plan/plan.js';
import type { EvacueeType, Scenario, Zone } from '../../model/scenario/scenario.js';
import type { LinkChange, RateChange, Update } from '../../model/updates/update.js';

const letters = (name: string): string => name.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');

export class PeriodFacts {
  private readonly end: number;
  readonly seats: number;
  private readonly updates: Update[];
  private readonly rateChanges: RateChange[];
  private readonly linkChanges: LinkChange[];
  private readonly pacing?: Pacing;
  private readonly dailyShare: number = 0;

  constructor(
    private readonly scenario: Scenario,
    private readonly network: Network,
    plan: Plan,
    private readonly period: number,
  ) {
    const { start, timeZone, periodHours, periods, backgroundTraffic, policies } = scenario.settings;
    this.pacing = plan.observed?.pacing?.[period - 1];
    this.updates = plan.periods[period - 1].updates
      .map((at) => plan.updates[at])
      .filter(({ fromPeriod }) => fromPeriod <= period)
      .sort((a, b) => a.fromPeriod - b.fromPeriod);
    this.rateChanges = this.updates
      .flatMap(({ responseRates = [] }) => responseRates)
      .filter((change) => !change.period || change.period === period);

    const seats = this.updates.reduce(
      (last, update) => update.transitCapacity ?? last,
      scenario.transitCapacity[period - 1] ?? Infinity,
    );
    this.seats = seats * policies.capacityShare;

    const begins = DateTime.fromISO(start, { zone: timeZone }).plus({ hours: (period - 1) * periodHours });
    this.end = begins.plus({ hours: periodHours }).toMillis();
    // A time with an offset needs no zone, and is read many times faster without one.
    const millis = (time: string): number =>
      /(?:Z|[+-]\d\d:\d\d)$/.test(time) ? Date.parse(time) : DateTime.fromISO(time, { zone: timeZone }).toMillis();
    this.linkChanges = this.updates
      .flatMap(({ links = [] }) => links)
      .filter(
        ({ from, until }) => !(from && millis(from) >= this.end) && !(until && millis(until) <= begins.toMillis()),
      );
    for (let hours = 0; backgroundTraffic && hours < periodHours; hours++) {
      const decline = backgroundTraffic.decline === 'linear' && periods > 1 ? (periods - period) / (periods - 1) : 1;
      this.dailyShare +=
        decline * Math.min(1, periodHours - hours) * backgroundTraffic.hourlyShare[begins.plus({ hours }).hour];
    }
  }

  /** Until when people may set out in the period, if at all. Only a standing scenario uses a part of one. */
  lastDeparture(deadline: string | null): number | undefined {
    const { present, settings } = this.scenario;
    if (!deadline || Date.parse(deadline) >= this.end) return this.end;
    const minute = DateTime.fromISO(deadline).startOf('minute').toMillis();
    return present?.usesLastPeriod && minute > this.end - settings.periodHours * 3_600_000 ? minute : undefined;
  }

  /** Piece by piece, where the record, the time of planning or the last departure parts the period. */
  rate({ id, area }: Zone, type: EvacueeType, warning: number, last = this.end): number | null {
    const { present, settings } = this.scenario;
    const whole = this.wholeRate(id, type, warning);
    const entries = present?.record?.filter((entry) => entry.area === area && !entry.lapsed) ?? [];
    const length = settings.periodHours * 3_600_000;
    if (!present || whole === null) return whole;

    const isPlanned = warning > 0 && entries.every((entry) => entry.warning !== warning);
    const changes = [...entries, ...(isPlanned ? [{ kind: 'planned', effective: present.opensAt, warning }] : [])];
    let [time, told, staying] = [this.end - length, 0, 1];
    for (const change of [
      ...changes.sort((a, b) => a.effective - b.effective),
      { kind: 'end', effective: this.end, warning },
    ]) {
      const until = Math.min(last, Math.max(time, change.effective));
      staying *=
        (1 - (this.wholeRate(id, type, told) ?? this.wholeRate(id, type, 0) ?? 0)) ** ((until - time) / length);
      time = until;
      if (change.kind !== 'voluntary' || told === 0) told = change.warning;
    }
    return 1 - staying;
  }

  private wholeRate(zone: string, type: EvacueeType, warning: number): number | null {
    const rates = this.scenario.responseRates[type][this.period - 1];
    let rate = rates[warning] ?? null;
    if (this.pacing && type === 'car' && rate !== null) {
      const [staying, unwarned] = [rate, rates[0] ?? 0].map((own) => Math.max(1e-4, 1 - own));
      rate = 1 - (1 - this.pacing.unwarned) * Math.min(1, staying / unwarned) ** this.pacing.pace;
    }
    for (const change of this.rateChanges) {
      const applies =
        (change.type ?? type) === type &&
        (change.warning ?? (warning || -1)) === warning &&
        (change.zones?.includes(zone) ?? true);
      if (applies && rate !== null) rate = Math.min(1, change.rate ?? rate * (change.factor ?? 1));
    }
    return rate;
  }

  /** For the direction of a link that starts at a node. */
  room(link: number, fromNode: number): number {
    const { links, nodes } = this.network;
    const { periodHours, personsPerVehicle, policies } = this.scenario.settings;
    let lanes = links.lanes[link];
    let closed = false;
    for (const change of this.linkChanges) {
      const named =
        change.street === undefined
          ? change.id === links.id[link]
          : letters(change.street) === letters(links.name[link]);
      if (!named || (change.fromNode ?? nodes.id[fromNode]) !== nodes.id[fromNode]) continue;
      closed = change.closed ?? closed;
      lanes = change.lanes ?? (change.closed === false && lanes === 0 ? links.lanes[link] : lanes);
    }
    const vehicles = closed ? 0 : lanes * links.capacity[link] * periodHours - links.aadt[link] * this.dailyShare;
    return Math.max(0, vehicles) * personsPerVehicle * policies.capacityShare;
  }

  shelter(id: string): { closed: boolean; places: number } {
    const own = this.scenario.shelters.find((shelter) => shelter.id === id);
    let [places, riders, taken, closed] = [own?.carCapacity ?? Infinity, own?.transitCapacity ?? 0, 0, false];
    for (const change of this.updates.flatMap(({ shelters = [] }) => shelters)) {
      if (change.id !== id) continue;
      [closed, places] = [change.closed ?? closed, change.carCapacity ?? places];
      [riders, taken] = [change.transitCapacity ?? riders, change.taken ?? taken];
    }
    return { closed, places: taken ? Math.floor(places * Math.max(0, 1 - taken / (places + riders))) : places };
  }
}
