import type { Context } from "../../runtime/render/context.js";
import type { FilterImplOptions, Liquid, TagClass } from "../api.js";
import { hostDefaults } from "../host-defaults.js";
import { environmentOptionsOf } from "../options.js";
import type { NormalizedFullOptions, RenderOptions } from "../types.js";
import { languageFor, type Language } from "./language.js";
import type { HostedSettings, RenderHost } from "./linker.js";

/** What an application has registered. `null` stands for a built-in one that it has removed. */
export interface Registry {
  filters: ReadonlyMap<string, FilterImplOptions | null>;
  tags: ReadonlyMap<string, TagClass | null>;
}

interface SetupSettings extends HostedSettings {
  setup: Setup;
}

const PER_RENDER = ["globals", "strictVariables", "ownPropertyOnly", "renderLimit", "memoryLimit"] as const;

/** An engine at one moment. It never changes, so a template goes on with the filters that it was parsed with. */
export class Setup {
  readonly settings: SetupSettings;

  constructor(
    /** Absent for a `Context` that was made without an engine. */
    readonly liquid: Liquid | undefined,
    readonly options: NormalizedFullOptions,
    readonly registry: Registry,
    host: RenderHost,
    readonly language: Language = languageFor(options, registry.filters),
  ) {
    const { settings } = language.configuration.compiler;
    this.settings = {
      ...settings,
      timeZone: environmentOptionsOf(options)?.timeZone ?? hostDefaults().timeZone,
      globals: [options.globals],
      host,
      setup: this,
    };
  }

  static of(context: Context): Setup {
    return (context.settings as SetupSettings).setup;
  }

  /** The setup for a render that has options of its own. */
  with(given: RenderOptions | undefined): Setup {
    if (!given) return this;
    if (Reflect.get(given, "templateLimit") !== undefined) {
      throw new TypeError('the render option "templateLimit" is not supported; bound the time with "renderLimit"');
    }
    const changed = PER_RENDER.filter((name) => given[name] != null && given[name] !== this.options[name]);
    if (changed.length === 0) return this;
    const overrides: RenderOptions = Object.fromEntries(changed.map((name) => [name, given[name]]));
    const language = changed.every((name) => name === "globals") ? this.language : undefined;
    const options = { ...this.options, ...overrides } as NormalizedFullOptions;
    return new Setup(this.liquid, options, this.registry, this.settings.host, language);
  }
}

/** The same render, for code that another setup has parsed. */
export function underSetup(context: Context, setup: Setup): Context {
  if (Setup.of(context) === setup) return context;
  return { ...context, settings: setup.settings, epoch: 0, memo: (context.memo ??= new Map()) };
}
