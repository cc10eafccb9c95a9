import type { TagSyntax } from "../../../parser/state.js";
import type { FolderFiles } from "../../folder-rules.js";
import { hostTag } from "../../host-features.js";

const REGISTRATION = /^[^#\n]*\bregister_tag[ (]\s*["':]([\w-]+)["']?\s*,\s*(?:\w*::)*(\w+)/gm;

/** The tags that a site's own Ruby files register. The files are only searched, never run. */
export function pluginTags(files: FolderFiles, folder: string): [string, TagSyntax][] {
  const names = files.list(folder.slice(0, -1)).filter((name) => name.endsWith(".rb"));
  return names.flatMap((name) => {
    const text = files.read(folder + name)?.text ?? "";
    return [...text.matchAll(REGISTRATION)].map(([, tag, className]): [string, TagSyntax] => {
      const parent = new RegExp(`\\bclass (?:\\w+::)*${className} *< *([\\w:]+)`).exec(text)?.[1] ?? "";
      const body = /Raw$/.test(parent) ? "raw" : /Block$/.test(parent) ? "liquid" : undefined;
      return [tag!, hostTag(`the plugin ${folder}${name}`, { body })];
    });
  });
}
