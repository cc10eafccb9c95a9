import { Environment, ObjectLoader } from "liquidscript";

/** LiquidScript's renderer for a page, unless it cannot render it. */
export function liquidScript(page) {
  try {
    const template = new Environment({ loader: new ObjectLoader(page.partials ?? {}) }).fromString(page.template);
    template.renderSync(page.data);
    return (data) => template.renderSync(data);
  } catch {
    return undefined;
  }
}
