import { earliestOf } from '../../base/arrays.js';
import { percent, whole } from '../../base/wording.js';
import type { StormFields, ZoneOutlook } from '../../model/plan/storm-outlook.js';
import type { Settings } from '../../model/settings/manifest.js';
import type { WhatIfs } from '../bottlenecks/what-ifs.js';
import type { FinishedRun } from '../periods/finished-run.js';
import { deadlinesOf } from '../progress/region.js';
import { STORMS } from '../storm/ensemble.js';
import { type Forecast, nextAdvisoryAt } from '../storm/forecast.js';
import { chanceOf, outlookOf, writerIn } from '../storm/winds.js';

export function stormOf({ situation }: FinishedRun, forecast: Forecast, whatIfs: WhatIfs | undefined): StormFields {
  const { scenario, stormDeadlines } = situation;
  const write = writerIn(scenario.settings.timeZone);
  const { advisory, onsets, risk } = forecast;
  return {
    windOnset: write(earliestOf(onsets)),
    deadline: write(earliestOf(deadlinesOf(situation))),
    storm: {
      id: advisory.id,
      name: advisory.name,
      advisory: advisory.number,
      issued: write(advisory.issued) as string,
      nextAdvisory: write(nextAdvisoryAt(forecast, scenario.present?.now)),
      deadline: write(earliestOf(stormDeadlines)),
      ...(risk && outlookOf(risk, scenario.zones, stormDeadlines, write)),
      track: advisory.track.map(({ time, lon, lat, knots = null, radii }) => ({
        time: write(time) as string,
        lon,
        lat,
        knots,
        radii,
      })),
      delays: whatIfs?.delays() ?? [],
    },
  };
}

export function zoneOutlook({ timeZone }: Settings, forecast: Forecast | null, zone: number): ZoneOutlook {
  const write = writerIn(timeZone);
  return {
    windOnset: write(forecast?.onsets[zone] ?? null),
    ...(forecast?.risk && chanceOf(forecast.risk.zones[zone], write)),
    ...(forecast?.deadlines && { windDeadline: write(forecast.deadlines[zone]) }),
  };
}

export function stormAssumptions({ storm, standing }: Settings, forecast: Forecast | null): string[] {
  if (!forecast) return ['No advisory was given, so no period is ruled out by wind.'];
  if (!forecast.advisory.id)
    return [
      `34-knot winds are taken to come everywhere at storm.windsAt, and the deadline is ${storm.safetyMarginHours} h before that.`,
    ];
  const ends = `${standing ? 'deadline is' : 'last period ends at least'} ${storm.safetyMarginHours} h before`;
  return [
    storm.deadline === 'earliest-reasonable'
      ? `The forecast may err as in ${whole(STORMS)} simulated storms, which know nothing of land or surge. Where the chance of 34-knot winds is ${percent(storm.chanceThreshold)} or more, a zone's ${ends} their earliest reasonable arrival, unless a notice says otherwise. If they come, they come before that arrival about one time in ten.`
      : `The storm keeps to its forecast, whose error is not allowed for. A zone's ${ends} 34-knot winds reach its centre.`,
  ];
}
