// The last check before a plan is published. It reads the plan as an outsider would, and runs none of the solver's code.

import type { Network } from '../../model/network/network.js';
import type { Plan, RouteChange } from '../../model/plan/plan.js';
import { zonesToEvacuate } from '../../model/scenario/areas.js';
import type { EvacueeType, Scenario } from '../../model/scenario/scenario.js';
import { PeriodFacts } from './facts.js';
import { orderFaults } from './orders.js';
import { outcomeFaults } from './outcome.js';

const TOLERANCE = 1e-3;
const TYPES: readonly EvacueeType[] = ['car', 'transit'];

/** A shelter, and each step as 2 × link, plus 1 against the link's direction. */
type Way = { shelter: string; steps: number[] };

/** People on a road or on the buses, and how many of them would have left unwarned. */
type Use = { people: number; unwarned: number };

class Replay {
  readonly faults: string[] = [];
  private readonly links: Map<string, number>;
  private readonly zones: Map<string, number>;
  private readonly bannedTurns: Set<string>;
  private readonly ways = new Map<string, Way>();
  private readonly remaining: Record<EvacueeType, number>[];
  private readonly lastWarning: Record<EvacueeType, number>[];
  private readonly housed = new Map<string, number>();
  private evacuated = 0;

  constructor(
    private readonly scenario: Scenario,
    private readonly network: Network,
    private readonly plan: Plan,
  ) {
    this.links = new Map(network.links.id.map((id, link) => [id, link]));
    this.zones = new Map(scenario.zones.map(({ id }, zone) => [id, zone]));
    this.bannedTurns = new Set(network.bannedTurns?.map(String));
    this.remaining = scenario.zones.map(({ population, carlessShare }) => ({
      car: population * (1 - carlessShare),
      transit: population * carlessShare,
    }));
    this.lastWarning = scenario.zones.map(() => ({ car: 0, transit: 0 }));
  }

  check(holds: boolean, fault: string): void {
    if (!holds) this.faults.push(fault);
  }

  walk({ zone, shelter, links: ids, minutes: stated }: Omit<RouteChange, 'period'>): void {
    const { links } = this.network;
    this.ways.delete(zone);
    if (shelter === null) return;
    let node = this.scenario.zones[this.zones.get(zone) ?? -1]?.node;
    let minutes = 0;
    const steps = ids.map((id) => {
      const link = this.links.get(id) ?? -1;
      const forward = links.from[link] === node;
      this.check(
        link >= 0 && (forward || (links.to[link] === node && !links.directed[link])),
        `zone ${zone} cannot enter link ${id}`,
      );
      node = forward ? links.to[link] : links.from[link];
      minutes += links.minutes[link];
      return 2 * link + Number(!forward);
    });
    for (let at = 1; at < steps.length && this.bannedTurns.size > 0; at++)
      this.check(
        !this.bannedTurns.has(`${steps[at - 1]},${steps[at]}`),
        `zone ${zone} makes a banned turn into link ${ids[at]}`,
      );
    const arrives = node !== undefined && node === this.scenario.shelters.find(({ id }) => id === shelter)?.node;
    this.check(
      arrives && Math.abs(minutes - stated) < TOLERANCE,
      `zone ${zone} does not reach shelter ${shelter} in the stated time`,
    );
    this.ways.set(zone, { shelter, steps });
  }

  period(period: number, rows: Plan['warnings']): void {
    const { scenario, plan } = this;
    const facts = new PeriodFacts(scenario, this.network, plan, period);
    const { issued } = plan.periods[period - 1];
    const sent = new Map(rows.map((row) => [`${row.type} ${row.zone}`, row]));
    this.check(
      sent.size === rows.length && rows.every(({ zone }) => this.zones.has(zone)),
      `period ${period} has a repeated or an unknown row`,
    );
    const closed = new Set(scenario.shelters.map(({ id }) => id).filter((id) => facts.shelter(id).closed));
    const uses = new Map<number, Use>();

    for (const [zone, { id, population, carlessShare }] of scenario.zones.entries()) {
      const way = this.ways.get(id);
      const until = facts.lastDeparture(plan.zones[zone].deadline);
      const mayLeave = way !== undefined && !closed.has(way.shelter) && until !== undefined;
      for (const own of plan.zones[zone].adjustments)
        if (own.period === period) this.remaining[zone][own.type] += own.people;

      for (const type of TYPES) {
        const { warning = 0, evacuees = 0 } = sent.get(`${type} ${id}`) ?? {};
        const people = this.remaining[zone][type];
        const { mobilization, fatigue } = scenario.settings.response;
        const gone = Math.max(0, 1 - people / (population * (type === 'car' ? 1 - carlessShare : carlessShare))) || 0;
        const reaction = (this.lastWarning[zone][type] > 0 ? 1 + mobilization : 1) * (1 - fatigue * gone);
        const leavingAt = (own: number): number =>
          mayLeave
            ? people * Math.min(1, (facts.rate(scenario.zones[zone], type, own, until) ?? Number.NaN) * reaction)
            : 0;
        // A period that is kept from another plan is history: the forecast and the rates may have changed since.
        const agrees =
          issued && !scenario.present
            ? evacuees <= people + TOLERANCE
            : Math.abs(leavingAt(warning) - evacuees) < TOLERANCE && (mayLeave || warning === 0);
        if (!agrees)
          this.faults.push(`${type} in zone ${id}, period ${period}: ${evacuees} cannot leave on warning ${warning}`);

        const unwarned = leavingAt(0);
        for (const step of evacuees === 0 && unwarned === 0 ? [] : type === 'car' ? (way?.steps ?? []) : [-1]) {
          const use = uses.get(step) ?? { people: 0, unwarned: 0 };
          uses.set(step, use);
          use.people += evacuees;
          use.unwarned += unwarned;
        }
        if (type === 'car' && way) this.house(way.shelter, evacuees);
        this.remaining[zone][type] -= evacuees;
        this.lastWarning[zone][type] = warning;
        this.evacuated += evacuees;
      }
    }
    if (!issued && plan.method !== 'orders') this.checkCapacity(period, facts, uses);
  }

  totals(): void {
    const { scenario, plan } = this;
    const facts = new PeriodFacts(scenario, this.network, plan, scenario.settings.periods);
    const isToLeave = zonesToEvacuate(scenario);
    let [population, left] = [0, 0];
    for (const [zone, { id, population: own }] of scenario.zones.entries()) {
      const way = this.ways.get(id);
      const remaining = this.remaining[zone];
      // Under orders, those who stay are kept no place.
      if (way) this.house(way.shelter, plan.method === 'orders' ? 0 : remaining.car);
      else if (remaining.car + remaining.transit !== 0 && isToLeave[zone]) {
        const isNamed = plan.notices.some(({ zones }) => zones?.includes(id));
        this.check(isNamed, `zone ${id} has no route and no notice`);
      }
      this.check(
        TYPES.every((type) => Math.abs(remaining[type] - plan.zones[zone].left[type]) < TOLERANCE),
        `the people left in zone ${id} are misstated`,
      );
      population += own;
      left += remaining.car + remaining.transit;
    }
    for (const [id, people] of this.housed) {
      const shortage = plan.shelters.find(({ shelter }) => shelter === id)?.shortage ?? 0;
      this.check(
        people <= facts.shelter(id).places + shortage + TOLERANCE,
        `shelter ${id} is over capacity, and the plan does not say so`,
      );
    }
    const differences = [
      population - plan.population,
      this.evacuated - plan.evacuated,
      left - plan.left,
      population + plan.adjustment - this.evacuated - left,
    ];
    this.check(
      differences.every((difference) => Math.abs(difference) < 0.1),
      'the totals differ from the replay',
    );
    this.check(
      plan.method === 'all-warnings' || plan.upperBound > plan.evacuated - 0.1,
      'the upper bound is below the plan',
    );
  }

  private house(shelter: string, drivers: number): void {
    this.housed.set(shelter, (this.housed.get(shelter) ?? 0) + drivers * this.scenario.settings.shelterShare);
  }

  /** An overload passes only if the plan reports it and, all-warnings aside, no warning adds to it. */
  private checkCapacity(period: number, facts: PeriodFacts, uses: Map<number, Use>): void {
    const { links } = this.network;
    const reported = new Set(
      this.plan.overloads.filter((overload) => overload.period === period).map(({ link }) => link),
    );
    for (const [step, { people, unwarned }] of uses) {
      const link = step >> 1;
      const room = step < 0 ? facts.seats : facts.room(link, step % 2 ? links.to[link] : links.from[link]);
      if (people <= room + TOLERANCE) continue;
      const excused =
        reported.has(links.id[link] ?? null) && (this.plan.method === 'all-warnings' || people <= unwarned + TOLERANCE);
      this.check(excused, `${step < 0 ? 'transit' : `link ${links.id[link]}`} is over capacity in period ${period}`);
    }
  }
}

/** Every way in which a plan breaks the model. */
export function findFaults(scenario: Scenario, network: Network, plan: Plan): string[] {
  const { periods } = scenario.settings;
  const whole =
    plan.periods.length === periods &&
    plan.zones.length === scenario.zones.length &&
    plan.warnings.every(({ period }) => plan.periods[period - 1]);
  if (!whole) return ["its periods or zones are not the scenario's"];

  const replay = new Replay(scenario, network, plan);
  replay.check(
    new Set(plan.assignments.map(({ zone }) => zone)).size === plan.assignments.length,
    'a zone is assigned twice',
  );
  for (const assignment of plan.assignments) replay.walk(assignment);
  for (let period = 1; period <= periods; period++) {
    for (const change of plan.routeChanges) if (change.period === period) replay.walk(change);
    const rows = plan.warnings.filter((row) => row.period === period);
    replay.period(period, rows);
  }
  replay.totals();
  return [...replay.faults, ...orderFaults(scenario, plan), ...outcomeFaults(plan)];
}
