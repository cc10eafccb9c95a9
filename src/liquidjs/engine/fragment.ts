import type { TemplateEntry } from "../../environment/cache/template-entry.js";
import type { Token } from "../../lexer/tokens.js";
import type { ParsedTemplate } from "../../parser/parser.js";
import type { Context, RenderFunction } from "../../runtime/render/context.js";
import { tagsInRender } from "../extensions/calls.js";
import type { Scan } from "../tokens/tokenizer.js";
import { checkSyntax } from "./failures.js";
import type { Callee } from "./linker.js";
import { underSetup, type Setup } from "./setup.js";
import { SharedSource } from "./shared-source.js";

/** A source, or a run of its tokens, as one engine has parsed it: shared code, and that engine's custom tags. */
export class Fragment {
  #entry: TemplateEntry | undefined;

  constructor(
    readonly setup: Setup,
    readonly scan: Scan,
    /** Absent for all of a source that has no custom tags. Each custom tag is one token here, whatever it has taken. */
    readonly tokens: readonly Token[] | undefined,
    readonly isPart = true,
  ) {}

  get hasCustomTags(): boolean {
    return this.scan.tags.size > 0;
  }

  /** Throws for a fault in its syntax. */
  parsed(): ParsedTemplate {
    return this.entryUnder(this.setup).parsed();
  }

  /** `setup` is this fragment's own, or one that was made from it for the options of a render. */
  entryUnder({ language }: Setup): TemplateEntry {
    const isOwn = language === this.setup.language;
    if (isOwn && this.#entry) return this.#entry;
    const { source } = this.scan;
    const shared = source.host === language ? source : SharedSource.of(language, source.text, source.path);
    const entry = checkSyntax(shared.entryFor(this.tokens, this.isPart));
    if (isOwn) this.#entry = entry;
    return entry;
  }

  /** What it takes to call it from a render whose setup is `caller`. */
  calleeFor(caller: Setup): Callee {
    const setup = caller.registry === this.setup.registry ? caller : this.setup.with(caller.options);
    const entry = this.entryUnder(setup);
    if (setup === caller && !this.hasCustomTags) return { entry };
    return {
      entry,
      adapt:
        <Input>(fn: RenderFunction<Input>): RenderFunction<Input> =>
        (context: Context, input, depth, sink) => {
          const render = underSetup(context, setup);
          tagsInRender(render).set((entry.source as SharedSource).id, this.scan.tags);
          return fn(render, input, depth, sink);
        },
    };
  }
}
