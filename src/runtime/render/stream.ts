import { ByteWriter } from "../bytes/writer.js";
import { FAST_PATHS } from "../features.js";
import { markHandled } from "../values/resolve.js";
import { createContext, type IsolatedFunction, type RenderOptions, type Settings, type Sink } from "./context.js";
import { Driver } from "./driver.js";

/** How much output a stream collects before it sends a chunk, when it has nothing to wait for. */
const CHUNK_BYTES = 65_536;
const CHUNK_CHARACTERS = 16_384;

/** Renders as the stream is read: nothing runs before the first read, or ahead of the reader. */
export function renderStream(
  fn: IsolatedFunction,
  settings: Settings,
  data: unknown,
  options?: RenderOptions,
): ReadableStream<Uint8Array> {
  let driver: Driver | undefined;
  let chunks: AsyncGenerator<Uint8Array> | undefined;
  let isStopped = false;
  let abort: () => void;
  const signal = options && Object.hasOwn(options, "signal") ? options.signal : undefined;

  function stop(): void {
    isStopped = true;
    signal?.removeEventListener("abort", abort);
    driver?.stop();
  }

  async function* produce(): AsyncGenerator<Uint8Array> {
    const context = createContext(settings, data, options);
    const active = (driver = new Driver(context));
    // A build that is made for size leaves the byte writer out.
    const sink = FAST_PATHS ? new ByteWriter() : { text: "" };
    const steps = active.start(fn, sink);
    try {
      for (let step = steps.next(); !step.done;) {
        // The promise may reject while the render is paused for the reader.
        if (step.value) void markHandled(step.value);
        if (step.value || isFull(sink)) {
          const chunk = takeChunk(sink, false);
          const pausedAt = performance.now();
          if (chunk.length) yield chunk;
          context.budget?.extend(performance.now() - pausedAt);
        }
        active.check();
        step = step.value ? await active.resume(steps, step.value) : steps.next();
      }
    } finally {
      active.stop();
      signal?.removeEventListener("abort", abort);
      // After an error too, the reader gets what was rendered before it.
      const chunk = takeChunk(sink, true);
      if (chunk.length && !signal?.aborted) yield chunk;
    }
  }

  return new ReadableStream<Uint8Array>(
    {
      start(controller) {
        // An abort fails the stream at once, and not at the next read.
        abort = () => {
          stop();
          controller.error(signal!.reason);
        };
        signal?.addEventListener("abort", abort);
      },
      async pull(controller) {
        const chunk = await (chunks ??= produce()).next();
        if (isStopped) return;
        if (chunk.done) {
          controller.close();
        } else {
          controller.enqueue(chunk.value);
        }
      },
      cancel: stop,
      // This and `size` are given, so that neither is read from `Object.prototype`.
      type: undefined,
    },
    { highWaterMark: 0, size: undefined },
  );
}

/** Whether a stream has enough output for a chunk. */
export function isFull(sink: Sink): boolean {
  return FAST_PATHS && sink instanceof ByteWriter ? sink.length >= CHUNK_BYTES : sink.text.length >= CHUNK_CHARACTERS;
}

/** Empties a sink. Unless the chunk is the last, a final high surrogate stays behind to be encoded with its other half. */
function takeChunk(sink: Sink, isLast: boolean): Uint8Array {
  if (FAST_PATHS && sink instanceof ByteWriter) return isLast ? sink.finish() : sink.takeChunk();
  const { text } = sink;
  const end = !isLast && /[\ud800-\udbff]/.test(text.slice(-1)) ? text.length - 1 : text.length;
  sink.text = text.slice(end);
  return new TextEncoder().encode(text.slice(0, end));
}
