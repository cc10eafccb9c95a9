import { javascript } from "@codemirror/lang-javascript";
import { EditorView } from "@codemirror/view";
import { TEMPLATE, type Problem, type Result } from "../project.js";
import { byId, element, plural } from "./dom.js";
import { createViewer, setText } from "./editor.js";
import { MAX_PREVIEW_LENGTH, showPreview } from "./preview.js";
import { Tabs } from "./tabs.js";

/** So many problems are listed and underlined. A template can have tens of thousands. */
export const MAX_SHOWN_PROBLEMS = 100;

/** The side of the page that shows a result: the output, the generated code, the type and the diagnostics. */
export class Outputs {
  readonly #onChooseProblem: (problem: Problem) => void;
  readonly #text = createViewer(byId("text-panel"), "Output text", "No output", EditorView.lineWrapping);
  readonly #code = createViewer(byId("code-panel"), "Generated JavaScript", "No code", javascript());
  readonly #type = createViewer(byId("type-panel"), "Inferred type", "No type", javascript({ typescript: true }));
  #codeByFile = new Map<string, string>();
  #file = TEMPLATE;
  /** The last output of this project. It stays, dimmed, while an edit in progress does not render. */
  #output: string | undefined;

  constructor(onChooseProblem: (problem: Problem) => void) {
    this.#onChooseProblem = onChooseProblem;
    const output = new Tabs(byId("output-tabs"));
    output.select(output.add("Preview", byId("preview-panel")));
    output.add("Text", byId("text-panel"));
    const compiled = new Tabs(byId("compiled-tabs"), () => this.showCodeOf(this.#file));
    compiled.select(compiled.add("JavaScript", byId("code-panel")));
    compiled.add("Type", byId("type-panel"));
  }

  clear(): void {
    this.#setOutput(undefined);
    this.show({ code: new Map(), problems: [] });
    byId("output-note").textContent = byId("problem-count").textContent = "";
  }

  show({ output, code, type, problems }: Result): void {
    if (output !== undefined) this.#setOutput(output);
    byId("output").classList.toggle("stale", output === undefined && this.#output !== undefined);
    byId("output-note").textContent = this.#describe(output);
    this.#codeByFile = code;
    this.showCodeOf(this.#file);
    setText(this.#type, type ?? "");
    byId("problem-count").textContent = summarize(problems);
    byId("problems").replaceChildren(...problems.slice(0, MAX_SHOWN_PROBLEMS).map((each) => this.#itemOf(each)));
  }

  showCodeOf(file: string): void {
    this.#file = file;
    setText(this.#code, this.#codeByFile.get(file) ?? "");
    byId("compiled-note").textContent = byId("code-panel").hidden ? "Inferred for the data" : `Compiled from "${file}"`;
  }

  #setOutput(output: string | undefined): void {
    if (output === this.#output) return;
    this.#output = output;
    setText(this.#text, output ?? "");
    showPreview(byId("preview-panel"), output);
  }

  #describe(output: string | undefined): string {
    if (output === undefined) return this.#output === undefined ? "Not rendered" : "Out of date: see the diagnostics";
    const length = plural(output.length, "character");
    if (output.length <= MAX_PREVIEW_LENGTH) return length;
    return `Preview cut at ${MAX_PREVIEW_LENGTH.toLocaleString("en")} of ${length}`;
  }

  #itemOf(problem: Problem): HTMLElement {
    const { severity, message, code, place } = problem;
    const where = place && `${place.file}:${place.line}:${place.column}`;
    const row = element(
      place ? "button" : "div",
      `problem ${severity}`,
      element("span", "severity", severity),
      " ",
      element("span", "message", message),
      " ",
      element("span", "place", [code, where].filter(Boolean).join(" · ")),
    );
    row.addEventListener("click", () => this.#onChooseProblem(problem));
    return element("li", "", row);
  }
}

function summarize(problems: readonly Problem[]): string {
  const counts = ["error", "warning"].flatMap((kind) => {
    const { length } = problems.filter(({ severity }) => severity === kind);
    return length > 0 ? plural(length, kind) : [];
  });
  if (problems.length > MAX_SHOWN_PROBLEMS) counts.push(`the first ${MAX_SHOWN_PROBLEMS} shown`);
  return counts.join(", ") || "No problems";
}
