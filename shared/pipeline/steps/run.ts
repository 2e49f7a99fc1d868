import { refuse } from '../../base/errors.js';
import type { Notice } from '../../base/notice.js';
import type { Network } from '../../model/network/network.js';
import type { BusPlan } from '../../model/plan/bus-plan.js';
import type { Observed } from '../../model/plan/observed.js';
import type { Plan, Traffic } from '../../model/plan/plan.js';
import type { Tried } from '../../model/plan/verdict.js';
import type { Scenario, Shapes } from '../../model/scenario/scenario.js';
import { orderSettings } from '../../model/settings/orders.js';
import { trafficSettings } from '../../model/settings/traffic.js';
import type { Gathered } from '../../model/updates/gather.js';
import type { Counted } from '../../planning/counts/observe.js';
import type { Allocated } from '../../planning/periods/first-routes.js';
import type { Tested } from '../../planning/plan/test-plan.js';
import type { PeriodRecord } from '../../planning/progress/progress.js';
import { Solver } from '../../planning/solver/solver.js';
import type { Forecast } from '../../planning/storm/forecast.js';
import type { Helper } from '../../planning/traffic/drive.js';
import type { PutCondition, Store } from '../store/store.js';
import type { Origin } from './origin.js';

const FORMAT = 1;
export const EXPIRED = "This part of the run's state is missing, and may have expired. Start a new run.";

/** What ingest settles for the whole run. */
export interface Start {
  /** The scenario file's name. Absent in a run that release 1 began. */
  manifest?: string;
  forecast: Forecast | null;
  basis: Plan['basis'];
  /** Periods before this one are kept from the plan that is being replaced. */
  firstPeriod: number;
  /** Null unless this is a re-plan. */
  replannedAt: number | null;
  notices: Notice[];
  /** Where there are traffic counts from before the time of planning. */
  counted?: Counted;
}

/** A run's objects. Each step writes only under its own first segment, which is what its permissions rest on. */
interface Objects {
  'ingest/scenario': Scenario;
  'ingest/network': Network;
  'ingest/shapes': Shapes;
  'ingest/previous': Plan;
  'ingest/issued': PeriodRecord[];
  'ingest/start': Start;
  /** In a bucket only. */
  'ingest/origin': Origin;
  /** Minutes by shelter of the batch, then by zone; null where there is no way. */
  [batch: `route/${number}`]: (number | null)[][];
  /** `kept`: the issued periods, as counts have revised them. */
  'allocate/routes': Allocated & { observed?: Observed; kept?: PeriodRecord[] };
  [period: `periods/${number}`]: PeriodRecord;
  [period: `periods/updates-${number}`]: Gathered;
  'assess/plan': { plan: Plan; traffic: Traffic; tried?: Tried };
  'buses/plan': BusPlan;
  'road-test/result': Tested;
}

/** A run that an earlier release began lacks the settings that came after it, and ends under that release's rule. */
function withNewSettings(scenario: Scenario): Scenario {
  const { settings } = scenario;
  const traffic = { ...trafficSettings.parse({}), ...settings.traffic };
  const orders = { ...orderSettings.parse({ livesFirst: false }), ...settings.orders };
  return { ...scenario, settings: { ...settings, traffic, orders } };
}

export interface RunPrefixes {
  /** State between steps. */
  work: string;
  /** The scenario's files as they were read. */
  inputs: string;
  results: string;
}

/** One run's versioned objects in a store. They never change once the run goes on, so each is parsed once. */
export class Run {
  /** For the road tests of the steps from now on. */
  helper?: Helper;
  private readonly cache = new Map<string, unknown>();

  constructor(
    readonly store: Store,
    readonly prefixes: RunPrefixes,
    readonly secondsLeft: () => number = () => Infinity,
  ) {}

  async find<Name extends keyof Objects>(name: Name): Promise<Objects[Name] | undefined> {
    if (!this.cache.has(name)) {
      const stored = await this.store.get(this.keyOf(name));
      if (!stored) return undefined;
      const { version, data }: { version: number; data: unknown } = JSON.parse(new TextDecoder().decode(stored.bytes));
      if (version !== FORMAT)
        refuse(this.keyOf(name), 'A later release wrote this. Upgrade Stormcall, or start a new run.');
      this.cache.set(name, name === 'ingest/scenario' ? withNewSettings(data as Scenario) : data);
    }
    return this.cache.get(name) as Objects[Name];
  }

  async read<Name extends keyof Objects>(name: Name): Promise<Objects[Name]> {
    const value = await this.find(name);
    if (value === undefined) refuse(this.keyOf(name), EXPIRED);
    return value;
  }

  readAll<const Names extends (keyof Objects)[]>(...names: Names) {
    return Promise.all(names.map((name) => this.read(name))) as Promise<{ [At in keyof Names]: Objects[Names[At]] }>;
  }

  /** For what a step writes before its last object. A retry may overwrite it, since nothing has read it yet. */
  async draft<Name extends keyof Objects>(name: Name, data: Objects[Name]): Promise<void> {
    await this.write(name, data);
    this.cache.set(name, data);
  }

  /** Makes an object unless it exists. The first writer wins, which is what makes every step safe to repeat. */
  async once<Name extends keyof Objects>(name: Name, make: () => Promise<Objects[Name]>): Promise<Objects[Name]> {
    const existing = await this.find(name);
    if (existing !== undefined) return existing;
    const data = await make();
    if (await this.write(name, data, { ifAbsent: true })) this.cache.set(name, data);
    return this.read(name);
  }

  solver({ settings }: Scenario): Promise<Solver> {
    return Solver.load(settings.seed, this.secondsLeft);
  }

  protected write(name: string, data: unknown, condition?: PutCondition): Promise<boolean> {
    return this.store.put(this.keyOf(name), JSON.stringify({ version: FORMAT, data }), condition);
  }

  private keyOf(name: string): string {
    return `${this.prefixes.work}${name}.json`;
  }
}

/** A run whose objects are only held in memory. */
export class UnstoredRun extends Run {
  constructor() {
    super(
      { get: async () => undefined, put: async () => true, list: async () => [] },
      { work: '', inputs: '', results: '' },
    );
  }

  protected override async write(): Promise<boolean> {
    return true;
  }
}
