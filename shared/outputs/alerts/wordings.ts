import { isCohort } from '../../model/scenario/areas.js';
import type { AlertSettings } from '../../model/settings/alerts.js';

export type Wording = Required<AlertSettings['languages'][number]>;

// Each short text names the source, the hazard, the action, the place and the time. The last gives up the source,
// and is reached only when the sender's name leaves no room.

const ENGLISH: Omit<Wording, 'language'> = {
  event: 'Evacuation Immediate',
  timeFormat: 'ccc h:mm a',
  hazard: 'Hurricane',
  short: ['{sender}: {hazard}. {action} {place} by {until}.', '{hazard}. {action} {place} by {until}.'],
  long: [
    '{sender}: {hazard} approaching. {action} {place} by {until}. Leave as soon as you can. {advice}',
    '{hazard} approaching. {action} {place} by {until}. {advice}',
  ],
  places: ['{all}', '{first} and {others} more', '{shortest} and {others} more', 'this area'],
  area: 'Zone {area}',
  action: { everyone: 'Evacuate', car: 'Drivers: evacuate', transit: 'No car? Evacuate' },
  advice: {
    everyone: 'Drive the route given for your area, or go to a bus pickup if you have no car.',
    car: 'Drive the route given for your area.',
    transit: 'Go to the bus pickup given for your area.',
  },
  areaAdvice: 'Go to family, a hotel or a public shelter outside the evacuation zones.',
  update: { prefix: 'Update:', route: 'The route or pickup has changed.', time: 'The time to leave has changed.' },
  cancel: {
    short: [
      '{sender}: {hazard}. Too late to leave {place}. Shelter now.',
      '{hazard}. Too late to leave {place}. Shelter now.',
    ],
    long: [
      '{sender}: {hazard}. The time to leave {place} has passed. Do not set out. Shelter now in a strong building, above flood level.',
    ],
  },
  shelterEvent: 'Shelter in Place Warning',
  unsafeHomes: {
    short: [
      '{sender}: {hazard}. Mobile homes are unsafe. Get to a strong building now.',
      '{hazard}. Mobile homes are unsafe. Get to a strong building now.',
    ],
    long: [
      '{sender}: {hazard}. It is too late to travel far, but do not stay in a mobile home. Shelter now in the nearest strong building, above flood level.',
    ],
  },
  lifted: {
    short: [
      '{sender}: The order to evacuate {place} is lifted. Await word to return.',
      '{sender}: The order to evacuate {place} is lifted.',
      'The order to evacuate {place} is lifted.',
    ],
    long: ['{sender}: The order to evacuate {place} is lifted. Do not go back until local officials say that you may.'],
  },
  liftedEvent: 'Local Area Emergency',
  order: {
    mandatory: 'Mandatory evacuation. {hazard} threatens lives. Evacuate {place} by {until}.',
    voluntary: 'Voluntary evacuation. {hazard} may threaten lives. You are urged to leave {place} by {until}.',
  },
  cohorts: { 'mobile-homes': 'all mobile homes', visitors: 'hotels and rentals' },
  exercise: 'EXERCISE:',
};

const SPANISH: typeof ENGLISH = {
  event: 'Evacuación inmediata',
  timeFormat: 'ccc h:mm a',
  hazard: 'Huracán',
  short: ['{sender}: {hazard}. {action} {place} antes del {until}.', '{hazard}. {action} {place} antes del {until}.'],
  long: [
    '{sender}: {hazard} en camino. {action} {place} antes del {until}. Salga lo antes posible. {advice}',
    '{hazard} en camino. {action} {place} antes del {until}. {advice}',
  ],
  places: ['{all}', '{first} y {others} más', '{shortest} y {others} más', 'esta zona'],
  area: 'la Zona {area}',
  action: { everyone: 'Evacúe', car: 'En auto, evacúe', transit: 'Sin auto, evacúe' },
  advice: {
    everyone: 'Siga la ruta indicada para su zona o, si no tiene auto, vaya a una parada de autobús.',
    car: 'Siga la ruta indicada para su zona.',
    transit: 'Vaya a la parada de autobús indicada para su zona.',
  },
  areaAdvice: 'Vaya con familiares, a un hotel o a un refugio público fuera de las zonas de evacuación.',
  update: { prefix: 'Cambio:', route: 'La ruta o la parada ha cambiado.', time: 'La hora límite ha cambiado.' },
  cancel: {
    short: [
      '{sender}: {hazard}. Ya no salga de {place}. Refúgiese ahora.',
      '{hazard}. Ya no salga de {place}. Refúgiese ahora.',
    ],
    long: [
      '{sender}: {hazard}. Ya pasó la hora de salir de {place}. No salga. Refúgiese ahora en un edificio resistente, por encima del nivel de inundación.',
    ],
  },
  shelterEvent: 'Aviso de refugio en el lugar',
  unsafeHomes: {
    short: [
      '{sender}: {hazard}. ¿Casa móvil? Vaya ya a un edificio resistente.',
      '{hazard}. ¿Casa móvil? Vaya ya a un edificio resistente.',
    ],
    long: [
      '{sender}: {hazard}. Ya es tarde para viajar lejos, pero no se quede en una casa móvil. Refúgiese ahora en el edificio resistente más cercano, por encima del nivel de inundación.',
    ],
  },
  lifted: {
    short: [
      '{sender}: Se levanta la orden de evacuar {place}. Espere aviso para volver.',
      '{sender}: Se levanta la orden de evacuar {place}.',
      'Se levanta la orden de evacuar {place}.',
    ],
    long: [
      '{sender}: Se levanta la orden de evacuar {place}. No regrese hasta que las autoridades locales lo permitan.',
    ],
  },
  liftedEvent: 'Emergencia local',
  order: {
    mandatory: 'Evacuación obligatoria. {hazard}: peligro de muerte. Evacúe {place} antes del {until}.',
    voluntary:
      'Evacuación voluntaria. {hazard}: posible peligro de muerte. Se le insta a evacuar {place} antes del {until}.',
  },
  cohorts: { 'mobile-homes': 'las casas móviles', visitors: 'hoteles y alquileres' },
  exercise: 'SIMULACRO:',
};

/** An area's order is mandatory, which the paper's warnings need not be. */
const FOR_AREAS = {
  english: {
    hazard: 'Storm surge',
    short: [
      '{sender}: {hazard}. Mandatory: {action} {place} by {until}.',
      '{hazard}. Mandatory: {action} {place} by {until}.',
    ],
    long: [
      '{sender}: Mandatory evacuation. {hazard} threatens lives. {action} {place} by {until}. Leave as soon as you can. {advice}',
      'Mandatory evacuation. {hazard}. {action} {place} by {until}. {advice}',
    ],
  },
  spanish: {
    hazard: 'Marejada',
    short: [
      '{sender}: {hazard}. Obligatorio: {action} {place} antes del {until}.',
      '{hazard}. Obligatorio: {action} {place} antes del {until}.',
    ],
    long: [
      '{sender}: Evacuación obligatoria. {hazard}: peligro de muerte. {action} {place} antes del {until}. Salga lo antes posible. {advice}',
      'Evacuación obligatoria. {hazard}. {action} {place} antes del {until}. {advice}',
    ],
  },
};

/**
 * A language's own wording, over the built-in Spanish or else the English. Areas are drawn by the surge, whereas mobile
 * homes and visitors go for the storm as a whole.
 */
export function wordingsOf({ languages }: AlertSettings, area?: string): Wording[] {
  return languages.map((given) => {
    const [usual, forAreas] = /^es\b/.test(given.language)
      ? [SPANISH, FOR_AREAS.spanish]
      : [ENGLISH, FOR_AREAS.english];
    const builtIn =
      area === undefined ? usual : { ...usual, ...forAreas, ...(isCohort(area) && { hazard: usual.hazard }) };
    return { ...builtIn, ...given };
  });
}
