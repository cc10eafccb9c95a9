/** The targets that a build can have. */
export type BuildTarget = "sync" | "async" | "stream" | "bytes";

/** `renderBytesAsync` has one more, in process. */
export type TargetName = BuildTarget | "async-bytes";

/** What differs between the compilations of one template in one environment. */
export interface Variant {
  target: TargetName;
  /** Counts look-ups and filter calls, for `analyzeWithContext`. */
  observes: boolean;
  /** For a build: partials with literal names are imports, and there is no compiler at render time. */
  precompiled: boolean;
  /** What to make least of: the time of a render, the bytes of a minified build, or the time until the first render. */
  goal: "speed" | "size" | "start";
}
