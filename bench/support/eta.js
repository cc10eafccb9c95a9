import { Eta } from "eta";
import * as helpers from "../pages/helpers.js";

export function compiledEta(sources) {
  const engine = Object.assign(new Eta({ autoTrim: false, cache: true }), { helpers });
  for (const [name, source] of Object.entries(sources)) engine.loadTemplate(`@${name}`, source);
  return (data) => engine.render("@page", data);
}
