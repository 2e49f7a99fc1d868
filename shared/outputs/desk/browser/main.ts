import { byId } from '../../report/browser/dom.js';
import { Forms } from './forms.js';
import { View } from './view.js';

const POLL_MS = 2000;

const view = new View();
const forms = new Forms(view);
const frame = byId<HTMLIFrameElement>('briefing');

function onClick({ target }: MouseEvent): void {
  const element = (target as HTMLElement).closest<HTMLElement>('button, a');
  const { open, values, close, ask, action = '', apply } = element?.dataset ?? {};
  if (open) forms.open(open, values ? JSON.parse(values) : open === 'record' ? view.state?.due : undefined);
  if (close !== undefined) element?.closest('dialog')?.close();
  if (ask) forms.confirm(ask, JSON.parse(action));
  if (apply) forms.confirm(`Put this into the plan: ${JSON.parse(apply).note}?`, { do: 'what-if', update: apply });
  if (element?.getAttribute('href') === '#assumptions')
    frame.contentDocument?.getElementById('assumptions')?.scrollIntoView();
}

async function poll(): Promise<void> {
  await view.refresh();
  setTimeout(poll, POLL_MS);
}

addEventListener('click', onClick);
addEventListener('dragover', (event) => event.preventDefault());
addEventListener('drop', (event) => {
  event.preventDefault();
  if (event.dataTransfer?.files.length) forms.drop(event.dataTransfer.files);
});
// The briefing is shown as it was published, less the first screen that the desk has above it.
frame.addEventListener('load', () => {
  const body = frame.contentDocument?.body;
  if (!body) return;
  body.classList.add('framed');
  if (document.getElementById('read-only')) for (const button of body.querySelectorAll('.at-desk')) button.remove();
  body.addEventListener('click', onClick);
  new ResizeObserver(() => {
    if (body.offsetHeight > 0) frame.style.height = `${body.offsetHeight + 20}px`;
  }).observe(body);
});
void poll();
