import type { Project, Result } from "../project.js";

/** The limits end a render after one second. Parsing and inference have no time limit, so this is the last resort. */
const PATIENCE_SECONDS = 10;

type Listener = (result: Result, project: Project) => void;

/** Runs projects in a worker, one at a time, and replaces a worker that fails or does not answer. */
export class Renderer {
  readonly #onResult: Listener;
  #worker: Worker | undefined;
  #isReady = false;
  #waiting: Project | undefined;
  #running: Project | undefined;
  #timer: number | undefined;

  constructor(onResult: Listener) {
    this.#onResult = onResult;
  }

  /** Of the projects that arrive while the worker is busy, only the last is run. */
  run(project: Project): void {
    this.#waiting = project;
    this.#sendNext();
  }

  #sendNext(): void {
    if (!this.#waiting || this.#running) return;
    this.#worker ??= this.#startWorker();
    // The clock starts once the worker has loaded, so a slow network is not taken for a slow template.
    if (!this.#isReady) return;
    [this.#running, this.#waiting] = [this.#waiting, undefined];
    this.#worker.postMessage(this.#running);
    this.#timer = setTimeout(
      () => this.#fail(`the worker did not answer within ${PATIENCE_SECONDS} seconds, and was stopped`),
      PATIENCE_SECONDS * 1000,
    );
  }

  #startWorker(): Worker {
    const worker = new Worker(new URL("../worker/worker.ts", import.meta.url), { type: "module" });
    worker.onerror = ({ message }) => this.#fail(`the worker failed: ${message || "its script did not load"}`);
    worker.onmessage = ({ data }: MessageEvent<Result | "ready">) => {
      if (data !== "ready") return this.#finish(data);
      this.#isReady = true;
      this.#sendNext();
    };
    return worker;
  }

  #fail(reason: string): void {
    this.#worker?.terminate();
    [this.#worker, this.#isReady] = [undefined, false];
    // A worker that never started fails the project that waits for it. Otherwise it would be restarted without end.
    if (!this.#running) [this.#running, this.#waiting] = [this.#waiting, undefined];
    this.#finish({ code: new Map(), problems: [{ severity: "error", message: `${reason}; edit to try again` }] });
  }

  #finish(result: Result): void {
    clearTimeout(this.#timer);
    const project = this.#running;
    this.#running = undefined;
    this.#sendNext();
    if (project) this.#onResult(result, project);
  }
}
