/** Notices about the alert drafts and the other files that a plan hands on. */
export const ALERT_NOTICES = {
  'alert-overreach': ['warning', "An alert's polygon takes in much land, or another zone's centre, beyond its own."],
  'alert-text-too-long': ['warning', "No template fits an alert's length, so that text is missing."],
  'alert-without-polygon': ['warning', 'An alert draft names a place, but has no polygon for it.'],
  'alert-without-source': ['warning', "An alert's short text does not say who sends it."],
  'alerts-amended': ['warning', 'An order that was already sent is lifted or changed, so the public must be told.'],
  'alerts-incomplete': ['info', 'The scenario lacks the sender or the county code that IPAWS needs.'],
  'later-time-possible': ['warning', 'The forecast allows a later time to leave than the public was given.'],
  'not-geographic': ['info', 'The coordinates are not longitude and latitude, so no GeoJSON was written.'],
  'order-stands': ['warning', 'An order that was already sent still stands, though the plan no longer wants it.'],
  'order-too-late': ['warning', 'An order comes after the deadline, so no draft tells people to leave.'],
  'shelter-stands': ['critical', 'People were told to shelter, and there is time to leave again.'],
} as const;
