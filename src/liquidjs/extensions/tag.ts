import type { Liquid, TagClass, TagImplOptions, TagState, Template } from "../api.js";
import type { Steps } from "../generators.js";
import type { TagToken, Tokenizer, TopLevelToken } from "../tokens/tokenizer.js";
import type { Context, Emitter } from "../types.js";
import { Hash } from "./value.js";

/** What a tag's `render` gives: a value to print, a promise of one, or a generator. */
export type TagRenderReturn = unknown;

/** The base of a custom tag. Its constructor reads the markup, and takes the tokens of its body from `remainTokens`. */
export abstract class Tag implements Template {
  /** The opening tag. */
  declare token: TagToken;
  /** The name that it was written with. */
  declare name: string;
  /** The engine that parsed it. */
  declare liquid: Liquid;
  /** Stands at the start of the tag's arguments. */
  declare protected tokenizer: Tokenizer;

  constructor(token: TagToken, _remainTokens: TopLevelToken[], liquid: Liquid) {
    this.token = token;
    this.name = token.name;
    this.liquid = liquid;
    this.tokenizer = token.tokenizer;
  }

  /** Writes to `emitter`, or returns what is to be printed. It may be async or a generator. */
  abstract render(context: Context, emitter: Emitter): unknown;
}

export function toTagClass(name: string, definition: TagClass | TagImplOptions): TagClass {
  if (typeof definition === "function") return definition;
  if (typeof definition?.render !== "function") {
    throw new TypeError(`tag "${name}" must be a class, or an object with a render method`);
  }
  const methods = definition;
  return class extends Tag {
    #hash: Hash | undefined;

    constructor(token: TagToken, remainTokens: TopLevelToken[], liquid: Liquid) {
      super(token, remainTokens, liquid);
      methods.parse?.call(this as unknown as TagState, token, remainTokens);
    }

    *render(context: Context, emitter: Emitter): Steps {
      const hash = yield (this.#hash ??= new Hash(this.token.args, context.opts.keyValueSeparator)).render(context);
      return methods.render.call(this as unknown as TagState, context, emitter, hash as Record<string, unknown>);
    }
  };
}
