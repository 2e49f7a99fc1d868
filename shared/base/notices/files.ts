/** Notices about how a file was read, whatever it holds. */
export const FILE_NOTICES = {
  'cells-unused': ['warning', 'Some cells of an optional column could not be used.'],
  'decimals-assumed': ['warning', 'A number such as 1.250 was read with a decimal point, not as thousands.'],
  'encoding-assumed': ['info', 'A file is not UTF-8, so it was read as Windows-1252.'],
  'filter-blank': ['warning', 'A filter left out rows because their cell is empty.'],
  'filter-idle': ['warning', 'A value that a filter was to leave out is in no row.'],
  'formula-without-value': ['warning', 'A spreadsheet stores no result for a formula.'],
  'hidden-rows': ['warning', 'A spreadsheet has hidden rows. The message says whether they were read.'],
  'kml-links': ['warning', 'A KML file links to other files, so it may be incomplete.'],
  'layer-cut-short': ['critical', 'The server that gave a layer says that it left out rows.'],
  'maybe-one-page': ['warning', 'A layer has exactly as many rows as servers often stop at.'],
  'merged-numbers': ['warning', 'A number in merged cells was counted for their first row only.'],
  'ring-winding': ['warning', "A polygon's ring is wound like the one around it, and was read as a hole."],
  'worksheet-chosen': ['warning', 'info', 'A workbook has several worksheets, and one was chosen.'],
} as const;
