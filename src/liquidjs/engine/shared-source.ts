import type { Helpers } from "../../analysis/language.js";
import { LruCache, type CacheSlot } from "../../environment/cache/lru.js";
import { TemplateEntry, type EntryHost } from "../../environment/cache/template-entry.js";
import type { Configuration } from "../../environment/options/configuration.js";
import { scan } from "../../lexer/lexer.js";
import { tokenizeLines } from "../../lexer/lines.js";
import type { TagToken, Token } from "../../lexer/tokens.js";
import type { ErrorLocation } from "../../runtime/errors/locate.js";
import { originOf, Source, type Span } from "../../source/source.js";
import { wasSeenBefore } from "./sightings.js";

const MAX_SOURCES = 2000;
const MAX_BYTES = 256 * 1024 * 1024;
/** The text and its key in two-byte characters, the index of its lines, and its tokens. */
const BYTES_PER_CHARACTER = 8;
const BYTES_PER_ENTRY = 2000;

/** What the engines of one process have parsed and compiled. Nothing in it belongs to one engine. */
const sources = new LruCache<SharedSource>(MAX_SOURCES, MAX_BYTES);
let nextId = 0;

/** A language, as far as keeping its sources goes. */
export interface SourceHost extends EntryHost {
  id: number;
  /** For a part of a source, such as the body of a custom tag. */
  partHelpers: Helpers;
}

/** What an error has besides its usual fields, when it comes from one of these sources. */
export interface SourcePlace extends ErrorLocation {
  source: SharedSource;
  span: Span;
}

export class SharedEntry extends TemplateEntry {
  /** It has been parsed, and has none of the faults for which LiquidJS refuses a source. */
  isChecked = false;
}

/** A source in one language, with the code for all of it or for runs of its tokens. */
export class SharedSource extends Source {
  readonly id = nextId++;
  #slot: CacheSlot<unknown> | undefined;
  #whole: SharedEntry | undefined;
  #parts: Map<string, SharedEntry> | undefined;
  #tokens: readonly Token[] | undefined;

  private constructor(
    readonly host: SourceHost,
    text: string,
    file: string | undefined,
  ) {
    super(text, originOf(file, file));
  }

  static of(host: SourceHost, text: string, file: string | undefined): SharedSource {
    const key = `${host.id} ${file?.length ?? ""} ${file ?? ""}${text}`;
    let source = sources.get(key);
    if (!source) {
      source = new SharedSource(host, text, file);
      // Many sources come only once. Keeping those would cost more in garbage collection than parsing them does.
      if (wasSeenBefore(key)) source.#slot = sources.set(key, source, key.length * BYTES_PER_CHARACTER);
    }
    return source;
  }

  get tokens(): readonly Token[] {
    return (this.#tokens ??= [...scan(this, this.host.configuration.compiler)]);
  }

  /** The tags in the markup of a `liquid` tag. */
  linesBetween(start: number, end: number): Token[] {
    const liquid = { markup: this.text.slice(start, end), markupOffset: start } as TagToken;
    return [...tokenizeLines(this, this.host.configuration.compiler, liquid)];
  }

  /** The entry for these tokens, or else for all of them. It is not parsed yet. */
  entryFor(tokens: readonly Token[] | undefined, isPart: boolean): SharedEntry {
    if (!tokens) return (this.#whole ??= this.#createEntry(this.host));
    const key =
      isPart + tokens.map((token) => (token.type === "tag" ? `${token.start}${token.name}` : token.start)).join();
    let entry = (this.#parts ??= new Map()).get(key) as SharedEntry | undefined;
    if (!entry) {
      const configuration = Object.create(this.host.configuration) as Configuration;
      const { compiler } = configuration;
      configuration.compiler = {
        ...compiler,
        scanner: () => tokens,
        helpers: isPart ? this.host.partHelpers : compiler.helpers,
      };
      this.#parts.set(key, (entry = this.#createEntry({ ...this.host, configuration })));
    }
    return entry;
  }

  override place(span: Span): SourcePlace {
    return { ...super.place(span), source: this, span };
  }

  #createEntry(host: EntryHost): SharedEntry {
    const entry = new SharedEntry(host, this, undefined, undefined);
    // The entry reports what it grows by to the slot of its source.
    entry.slot = this.#slot as CacheSlot<TemplateEntry>;
    this.#slot?.grow(BYTES_PER_ENTRY);
    return entry;
  }
}
