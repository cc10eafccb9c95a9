/** The targets that a build can have. */
export type BuildTarget = "sync" | "async" | "stream" | "bytes";

/** `renderBytesAsync` has one more, in process. */
export type TargetName = BuildTarget | "async-bytes";

/** What differs between the compilations of one template in one environment. */
export interface Variant {
  target: TargetName;
  /** For a build: partials with literal names are imports, and there is no compiler at render time. */
  precompiled: boolean;
  /** What the generated code is optimised for: the time of a render, or the bytes of a minified build. */
  goal: "speed" | "size";
}
