import { instantOf, periodAt } from '../../base/clock.js';
import { refuse } from '../../base/errors.js';
import { checkSize, LIMITS } from '../../base/limits.js';
import { listed } from '../../base/wording.js';
import { Findings, quoted } from '../../formats/findings.js';
import { isRecord, parseJson, validate } from '../../formats/json.js';
import type { NamedFile } from '../../formats/named-file.js';
import { readText } from '../../formats/text.js';
import type { Network } from '../network/network.js';
import { findArea, orderableAreas } from '../scenario/areas.js';
import { readRateRows } from '../scenario/read-rates.js';
import { EVACUEE_TYPES, type Scenario } from '../scenario/scenario.js';
import { type ScenarioSource, scenarioStem } from '../scenario/source.js';
import type { Settings } from '../settings/manifest.js';
import { findArcs } from './find-arcs.js';
import { type RateChange, type Update, updateSchema } from './update.js';

async function readRateFile(
  source: ScenarioSource,
  update: string,
  name: string,
  findings: Findings,
): Promise<RateChange[]> {
  const bytes = await source.read(name);
  const missing = `The file ${quoted(name)} is missing. Put it beside the update, before the update itself.`;
  if (!bytes) refuse(update, missing, 'responseRates');
  checkSize(name, bytes.length, LIMITS.updateBytes);
  const rows = await readRateRows({ name, bytes }, findings);
  return rows.map(({ zone, place, ...change }) => ({ ...change, ...(zone && { zones: [zone] }) }));
}

type Report = (place: string, message: string) => unknown;

/** Everything that an update names must exist, or a closure would be passed over in silence. */
function checkAgainst(update: Update, scenario: Scenario, network: Network, problem: Report): void {
  const { settings } = scenario;
  const zones = new Set(scenario.zones.map(({ id }) => id));
  const checkZone = (place: string, id: string): void => {
    if (!zones.has(id)) problem(place, `${quoted(id)} is not a zone in ${settings.zones}. Correct the id.`);
  };

  if (update.fromPeriod > settings.periods && !settings.standing)
    problem('fromPeriod', `It starts after period ${settings.periods}, the scenario's last. Correct its start.`);
  for (const [at, { type, warning, period, rate, factor, zones: ids = [] }] of (update.responseRates ?? []).entries()) {
    const place = `responseRates[${at}]`;
    for (const id of ids) checkZone(place, id);
    if ((rate === undefined) === (factor === undefined)) problem(place, 'Give either a rate or a factor.');
    if (period !== undefined && settings.standing)
      problem(place, "A standing scenario's periods move with the storm. Leave the period out, and give from.");
    else if (period !== undefined && period > settings.periods)
      problem(place, `The scenario has no period ${period}. Correct it.`);
    const types = type ? [type] : EVACUEE_TYPES;
    if (warning !== undefined && types.every((own) => scenario.responseRates[own][0][warning] === null)) {
      const message = `Warning ${warning} has no rates in ${settings.responseRates}. An update can only change a warning that the scenario has.`;
      problem(place, message);
    }
  }
  for (const [at, change] of (update.links ?? []).entries()) {
    const place = `links[${at}]`;
    const { id, street, fromNode, closed, lanes, from, until } = change;
    if ((id === undefined) === (street === undefined)) problem(place, 'Give either an id or a street.');
    else if (fromNode !== undefined && id === undefined)
      problem(place, 'fromNode picks one direction of one link. Give the id of that link.');
    else if (findArcs(network, change).length === 0) {
      const what =
        id === undefined
          ? `street ${quoted(street)}`
          : `link ${quoted(id)}${fromNode === undefined ? '' : ` that leaves node ${quoted(fromNode)}`}`;
      problem(place, `There is no ${what} in ${settings.network.links}. Spell it as that file does.`);
    }
    if (closed === undefined && lanes === undefined) problem(place, 'It changes nothing. Give closed or lanes.');
    if (from && until && instantOf(until, settings.timeZone) <= instantOf(from, settings.timeZone))
      problem(place, 'It ends before it starts. Correct from or until.');
  }
  for (const [at, { id, ...change }] of (update.shelters ?? []).entries()) {
    if (!scenario.shelters.some((shelter) => shelter.id === id))
      problem(`shelters[${at}]`, `${quoted(id)} is not a shelter in ${settings.shelters}. Correct the id.`);
    if (Object.keys(change).length === 0) problem(`shelters[${at}]`, 'It changes nothing. Give closed or a capacity.');
  }
  for (const [at, { zone }] of (update.remaining ?? []).entries()) checkZone(`remaining[${at}]`, zone);
}

/** Areas are spelt as the scenario spells them. */
function checkAreas(update: Update, { zones, settings }: Scenario, problem: Report): void {
  const known = orderableAreas(zones);
  const spelt = (place: string, name: string): string => {
    const area = findArea(known, name);
    if (area === undefined)
      problem(place, `${quoted(name)} is not an area. Choose from ${listed(known, 12) || 'none'}.`);
    return area ?? name;
  };
  for (const [at, entry] of (update.issued ?? []).entries()) {
    entry.area = spelt(`issued[${at}]`, entry.area);
    if (entry.kind === 'lifted' && entry.effective)
      problem(`issued[${at}]`, 'A lifting counts from its own time. Give that as at, and leave effective out.');
    if (instantOf(entry.effective ?? entry.at, settings.timeZone) < instantOf(entry.at, settings.timeZone))
      problem(`issued[${at}]`, 'It takes effect before it was announced. Correct one of the times.');
  }
  for (const [at, entry] of (update.retracted ?? []).entries()) entry.area = spelt(`retracted[${at}]`, entry.area);
  if (update.evacuate) update.evacuate = update.evacuate.map((name) => spelt('evacuate', name));
}

export function firstPeriodOf({ from, fromPeriod = 1 }: Partial<Update>, settings: Settings): number {
  return from === undefined ? fromPeriod : Math.max(1, periodAt(settings, instantOf(from, settings.timeZone)));
}

/** One update file, checked. `otherScenario` if it says that it is for another one. */
export async function readUpdate(
  file: NamedFile,
  source: ScenarioSource,
  scenario: Scenario,
  network: Network,
): Promise<Update | { otherScenario: string }> {
  const { settings } = scenario;
  checkSize(file.name, file.bytes.length, LIMITS.updateBytes);
  const json = parseJson(file.name, await readText(file), { uniqueKeys: true });
  const named = isRecord(json) && json.scenario;
  if (typeof named === 'string' && scenarioStem(named) !== scenarioStem(source.manifest))
    return { otherScenario: named };

  const { $schema, version, scenario: meantFor, responseRates, ...changes } = validate(file.name, updateSchema, json);
  const { from, fromPeriod, links, transitCapacity, shelters, remaining } = changes;
  const isTimeless =
    (changes.issued ?? changes.retracted ?? changes.evacuate ?? changes.surgeFeet) !== undefined &&
    (responseRates ?? links ?? transitCapacity ?? shelters ?? remaining) === undefined;
  if (from === undefined ? fromPeriod === undefined && !isTimeless : fromPeriod !== undefined)
    refuse(file.name, 'Give either fromPeriod or from.', 'fromPeriod');
  if (settings.standing && (fromPeriod ?? 1) > 1)
    refuse(file.name, "A standing scenario's periods move with the storm. Give a time as from.", 'fromPeriod');

  const findings = new Findings();
  const update: Update = { file: file.name, ...changes, fromPeriod: firstPeriodOf(changes, settings) };
  if (responseRates)
    update.responseRates =
      typeof responseRates === 'string'
        ? await readRateFile(source, file.name, responseRates, findings)
        : responseRates;
  const problem: Report = (place, message) => findings.problems.push({ file: file.name, place, message });
  checkAgainst(update, scenario, network, problem);
  checkAreas(update, scenario, problem);
  findings.refuseIfAny();
  return update;
}
