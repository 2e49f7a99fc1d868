import { type Markup, markup } from '../../base/markup.js';
import { type AlertMessage, purposeOf } from '../../model/plan/alert-order.js';
import type { AlertSettings } from '../../model/settings/alerts.js';
import type { Area } from './areas.js';
import type { Texts } from './texts.js';

export interface Draft {
  message: AlertMessage;
  references: AlertMessage[];
  area: Area;
  texts: Texts[];
}

/** A lifting is no AllClear: only the county can say that the danger is over. */
const RESPONSE_TYPES = { leave: 'Evacuate', shelter: 'Shelter', lifted: 'Monitor' };

/** CAP writes UTC as -00:00. */
const capTime = (iso: string): string => iso.replace('+00:00', '-00:00');

function pair(element: string, name: string, value: string | undefined): Markup | false {
  return (
    value !== undefined &&
    markup`
    <${element}><valueName>${name}</valueName><value>${value}</value></${element}>`
  );
}

function areaXml(areaName: string, { rings, isCountyWide }: Area, { sameCodes }: AlertSettings): Markup {
  const polygons = rings.map(
    (ring) => markup`
    <polygon>${[...ring, ring[0]].map(([lon, lat]) => `${lat.toFixed(4)},${lon.toFixed(4)}`).join(' ')}</polygon>`,
  );
  // Without a polygon, a county's code would send the alert to the whole county.
  const codes = (rings.length > 0 || isCountyWide === true) && sameCodes.map((code) => pair('geocode', 'SAME', code));
  return markup`<area>
    <areaDesc>${areaName}</areaDesc>${polygons}${codes}
    </area>`;
}

/** CAP 1.2 in the IPAWS profile. The status is always Draft: nothing here may reach the public unreviewed. */
export function capXml(
  { message, references, area, texts }: Draft,
  settings: AlertSettings,
  isExercise = false,
): string {
  const amended = references
    .map(({ sender, identifier, sent }) => `${sender},${identifier},${capTime(sent)}`)
    .join(' ');
  const purpose = purposeOf(message);
  // A lifting that cancels nothing is shown on phones, and must not sound like a new order.
  const isNews = purpose === 'lifted' && message.type === 'Alert';
  const eventCode = purpose === 'shelter' ? (settings.shelterEventCode ?? 'SPW') : isNews ? 'LAE' : settings.eventCode;
  const infos = texts.map(
    ({ language, event, short, long, full, instruction, areaName }) => markup`
  <info>
    <language>${language}</language>
    <category>Safety</category>
    <event>${event}</event>
    <responseType>${RESPONSE_TYPES[purpose]}</responseType>
    <urgency>Immediate</urgency>
    <severity>Extreme</severity>
    <certainty>Likely</certainty>${pair('eventCode', 'SAME', eventCode)}
    <expires>${capTime(message.expires)}</expires>
    <senderName>${settings.senderName}</senderName>
    <headline>${short ?? event}</headline>
    <description>${full}</description>
    <instruction>${instruction}</instruction>${[
      pair('parameter', 'EAS-ORG', 'CIV'),
      ...settings.blockChannels.map((channel) => pair('parameter', 'BLOCKCHANNEL', channel)),
      pair('parameter', 'WEAHandling', isNews ? 'Public Safety' : 'Imminent Threat'),
      pair('parameter', 'CMAMtext', short),
      pair('parameter', 'CMAMlongtext', long),
    ]}
    ${areaXml(areaName, area, settings)}
  </info>`,
  );
  return markup`<?xml version="1.0" encoding="UTF-8"?>
<alert xmlns="urn:oasis:names:tc:emergency:cap:1.2">
  <identifier>${message.identifier}</identifier>
  <sender>${message.sender}</sender>
  <sent>${capTime(message.sent)}</sent>
  <status>Draft</status>
  <msgType>${message.type}</msgType>
  <scope>Public</scope>
  <code>IPAWSv1.0</code>${
    isExercise &&
    markup`
  <note>EXERCISE. Do not send this to the public.</note>`
  }${
    amended !== '' &&
    markup`
  <references>${amended}</references>`
  }${infos}
</alert>
`.text;
}
