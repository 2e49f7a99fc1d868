import { DAY_MS, HOUR_MS, localLabel } from '../../base/clock.js';
import { markup } from '../../base/markup.js';
import { madeAt } from '../../model/plan/actions.js';
import { marksOf } from '../../model/plan/alerts-sent.js';
import type { Plan } from '../../model/plan/plan.js';
import { readScenario } from '../../model/scenario/read-scenario.js';
import type { ScenarioData } from '../../model/scenario/scenario.js';
import { nextSteps } from '../../outputs/desk/buttons.js';
import { logTable, updatesInForce } from '../../outputs/desk/log.js';
import { deskPage, draftCard, fileLinks } from '../../outputs/desk/page.js';
import { publicCard, waitingDrafts, waitingLine } from '../../outputs/desk/public.js';
import { roadsFor } from '../../outputs/desk/roads.js';
import type { DeskReply, DeskRoads, DeskState } from '../../outputs/desk/state.js';
import { agendaOf } from '../../outputs/phrases/agenda.js';
import { firstScreen } from '../../outputs/report/sections/first-screen.js';
import { act, presentAt, readLog } from './actions.js';
import type { InForce, Look, Station } from './station.js';

/** A forecast comes every six hours. One that is over a week old is history, and no later one is awaited. */
const OVERDUE_MS = { least: 6.75 * HOUR_MS, most: 7 * DAY_MS };

function lacksAdvisory({ storm, exercise }: Plan): boolean {
  const age = storm?.nextAdvisory && !exercise ? Date.now() - Date.parse(storm.issued) : 0;
  return age > OVERDUE_MS.least && age < OVERDUE_MS.most;
}

function freshnessOf(look: Look): Pick<DeskState, 'freshness' | 'reason'> {
  const { inForce, isBehind, isStopped, runningSince, failure, outage } = look;
  const stale = (reason: string): ReturnType<typeof freshnessOf> => ({ freshness: 'stale', reason });
  const lacking = inForce ? 'The plan below lacks the latest news.' : 'There is no plan yet.';
  if (isStopped) return stale('The scenario was stopped, and no news is read. Submit it again.');
  if (outage) return stale(outage);
  if (failure) return stale(`${lacking} The last run failed: ${failure}`);
  if (isBehind && runningSince) return { freshness: 'planning', reason: lacking };
  if (isBehind) return stale(`${lacking} No run is known to have taken it up yet.`);
  if (inForce && !look.isOnLookout && lacksAdvisory(inForce.plan))
    return stale('A newer advisory should be out by now. Add it.');
  return { freshness: 'current', reason: '' };
}

function factsOf({ run, plan, ...made }: InForce): Partial<DeskState> {
  const next = plan.storm?.nextAdvisory;
  const due = agendaOf(plan).find(({ state, kind }) => state === 'planned' && (kind === 'order' || kind === 'advice'));
  return {
    run,
    madeAt: made.madeAt,
    isExercise: plan.exercise === true,
    nextAdvisory: next ? { at: Date.parse(next), label: localLabel(next, plan.timeZone) } : undefined,
    due: due && { kind: due.kind === 'order' ? 'mandatory' : 'voluntary', areas: due.areas },
  };
}

/** It keeps nothing of its own but caches, so nothing is lost with it. */
export class Desk {
  private lastAction: Promise<unknown> = Promise.resolve();
  private cached?: { state: Promise<DeskState>; until: number };

  private constructor(
    private readonly station: Station,
    private county: { tag: string; data: ScenarioData },
    readonly isReadOnly: boolean,
  ) {}

  /** A scenario that cannot be read is refused here. */
  static async open(station: Station, isReadOnly = false): Promise<Desk> {
    const { home, countyTag } = await station.look();
    return new Desk(station, { tag: countyTag, data: await readScenario(home.source) }, isReadOnly);
  }

  page(): string {
    return deskPage(this.county.data.scenario, this.station.place, this.isReadOnly);
  }

  state(): Promise<DeskState> {
    if (this.cached && Date.now() < this.cached.until) return this.cached.state;
    const cached = { state: this.freshState(), until: Infinity };
    this.cached = cached;
    return cached.state.finally(() => {
      cached.until = Date.now() + this.station.restMs;
    });
  }

  async roads(): Promise<DeskRoads> {
    const look = await this.station.look();
    const county = await this.countyOf(look);
    return roadsFor(county, (await presentAt(county, look.home)).conditions);
  }

  /** Only what the plan in force lists, so no name can lead anywhere else. */
  async result(file: string): Promise<Uint8Array | undefined> {
    const { inForce } = await this.station.look();
    return inForce?.files.includes(file) ? inForce.read(file) : undefined;
  }

  /** One at a time, so that each is checked against those before it. */
  act(body: string): Promise<DeskReply> {
    const done = this.lastAction
      .then(async () => {
        const look = await this.station.look();
        return act(await this.countyOf(look), look.home, body);
      })
      .finally(() => {
        this.cached = undefined;
      });
    this.lastAction = done.catch(() => undefined);
    return done;
  }

  private async countyOf({ home, countyTag }: Look): Promise<ScenarioData> {
    if (countyTag !== this.county.tag) this.county = { tag: countyTag, data: await readScenario(home.source) };
    return this.county.data;
  }

  private async freshState(): Promise<DeskState> {
    const look = await this.station.look();
    const { home, inForce, runningSince } = look;
    // A county file that has become unreadable fails the run, which says why. The log must not go with it.
    const county = await this.countyOf(look).catch(() => this.county.data);
    const [{ settings }, plan, log] = [county.scenario, inForce?.plan, await readLog(county, home)];
    // A draft falls due by the clock on the wall, and need not wait for the next plan. Nor need a mark.
    const now = Math.max(plan ? Date.parse(madeAt(plan)) : 0, plan?.exercise ? 0 : Date.now());
    const marks = marksOf(updatesInForce(log));
    const waiting = plan ? waitingDrafts(plan, marks, now) : [];
    return {
      isExercise: false,
      ...(inForce && factsOf(inForce)),
      ...freshnessOf(look),
      runningSince,
      parts: {
        'first-screen': markup`${plan?.fates && firstScreen(plan, undefined, nextSteps(plan))}`.text,
        warnings: markup`${look.warnings?.map((warning) => markup`<p>${warning}</p>`)}`.text,
        drafts: markup`${waitingLine(waiting)}${(await home.drafts?.list())?.map(draftCard)}`.text,
        public: markup`${plan && publicCard(plan, settings.alerts, waiting, now)}`.text,
        log: logTable(log, settings.timeZone).text,
        files: fileLinks(inForce?.files ?? []).text,
      },
    };
  }
}
