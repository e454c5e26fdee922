/** One comparison with outside data. */
export interface Check {
  readonly name: string;
  /** Throws if the answer is wrong. */
  run(): void | Promise<void>;
}

/** What each other file of this folder exports. */
export interface Part {
  /** The checks for a folder that has the file's name. */
  checks(folder: string): Check[] | Promise<Check[]>;
}
