/** Checks library and museum metadata spreadsheets. The report is the one that `hubcheck check --format json` prints. */

export interface Options {
  /** A profile's id. Without it, the headers choose. */
  profile?: string;
  /** The file's name in the report. A `File` has its own. */
  name?: string;
}

/** What the functions reject with: a plain `Error` whose `message` is for the user, and whose `kind` is for programs. */
export interface HubcheckError extends Error {
  kind: ErrorKind;
}

/** A later release may add kinds. */
export type ErrorKind =
  /** No built-in or added profile has the id in `options.profile`. */
  | "unknown-profile"
  /** The text given to `addProfile` is not TOML, or does not describe a valid profile. */
  | "invalid-profile"
  /** The file given to `addList` is not a term list, or holds no terms. */
  | "invalid-list"
  /** The file is of a type that Hubcheck does not read, such as a PDF. */
  | "unsupported-format"
  /** The file is of a type that Hubcheck reads, but is empty, damaged or protected by a password. */
  | "unreadable-file"
  /** The file is over one of the limits on bytes, rows, columns and cells. */
  | "file-too-large"
  /** Something else was given in place of a file, such as its path. This error is a `TypeError`. */
  | "invalid-argument"
  /** `api_bg.wasm` could not be fetched. The next call tries again. */
  | "not-loaded"
  | "other";

/** Checks a spreadsheet. Rejects with a {@link HubcheckError} that names the cause if it cannot be read. */
export function check(file: Blob | ArrayBuffer | Uint8Array, options?: Options): Promise<Report>;

/** Adds a profile from its TOML, and gives its id. */
export function addProfile(toml: string): Promise<string>;

/** Adds or replaces a term list: a `.terms` file, N-Triples, TSV, or one term a line. */
export function addList(id: string, list: Blob | ArrayBuffer | Uint8Array): Promise<void>;

export interface Report {
  report_version: 1;
  files: FileReport[];
}

export interface FileReport {
  name: string;
  profile: string;
  records: number;
  /** The records that have no error. */
  ready: number;
  /** The records that are pages of compound objects. */
  pages: number;
  /** If there are pages: the items that have no error, and no page with one. */
  ready_items?: number;
  /** How the file was read, in words. */
  reading: string;
  /** `edition` is null for a list that was missing, so that nothing was checked against it. */
  lists: { id: string; name: string; edition: string | null }[];
  columns: Column[];
  findings: Finding[];
}

export interface Column {
  /** Its letters. */
  column: string;
  header: string;
  /** The sure match. */
  field: string | null;
  /** Fields that wait for a person's word, best first. */
  proposed: string[];
}

export interface Finding {
  rule: string;
  severity: "error" | "warning" | "notice";
  /** As the spreadsheet program numbers it; null for a column or the whole file. */
  row: number | null;
  column: string | null;
  field: string | null;
  /** The whole cell. */
  value: string | null;
  message: string;
  fixes: Fix[];
  /** How many further findings of this cell are left out. A report lists at most 20 for one cell, the worst first. */
  more?: number;
  /** For a record read from XML: its identifier, its file if there were several, and the line on which it starts. */
  origin?: { identifier: string | null; file: string | null; line: number };
}

export interface Fix {
  /** Whether it cannot change the meaning. Otherwise a person should confirm it. */
  safe: boolean;
  /** Present if it is only an idea: it may help, and is too often wrong to be applied unseen. */
  idea?: true;
  /** Each value is a whole new cell. `column` is null if the column has to be added. */
  edits: { field: string; column: string | null; value: string }[];
}
