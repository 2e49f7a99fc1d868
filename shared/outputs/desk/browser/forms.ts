// Each form becomes one action. It stays open, with what was typed, until the server has written that action.

import { byId } from '../../report/browser/dom.js';
import type { ActionOf, DeskAction, Upload } from '../action.js';
import type { DeskReply } from '../state.js';
import { RoadPicker } from './road-picker.js';
import type { View } from './view.js';

const UNCONFIRMED =
  'The desk did not answer, so this may or may not have been entered. Look in the log before you repeat it.';

const LAYER_FILE = /\.(csv|tsv|xlsx|(geo)?json|zip|shp|gpkg|km[lz])$/i;
const NAME_KEY = 'stormcall-operator';

const formOf = (id: string): HTMLFormElement => byId(id).firstElementChild as HTMLFormElement;
const refusalOf = (id: string): HTMLElement => byId(id).querySelector('.refusal') as HTMLElement;

/** A question turns the form's button into its answer. */
function tell(id: string, text: string, isQuestion = false): void {
  const button = formOf(id).querySelector('.primary') as HTMLElement;
  button.dataset.verb ??= button.textContent ?? '';
  button.textContent = isQuestion ? 'Yes, enter it' : button.dataset.verb;
  refusalOf(id).textContent = text;
  refusalOf(id).classList.toggle('question', isQuestion);
}

function encoded(file: File): Promise<Upload> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve({ name: file.name, base64: String(reader.result).split('base64,')[1] ?? '' });
    reader.onerror = () => reject(new Error(`${file.name} could not be read.`));
    reader.readAsDataURL(file);
  });
}

export class Forms {
  private readonly picker = new RoadPicker(formOf('road'));
  private toConfirm?: DeskAction;
  /** The entry that the server asked about. Sending it again unchanged answers yes. */
  private askedAbout?: string;
  private isSending = false;

  constructor(private readonly view: View) {
    for (const dialog of document.querySelectorAll('dialog'))
      dialog.addEventListener('submit', (event) => {
        event.preventDefault();
        void this.send(dialog.id);
      });
  }

  /** `values` are by the fields' names. */
  open(id: string, values: Record<string, string | string[]> = {}): void {
    const form = formOf(id);
    form.reset();
    this.askedAbout = undefined;
    values = { by: localStorage.getItem(NAME_KEY) ?? '', ...values };
    for (const input of form.querySelectorAll('input')) {
      const given = [values[input.name] ?? []].flat();
      if (input.type === 'checkbox' || input.type === 'radio') input.checked ||= given.includes(input.value);
      else if (input.type !== 'file') input.value = given[0] ?? '';
    }
    tell(id, '');
    byId<HTMLDialogElement>(id).showModal();
    if (id === 'road') this.picker.load().catch(({ message }) => refusalOf(id).replaceChildren(message));
  }

  confirm(question: string, action: DeskAction): void {
    byId('question').textContent = question;
    this.toConfirm = action;
    this.open('confirm');
  }

  /** An advisory is entered at once. Of a layer the operator says what it holds, and its name gives a guess. */
  drop(files: FileList): void {
    const layer = [...files].find(({ name }) => LAYER_FILE.test(name));
    const id = layer ? 'layer' : 'advisory';
    this.open(id, {
      kind: ['counts', 'shelters'].filter((kind) => layer?.name.toLowerCase().includes(kind.slice(0, -1))),
    });
    (formOf(id).elements.namedItem('files') as HTMLInputElement).files = files;
    if (!layer) void this.send(id);
  }

  private async actionOf(id: string): Promise<DeskAction> {
    const data = new FormData(formOf(id));
    const text = (name: string): string | undefined => String(data.get(name) ?? '').trim() || undefined;
    const areas = data.getAll('areas').map(String);
    if (id === 'surge') return { do: id, feet: text('feet') ? Number(text('feet')) : null };
    if (id === 'name') return { do: id, areas };
    if (id === 'road') return this.picker.action(text('how') as string);
    if (id === 'confirm') return this.toConfirm as DeskAction;
    if (id === 'record') {
      const [at, effective, corrects] = ['at', 'effective', 'corrects'].map(text);
      const kind = text('kind') as ActionOf<'record'>['kind'];
      return { do: id, kind, areas, at, effective, corrects: corrects && JSON.parse(corrects) };
    }
    const pasted = text('text') ? [new File([String(data.get('text'))], 'The pasted text')] : [];
    const files = [...(data.getAll('files') as File[]).filter(({ name }) => name), ...pasted];
    const uploads = await Promise.all(files.map(encoded));
    return id === 'layer'
      ? { do: id, kind: text('kind') as ActionOf<'layer'>['kind'], files: uploads }
      : { do: 'advisory', files: uploads };
  }

  private async send(id: string): Promise<void> {
    if (this.isSending) return;
    this.isSending = true;
    tell(id, 'Entering it.');
    const [by, note] = ['by', 'note'].map((name) => String(new FormData(formOf(id)).get(name)).trim() || undefined);
    localStorage.setItem(NAME_KEY, by ?? '');
    const action = await this.actionOf(id).catch((error: Error) => error);
    const said = JSON.stringify(action);
    const post = (): Promise<DeskReply> =>
      fetch('actions', {
        method: 'POST',
        headers: { 'content-type': 'application/json' },
        body: JSON.stringify({ ...action, by, note, isConfirmed: said === this.askedAbout }),
      })
        .then((response) => response.json())
        .catch(() => ({ refused: UNCONFIRMED }));
    const reply = action instanceof Error ? { refused: action.message } : await post();
    this.isSending = false;
    if ('done' in reply) {
      this.view.judge('planning', 'The plan below does not have that yet.');
      byId('receipt').textContent = `Your last entry. ${reply.done.join(' ')}`;
      byId<HTMLDialogElement>(id).close();
      scrollTo(0, 0);
    } else tell(id, 'asks' in reply ? reply.asks : reply.refused, 'asks' in reply);
    this.askedAbout = 'asks' in reply ? said : undefined;
    await this.view.refresh();
  }
}
