// Compiled by test/environment/types.test.js, and never run.

import { Context, Drop, evalToken, Hash, Liquid, LiquidError, Tag, toPromise, Value } from "liquid-compiler/liquidjs";
import type { Emitter, FS, Parser, TagToken, Template, TopLevelToken, ValueToken } from "liquid-compiler/liquidjs";

const fs: FS = { resolve: (folder, name) => `${folder}/${name}`, exists: async () => true, readFile: async () => "" };
const engine: Liquid = new Liquid({ root: ["views"], cache: true, fs, outputEscape: "escape" });

class Wrap extends Tag {
  private value: Value;
  private first: ValueToken | undefined;
  private hash: Hash;
  private body: Template[] = [];

  constructor(token: TagToken, remainTokens: TopLevelToken[], liquid: Liquid, parser: Parser) {
    super(token, remainTokens, liquid);
    this.value = new Value(token.args, liquid);
    this.first = this.tokenizer.readValue();
    this.hash = new Hash(this.tokenizer);
    const stream = parser.parseStream(remainTokens);
    stream.on("tag:endwrap", () => stream.stop()).on("template", (template: Template) => this.body.push(template));
    stream.start();
  }

  *render(context: Context, emitter: Emitter): Generator<unknown, void, unknown> {
    context.push({ value: yield this.value.value(context), first: yield evalToken(this.first, context) });
    emitter.write(yield this.hash.render(context));
    yield this.liquid.renderer.renderTemplates(this.body, context, emitter);
    context.pop();
  }
}

class Site extends Liquid {
  override parse(source: string, file?: string): Template[] {
    return super.parse(source.trim(), file);
  }
}

class Money extends Drop {
  override liquidMethodMissing(key: string | number): string {
    return String(key);
  }
}

engine.registerTag("wrap", Wrap);
engine.registerTag("upper", {
  parse(token) {
    this.source = token.args;
  },
  async render(context, emitter, hash) {
    emitter.write(hash.prefix);
    return (await this.liquid.evalValue<string>(this.source as string, context)).toUpperCase();
  },
});
engine.registerFilter("pad", (text: string, width: number) => text.padStart(width));
engine.registerFilter("site", function () {
  return this.context.get<string>(["site"]).length;
});

const html: string = await new Site().parseAndRender("", { money: new Money() });
const names: string[] = engine.globalVariablesSync(html);
await toPromise(engine.renderer.renderTemplates(engine.parse(names.join()), new Context({}, engine.options)));
try {
  engine.renderFileSync("page").length satisfies number;
} catch (error) {
  if (LiquidError.is(error)) error.token.getPosition() satisfies number[];
}

// @ts-expect-error an option that does not exist
new Liquid({ roots: ["views"] });
// @ts-expect-error a source in place of parsed templates
engine.renderSync("{{ a }}");
