// The helpers that only generated code calls by name. A bundle of the interpreter holds only those that it imports.

export { staticText, writeEscaped, writeStatic, writeValue } from "./bytes/write.js";
export { collectedText, writerOrCollector, writerOver, writeString } from "./bytes/writer.js";
export { locator } from "./errors/locate.js";
export * from "./filters/stand-ins.js";
export { outputExceeded, spendTime } from "./limits/budget.js";
export { renderAsync } from "./render/async.js";
export { renderBytes } from "./render/bytes.js";
export { appendLast, flattened } from "./render/output.js";
export { renderStream } from "./render/stream.js";
export { renderSync } from "./render/sync.js";
export { meteredWaiting } from "./render/turns.js";
export { findByName, resolveName } from "./tags/partials.js";
export { offersGetter, readWhenResolved } from "./values/read.js";
