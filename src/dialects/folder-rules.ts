import type { Dialect } from "../analysis/dialect.js";
import type { Language } from "../analysis/language.js";
import type { ParsedTemplate } from "../parser/parser.js";
import type { Diagnostic } from "../source/diagnostics.js";
import type { Source } from "../source/source.js";

// How a dialect describes a folder of its own kind, such as a theme, to the command, `build()` and the plugins.
// Where partials are is not here but in the dialect's `partialNames`, because an environment needs that too.

/** The files of a project. Names start at its root and have slashes. No name or link leads outside it. */
export interface FolderFiles {
  /** The names of the files directly in a folder, sorted. A folder that does not exist has none. */
  list(folder: string): string[];
  has(name: string): boolean;
  /** Whether there is a file or a folder of this name. */
  exists(name: string): boolean;
  /** The first few thousand bytes of a file, one character each, to tell its kind. A watcher does not follow this read. */
  readStart(name: string): string;
  /** Gives `undefined` for a file that does not exist. A watcher opens the folder again when a file that was read changes. */
  read(name: string): Source | undefined;
}

/** The faults of a file that is not a template. */
export interface FileFaults {
  source: Source;
  diagnostics: Diagnostic[];
}

export interface FolderRules {
  /** The root of the project that a folder is in, or is itself. Both paths are absolute and have slashes. */
  findRoot(folder: string, exists: (path: string) => boolean): string | undefined;
  /** `locale` is the environment's option, if it is set. */
  open(files: FolderFiles, dialect: Dialect, locale: string | undefined): DialectFolder;
}

/** One project, as its dialect sees it. */
export interface DialectFolder {
  /** The dialect, with what the project's files add to its options. */
  dialect: Dialect;
  /** The faults of the files that were read for that. `check` reports them, and all else stops. */
  faults: FileFaults[];
  /** Whether a folder can hold templates. Hidden ones and `node_modules` never do. */
  holdsTemplates(folder: string): boolean;
  isTemplate(name: string): boolean;
  /** Set if partials may be missing for a good reason. A missing one is then a warning, whose message ends with this. */
  missingPartialNote?: string;
  /** Faults that only the project's other files reveal. `check` reports them, and a build warns of them. */
  checkTemplate?(template: ParsedTemplate, language: Language): Diagnostic[];
  /** Further files that `check` looks at. */
  checkFiles?(): FileFaults[];
  /** Lets a build leave out the settings that its templates cannot use. The dialect needs a helper `mergeSettings` too. */
  pruning?: {
    /** What a template may look up in the settings, in a notation of the dialect's. */
    lookupsOf(template: ParsedTemplate, language: Language): string[];
    settingsFor(lookups: readonly string[]): object;
  };
}
