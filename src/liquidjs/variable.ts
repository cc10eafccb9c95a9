/** Where a variable is written. Rows and columns count from 1. */
export interface VariableLocation {
  row: number;
  col: number;
  file?: string;
}

/** A path. A variable in brackets is a path of its own. */
export type SegmentArray = (string | number | SegmentArray)[];

/** A path whose bracketed variables keep their locations. */
export type VariableSegments = (string | number | Variable)[];

/** One use of a variable. */
export class Variable {
  constructor(
    /** Its name, and then its properties. */
    readonly segments: VariableSegments,
    /** Where it is written. */
    readonly location: VariableLocation,
  ) {}

  /** The path as a template would write it. */
  toString(): string {
    return this.segments.map(segmentText).join("");
  }

  /** The path without locations. */
  toArray(): SegmentArray {
    return this.segments.map((segment) => (segment instanceof Variable ? segment.toArray() : segment));
  }
}

function segmentText(segment: VariableSegments[number], index: number): string {
  if (typeof segment !== "string") return `[${segment.toString()}]`;
  if (!/^[\u0080-\uffffa-z_][\u0080-\uffff\w-]*$/i.test(segment)) return `['${segment}']`;
  return index === 0 ? segment : `.${segment}`;
}

/** The uses of each variable, by its name. */
export type Variables = Record<string, Variable[]>;

/** What `analyze` finds. */
export interface StaticAnalysis {
  /** Every variable that is read. */
  variables: Variables;
  /** Those that are read before the template has set them. */
  globals: Variables;
  /** Those that `assign`, `capture`, `increment` and `decrement` set. */
  locals: Variables;
}

/** The options of `analyze` and of the lists of variables. */
export interface StaticAnalysisOptions {
  /** Loads and analyses the partials and layouts too. Default: true. */
  partials?: boolean;
}
