// Types `import card from "./card.liquid"` for a bundler plugin whose target is "bytes".
declare module "*.liquid" {
  /** Renders the template. */
  export default function render(
    data?: object,
    options?: import("liquid-compiler/runtime").RenderOptions,
  ): ReturnType<Uint8Array["slice"]>;
}
