import type { Liquid, Template } from "../api.js";
import { Value } from "../extensions/value.js";
import type { Steps } from "../generators.js";
import type { HTMLToken, OutputToken, TagToken, TopLevelToken } from "../tokens/tokenizer.js";
import { ValueReader } from "../tokens/value-reader.js";
import type { Context, Emitter } from "../types.js";
import type { Fragment } from "./fragment.js";
import { renderFragment } from "./render.js";

// What `parse` and `parseToken` give the application for text, outputs and built-in tags.

export class HTML implements Template {
  constructor(public token: HTMLToken) {}

  render(_context: Context, emitter: Emitter): void {
    emitter.write(this.token.getContent());
  }
}

/** An output or a built-in tag, with all that is inside it. */
export abstract class FragmentTemplate<T extends TopLevelToken = TopLevelToken> implements Template {
  readonly #fragment: Fragment;

  /** @internal */
  constructor(
    public token: T,
    fragment: Fragment,
  ) {
    this.#fragment = fragment;
  }

  /** @internal */
  static fragmentOf(template: Template): Fragment | undefined {
    return #fragment in template ? template.#fragment : undefined;
  }

  /** Without an emitter, it gives its text. */
  *render(context: Context, emitter?: Emitter): Steps {
    const text = yield renderFragment(this.#fragment, context);
    return emitter ? emitter.write(text) : text;
  }
}

/** `{{ … }}` */
export class Output extends FragmentTemplate<OutputToken> {
  /** What it prints, to read. */
  get value(): Value {
    const liquid = FragmentTemplate.fragmentOf(this)!.setup.liquid!;
    const { input, file, contentRange } = this.token;
    const { operators, groupedExpressions } = liquid.options;
    return new Value(
      new ValueReader(input, operators, file, contentRange, groupedExpressions).readFilteredValue(),
      liquid,
    );
  }
}

export class BuiltInTag extends FragmentTemplate<TagToken> {
  name: string;
  liquid: Liquid;

  /** @internal */
  constructor(token: TagToken, fragment: Fragment) {
    super(token, fragment);
    this.name = token.name;
    this.liquid = fragment.setup.liquid!;
  }
}

/** The fields in which LiquidJS's tags keep their parts. Code that walks or changes them must not find nothing in silence. */
const PARTS = [
  "branches",
  "templates",
  "elseTemplates",
  "collection",
  "variable",
  "value",
  "key",
  "file",
  "hash",
  "args",
];

for (const part of PARTS) {
  function refuse(this: BuiltInTag): never {
    const remedy = "use analyze or the lists of variables, or read the tag's token";
    throw new TypeError(`the "${part}" of the built-in tag "${this.name}" is not supported; ${remedy}`);
  }
  Object.defineProperty(BuiltInTag.prototype, part, {
    get: refuse,
    // A subclass may keep something of its own under the same name.
    set(this: object, value: unknown) {
      Object.defineProperty(this, part, { value, writable: true, enumerable: true, configurable: true });
    },
  });
}
