import type * as api from "../api.js";
import { TokenKind } from "../tokens/token.js";
import type { TagToken, TopLevelToken } from "../tokens/tokenizer.js";

type Handler = (this: api.ParseStream, value: never) => void;

export class ParseStream implements api.ParseStream {
  readonly #handlers = new Map<string, Handler>();
  #isStopped = false;

  constructor(
    private readonly tokens: TopLevelToken[],
    private readonly parseToken: (token: TopLevelToken, remainTokens: TopLevelToken[]) => api.Template,
  ) {}

  on(event: string, handler: Handler): this {
    this.#handlers.set(event, handler);
    return this;
  }

  start(): this {
    this.#emit("start");
    for (let token; !this.#isStopped && (token = this.tokens.shift());) {
      if (this.#emit("token", token)) continue;
      if (token.kind === TokenKind.Tag && this.#emit(`tag:${(token as TagToken).name}`, token)) continue;
      this.#emit("template", this.parseToken(token, this.tokens));
    }
    if (!this.#isStopped) this.#emit("end");
    return this;
  }

  stop(): this {
    this.#isStopped = true;
    return this;
  }

  /** Tells whether there was a handler. */
  #emit(event: string, value?: unknown): boolean {
    const handler = this.#handlers.get(event);
    handler?.call(this, value as never);
    return handler !== undefined;
  }
}
