import { closePercentBrace, liquid } from "@codemirror/lang-liquid";
import type { EditorView } from "@codemirror/view";
import { TEMPLATE, type Problem, type SourceFile } from "../project.js";
import { element } from "./dom.js";
import { createEditor, underline } from "./editor.js";

/** The editor of the template or of a partial. It is built when it is first shown, since a link can hold dozens. */
export class FileEditor {
  name: string;
  readonly panel = element("div", "panel");
  readonly #firstSource: string;
  readonly #onChange: () => void;
  #problems: readonly Problem[] = [];
  #view: EditorView | undefined;

  constructor({ name, source }: SourceFile, onChange: () => void) {
    this.name = name;
    // CodeMirror does the same to line breaks, and the offsets of problems have to fit its text.
    this.#firstSource = source.replace(/\r\n?/g, "\n");
    this.#onChange = onChange;
  }

  get source(): string {
    return this.#view?.state.doc.toString() ?? this.#firstSource;
  }

  show(): EditorView {
    if (!this.#view) {
      const label = this.name === TEMPLATE ? "Template" : "Partial";
      this.#view = createEditor(this.panel, label, this.#firstSource, [liquid(), closePercentBrace], this.#onChange);
      underline(this.#view, this.#problems);
    }
    return this.#view;
  }

  underline(problems: readonly Problem[]): void {
    this.#problems = problems;
    if (this.#view) underline(this.#view, problems);
  }

  destroy(): void {
    this.#view?.destroy();
  }
}
