// Orders, traffic and winds on one clock. Each row says in words what its marks show.

import { groupBy } from '../../../base/arrays.js';
import { HOUR_MS, localLabel } from '../../../base/clock.js';
import { type Content, type Markup, markup } from '../../../base/markup.js';
import { areasInWords, capitalized, counted, whole } from '../../../base/wording.js';
import { announcementsOf, type Plan } from '../../../model/plan/plan.js';
import { isOfficial } from '../../../model/scenario/warnings.js';
import { shareInWords } from '../../phrases/road-test.js';
import { curve, shortLabel } from '../blocks.js';
import type { ReportData } from '../data.js';

const [DUSK, DAWN] = [21, 6];
/** The clock runs on past the last period to show the winds, but no farther than this many times the periods. */
const LONGEST = 1.75;
const MOST_TICKS = 9;

type Time = string | number;

class Clock {
  readonly start: number;
  readonly end: number;

  constructor(private readonly plan: Plan) {
    const { periods, roadTest, storm } = plan;
    const last = Date.parse(periods[periods.length - 1].end);
    this.start = Date.parse(periods[0].start);
    const times = [roadTest?.clearance[2].time, storm?.mostLikely, storm?.spread?.at(-1)?.time];
    const wanted = Math.max(last, ...times.flatMap((time) => (time ? Date.parse(time) : [])));
    this.end = this.start + 1.02 * Math.min(wanted - this.start, LONGEST * (last - this.start));
  }

  label(time: Time): string {
    return shortLabel(time, this.plan.timeZone);
  }

  bar(kind: string, from: Time, to: Time, style = ''): Markup | false {
    const [left, right] = [Math.max(0, this.at(from)), Math.min(100, this.at(to))];
    return (
      right > left && markup`<i class="${kind}" style="left:${left}%;width:${(right - left).toFixed(2)}%;${style}"></i>`
    );
  }

  mark(kind: string, time: Time | null | undefined, text?: Content): Markup | false {
    const left = time ? this.at(time) : -1;
    return left >= 0 && left <= 100 && markup`<i class="${kind}" style="left:${left}%">${text}</i>`;
  }

  /** Every whole local hour, from the one that holds the start. */
  hours(): { time: number; hour: number; day: string }[] {
    const first = this.start - 60_000 * Number(this.label(this.start).slice(-2));
    return Array.from({ length: Math.ceil((this.end - first) / HOUR_MS) }, (_, at) => {
      const label = localLabel(first + at * HOUR_MS, this.plan.timeZone);
      return { time: first + at * HOUR_MS, hour: Number(label.slice(-5, -3)), day: label.split(' ', 2).join(' ') };
    });
  }

  private at(time: Time): number {
    const instant = typeof time === 'string' ? Date.parse(time) : time;
    return Number(((100 * (instant - this.start)) / (this.end - this.start)).toFixed(2));
  }
}

function row(kind: 'bar' | 'tall', name: string, note: string, ...marks: Content[]): Markup {
  return markup`<div class="row ${kind}"><b>${name}</b><div class="track" aria-hidden="true">${marks}</div><span>${note}</span></div>`;
}

function areaRows(plan: Plan, clock: Clock): Markup[] {
  const told = groupBy(announcementsOf(plan), ({ area }) => area);
  const adviceOf = (area: string): string | undefined =>
    told.get(area)?.find(({ warning }) => !isOfficial(warning))?.at;
  const alike = groupBy(plan.answers?.areas ?? [], ({ area, order, latestOrder, deadline }) =>
    [adviceOf(area), order, latestOrder, deadline].join(),
  );
  return [...alike.values()].map((own) => {
    const [{ area, order, latestOrder, deadline }] = own;
    const advice = adviceOf(area);
    return row(
      'bar',
      capitalized(areasInWords(own.map((answer) => answer.area))),
      `Order ${clock.label(order)}${latestOrder ? `, latest ${clock.label(latestOrder)}` : ''}. Deadline ${clock.label(deadline)}.`,
      advice && clock.bar('advised', advice, order),
      clock.bar('ordered', order, deadline),
      clock.mark('latest', latestOrder),
      clock.mark('deadline', deadline),
    );
  });
}

function warningRow({ periods, zones, deadline }: Plan, clock: Clock): Markup {
  const most = Math.max(...periods.map(({ zonesWarned }) => zonesWarned));
  return row(
    'bar',
    'Zones warned',
    `Up to ${whole(most)} of ${counted(zones.length, 'zone')} at once.${deadline ? ` First deadline ${clock.label(deadline)}.` : ''}`,
    periods.map(
      ({ start, end, zonesWarned }) =>
        zonesWarned > 0 && clock.bar('warned', start, end, `height:${Math.ceil((80 * zonesWarned) / most)}%`),
    ),
    clock.mark('deadline', deadline),
  );
}

function roadRow({ roadTest }: Plan, { playback }: ReportData, clock: Clock): Markup {
  const { underWay, queued, stepSeconds } = playback;
  const [span, highest] = [(clock.end - clock.start) / 1000 / stepSeconds, Math.max(...underWay)];
  const cleared = roadTest?.tripMinutes ? roadTest.clearance : [];
  const times = cleared.map(({ share, time }) => `${shareInWords(share)} ${time ? clock.label(time) : 'never'}`);
  return row(
    'tall',
    'On the road',
    `Up to ${whole(highest)} at once.${times.length > 0 ? ` Arrived: ${times.join(', ')}.` : ''}`,
    curve(underWay, span, highest, 'moving'),
    curve(queued, span, highest, 'queued'),
    cleared.map(({ time }) => clock.mark('cleared', time)),
  );
}

function windRow({ storm }: Plan, clock: Clock): Markup | false {
  if (!storm?.earliestReasonable || !storm.mostLikely) return false;
  const { spread = [], earliestReasonable, mostLikely } = storm;
  return row(
    'bar',
    'Winds arrive',
    `If they come: one in ten by ${clock.label(earliestReasonable)}, half by ${clock.label(mostLikely)}.`,
    spread.map(({ share, time }, at) =>
      clock.bar('winds', time, spread[at + 1]?.time ?? clock.end, `height:${Math.round(10 + 80 * share)}%`),
    ),
    [earliestReasonable, mostLikely].map((time) => clock.mark('arrival', time)),
  );
}

export function timeline(plan: Plan, data: ReportData): Markup {
  const clock = new Clock(plan);
  const hours = clock.hours();
  const every = [1, 2, 3, 6, 12].find((step) => hours.length / step <= MOST_TICKS) ?? 24;
  const ticks = hours
    .filter(({ hour, time }) => hour % every === 0 && clock.end - time > 0.06 * (clock.end - clock.start))
    .filter((_, at) => at % Math.ceil(hours.length / every / MOST_TICKS) === 0)
    .map(({ time, hour, day }) =>
      clock.mark(hour === 0 ? 'day' : 'hour', time, hour === 0 ? day : `${String(hour).padStart(2, '0')}:00`),
    );
  const isNight = (at: number): boolean => hours[at] && (hours[at].hour >= DUSK || hours[at].hour < DAWN);
  const nights = hours.map(({ time }, at) => {
    if (!isNight(at) || isNight(at - 1)) return false;
    return clock.bar('night', time, hours.find((_, later) => later > at && !isNight(later))?.time ?? clock.end);
  });
  const keys: [kind: string, label: string, isShown: unknown][] = [
    ['advised', 'Voluntary evacuation', announcementsOf(plan).some(({ warning }) => !isOfficial(warning))],
    ['ordered', 'Mandatory evacuation', plan.answers],
    [
      'latest',
      'Latest order that loses at most 1% by waiting',
      plan.answers?.areas.some(({ latestOrder }) => latestOrder),
    ],
    ['deadline', 'Deadline', plan.answers ?? plan.deadline],
    ['moving', 'People in cars', true],
    ['queued', 'In queues', data.playback.queued.some(Boolean)],
    ['cleared', '90%, 99% and all arrived', true],
    ['night', `Night, ${DUSK}:00 to 0${DAWN}:00`, true],
  ];
  return markup`<section class="card" id="timeline" aria-label="Timeline"><div class="rows">
<div class="row axis" aria-hidden="true"><b></b><div class="track">${ticks}</div></div>
<div class="row behind" aria-hidden="true"><b></b><div class="track">${nights}</div></div>
${plan.answers ? areaRows(plan, clock) : warningRow(plan, clock)}${roadRow(plan, data, clock)}${windRow(plan, clock)}</div>
<ul class="legend">${keys.map(([kind, label, isShown]) => Boolean(isShown) && markup`<li><i class="${kind}"></i>${label}</li>`)}</ul></section>`;
}
