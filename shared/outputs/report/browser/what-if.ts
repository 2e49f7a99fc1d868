import type { ReportData } from '../data.js';
import type { Question, RoadChange } from '../trial/kit.js';
import { byId, parcel } from './dom.js';
import type { Player } from './player.js';
import { trialCard, verdictInWords } from './trial-card.js';
import type { Answer } from './worker.js';

const selectsOf = (form: HTMLFormElement, name: string): HTMLSelectElement[] => [
  ...form.querySelectorAll<HTMLSelectElement>(`select[name^="${name}"]`),
];

/** One area's announcements, in their order. */
const announcementsOf = (form: HTMLFormElement, area: number): HTMLSelectElement[] =>
  selectsOf(form, `told ${area} `).sort((a, b) => a.name.localeCompare(b.name));

/** An announcement that is moved past another of its area takes it along. */
function keepInOrder(form: HTMLFormElement, moved: HTMLSelectElement): void {
  const own = announcementsOf(form, Number(moved.name.split(' ')[1]));
  for (const [at, select] of own.entries())
    if (!select.disabled && (at - own.indexOf(moved)) * (Number(select.value) - Number(moved.value)) < 0)
      select.value = moved.value;
}

function questionOf(form: HTMLFormElement, { orders }: ReportData): Question {
  const chosen = (name: string): string => selectsOf(form, name)[0]?.value ?? '';
  const numberOf = (name: string): number | undefined => (chosen(name) === '' ? undefined : Number(chosen(name)));
  const [road, proposed] = chosen('road').split(' ').reverse();
  const action = proposed ? 'contraflow' : (chosen('action') as RoadChange['action']);
  return {
    periods: orders?.map((_, area) => announcementsOf(form, area).map(({ value }) => Number(value) || null)),
    turnout: numberOf('turnout'),
    routeCompliance: numberOf('compliance'),
    road: road === '' ? undefined : { action, road: Number(road), fromPeriod: Number(chosen('from')) },
  };
}

export function startWhatIf(data: ReportData, player: Player): void {
  const [form, status, result] = [byId<HTMLFormElement>('question'), byId('trial-status'), byId('trial')];
  if (!form) return;
  let worker: Worker | undefined;
  let isBusy = false;

  const show = ({ trial, failure }: Answer): void => {
    isBusy = false;
    status.textContent = trial ? verdictInWords(data, trial) : failure === undefined ? '' : `No trial. ${failure}`;
    result.innerHTML = trial ? trialCard(data, trial).text : '';
    result.className = '';
    player.showTrial(trial);
  };
  const ready = (): Worker => {
    if (worker) return worker;
    worker = new Worker(URL.createObjectURL(new Blob([parcel<string>('worker')], { type: 'text/javascript' })));
    worker.onmessage = ({ data: answer }: MessageEvent<Answer>) => show(answer);
    worker.onerror = () => {
      stop();
      show({ failure: 'This browser could not run the simulator.' });
    };
    worker.postMessage(parcel<string>('kit'));
    return worker;
  };
  const stop = (): void => {
    worker?.terminate();
    [worker, isBusy] = [undefined, false];
  };
  /** An answer must never stand beside a form that asks something else. */
  const outdate = (): void => {
    if (isBusy) stop();
    status.textContent = result.childElementCount > 0 ? 'The form has changed. Run the trial again.' : '';
    result.className = 'outdated';
  };
  const enableRoadFields = (isRoad: boolean, isProposed: boolean): void => {
    for (const select of selectsOf(form, 'action')) select.disabled = !isRoad || isProposed;
    for (const select of selectsOf(form, 'from')) select.disabled = !isRoad;
  };

  enableRoadFields(false, false);
  form.addEventListener('focusin', ready);
  form.addEventListener('change', ({ target }) => {
    keepInOrder(form, target as HTMLSelectElement);
    const { road } = questionOf(form, data);
    enableRoadFields(road !== undefined, road?.action === 'contraflow');
    const arcs = road && road.action !== 'contraflow' ? data.roads[road.road].arcs : [];
    player.outlineRoad(road?.action === 'block' ? arcs.slice(0, 1) : arcs);
    outdate();
  });
  form.addEventListener('submit', (event) => {
    event.preventDefault();
    outdate();
    ready().postMessage(questionOf(form, data));
    isBusy = true;
    status.textContent = 'Driving the cars…';
  });
  form.addEventListener('reset', () => {
    outdate();
    enableRoadFields(false, false);
    player.outlineRoad([]);
    show({});
  });
  for (const button of form.querySelectorAll<HTMLElement>('[data-shift]'))
    button.addEventListener('click', () => {
      for (const select of selectsOf(form, 'told'))
        select.selectedIndex = Math.min(
          select.length - 1,
          Math.max(0, select.selectedIndex + Number(button.dataset.shift)),
        );
      form.requestSubmit();
    });
}
