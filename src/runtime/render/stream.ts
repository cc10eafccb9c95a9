import { createContext, type IsolatedFunction, type RenderOptions, type Settings, type Sink } from "./context.js";
import { Driver } from "./driver.js";
import { markHandled } from "../values/resolve.js";

/** The characters that gather before a stream sends them without having had to wait. */
const CHUNK_LENGTH = 16_384;

/** Nothing runs before the first read, or ahead of the reader. */
export function renderStream(
  fn: IsolatedFunction,
  settings: Settings,
  data: unknown,
  options?: RenderOptions,
): ReadableStream<Uint8Array> {
  const encoder = new TextEncoder();
  const sink = { text: "" };
  let driver: Driver | undefined;
  let chunks: AsyncGenerator<string> | undefined;
  let isStopped = false;
  let abort: () => void;
  const signal = options && Object.hasOwn(options, "signal") ? options.signal : undefined;

  function stop(): void {
    isStopped = true;
    signal?.removeEventListener("abort", abort);
    driver?.stop();
  }

  /** Keeps back half a surrogate pair, which cannot be encoded without the text that follows. */
  function drain(): string {
    const { text } = sink;
    const end = /[\ud800-\udbff]/.test(text.slice(-1)) ? text.length - 1 : text.length;
    sink.text = text.slice(end);
    return text.slice(0, end);
  }

  async function* produce(): AsyncGenerator<string> {
    const context = createContext(settings, data, options);
    const active = (driver = new Driver(context));
    const steps = active.start(fn, sink);
    try {
      for (let step = steps.next(); !step.done;) {
        // The reader may take its time before the render gets to wait.
        if (step.value) void markHandled(step.value);
        if (step.value || sink.text.length >= CHUNK_LENGTH) {
          const text = drain();
          const pausedAt = performance.now();
          if (text) yield text;
          context.budget?.extend(performance.now() - pausedAt);
        }
        active.check();
        step = step.value ? await active.resume(steps, step.value) : steps.next();
      }
    } finally {
      active.stop();
      signal?.removeEventListener("abort", abort);
      // Also before an error: the reader gets what was rendered up to it.
      if (sink.text && !signal?.aborted) yield sink.text;
    }
  }

  return new ReadableStream<Uint8Array>(
    {
      start(controller) {
        // An abort must not wait for the next read to be noticed.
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
          controller.enqueue(encoder.encode(chunk.value));
        }
      },
      cancel: stop,
      // This and `size` are spelt out, so that neither is read from `Object.prototype`.
      type: undefined,
    },
    { highWaterMark: 0, size: undefined },
  );
}

export function isFull(sink: Sink): boolean {
  return sink.text.length >= CHUNK_LENGTH;
}
