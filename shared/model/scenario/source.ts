/** A scenario's folder, wherever it is: on disk, in a bucket or in a zip. */
export interface ScenarioSource {
  /** The name of the `.scenario.json` file within the folder. */
  readonly manifest: string;
  /** A file by its path relative to the manifest, or undefined if it is absent. */
  read(path: string): Promise<Uint8Array | undefined>;
  /** The names of the files directly beside the manifest, as they are now. */
  list(): Promise<string[]>;
}

export function isManifestFile(name: string): boolean {
  return /\.scenario\.json$/i.test(name);
}

/** A hidden file, such as an editor's copy, is never news. */
const isNews = (pattern: RegExp, name: string): boolean => pattern.test(name) && !name.startsWith('.');

export const isUpdateFile = (name: string): boolean => isNews(/(^|\.)update\.json$/i, name);
export const isAdvisoryFile = (name: string): boolean => isNews(/(^|\.)advisory\.(txt|html?|shtml|xml)$/i, name);
export const isCountsFile = (name: string): boolean => isNews(/(^|\.)counts\.csv$/i, name);

/** "coast/sandy.scenario.json" is "sandy". */
export function scenarioStem(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1).replace(/\.(scenario\.json|zip)$/i, '');
}
