import { json } from "@codemirror/lang-json";
import type { EditorView } from "@codemirror/view";
import { DATA, DIALECT_LABELS, MAX_PARTIALS, nameFault, TEMPLATE } from "../project.js";
import type { DialectName, Problem, Project, SourceFile } from "../project.js";
import { byId } from "./dom.js";
import { createEditor, selectRange, underline } from "./editor.js";
import { FileEditor } from "./file-editor.js";
import { Tabs } from "./tabs.js";

interface OpenFile {
  editor: FileEditor;
  tab: HTMLElement;
}

export interface InputEvents {
  /** `discardsText` tells of a change that no editor's undo can take back. */
  onEdit(discardsText?: boolean): void;
  onSelectFile(name: string): void;
}

/** The side of the page that the user edits: the template, the partials, the data and the dialect. */
export class Inputs {
  readonly #events: InputEvents;
  readonly #tabs = new Tabs(byId("file-tabs"), () => this.#showSelected());
  readonly #dialect = byId<HTMLSelectElement>("dialect");
  readonly #nameField = byId<HTMLInputElement>("partial-name");
  /** The template, and then the partials. */
  #files: OpenFile[] = [];
  #data: EditorView | undefined;

  constructor(events: InputEvents) {
    this.#events = events;
    this.#dialect.append(...Object.entries(DIALECT_LABELS).map(([name, label]) => new Option(label, name)));
    this.#dialect.addEventListener("change", () => events.onEdit());
    this.#nameField.addEventListener("input", () => this.#rename());
    this.#nameField.addEventListener("keyup", ({ key }) => key === "Escape" && this.#showSelected());
    this.#nameField.addEventListener("keydown", (event) => {
      if (event.key !== "Enter") return;
      event.preventDefault();
      this.#selected.editor.show().focus();
    });
    byId("add-partial").addEventListener("click", () => this.#addPartial());
    byId("remove-partial").addEventListener("click", () => this.#removePartial());
  }

  read(): Project {
    const [template, ...partials] = this.#files.map(({ editor: { name, source } }) => ({ name, source }));
    const dialect = this.#dialect.value as DialectName;
    return { dialect, template: template!.source, partials, data: this.#data!.state.doc.toString() };
  }

  load({ dialect, template, partials, data }: Project): void {
    for (const file of this.#files) this.#close(file);
    for (const file of [{ name: TEMPLATE, source: template }, ...partials]) this.#open(file);
    this.#data?.destroy();
    this.#data = createEditor(byId("data-panel"), "Data", data, json(), () => this.#events.onEdit());
    this.#dialect.value = dialect;
    this.#tabs.select(this.#files[0]!.tab);
  }

  underline(problems: readonly Problem[]): void {
    const problemsIn = (name: string): Problem[] => problems.filter(({ place }) => place?.file === name);
    underline(this.#data!, problemsIn(DATA));
    for (const { editor, tab } of this.#files) {
      const own = problemsIn(editor.name);
      editor.underline(own);
      tab.className = own.some(({ severity }) => severity === "error") ? "error" : (own[0]?.severity ?? "");
    }
  }

  reveal({ place }: Problem): void {
    if (!place) return;
    const file = this.#files.find(({ editor }) => editor.name === place.file);
    if (file) this.#tabs.select(file.tab);
    const view = place.file === DATA ? this.#data : file?.editor.show();
    if (view) selectRange(view, place.from, place.to);
  }

  get #selected(): OpenFile {
    return this.#files.find(({ tab }) => tab.getAttribute("aria-selected") === "true")!;
  }

  #open({ name, source }: SourceFile): OpenFile {
    const editor = new FileEditor({ name, source }, () => this.#events.onEdit());
    byId("file-panels").append(editor.panel);
    const file = { editor, tab: this.#tabs.add(name === TEMPLATE ? "Template" : name, editor.panel) };
    this.#files.push(file);
    return file;
  }

  #close(file: OpenFile): void {
    file.editor.destroy();
    this.#tabs.remove(file.tab);
    this.#files = this.#files.filter((other) => other !== file);
  }

  #showSelected(): void {
    const { editor } = this.#selected;
    const { name } = editor;
    editor.show();
    byId("partial-tools").hidden = name === TEMPLATE;
    byId<HTMLButtonElement>("add-partial").disabled = this.#files.length > MAX_PARTIALS;
    this.#nameField.value = name;
    this.#showNameFault(undefined);
    this.#events.onSelectFile(name);
  }

  #showNameFault(fault: string | undefined): void {
    byId("name-fault").textContent = fault ?? "";
    this.#nameField.setAttribute("aria-invalid", String(fault !== undefined));
  }

  #addPartial(): void {
    let name = "partial";
    for (let number = 2; this.#files.some(({ editor }) => editor.name === name); number++) name = `partial-${number}`;
    this.#tabs.select(this.#open({ name, source: "" }).tab);
    this.#nameField.focus();
    this.#nameField.select();
    this.#events.onEdit();
  }

  #removePartial(): void {
    const file = this.#selected;
    const { tab } = this.#files[this.#files.indexOf(file) - 1]!;
    this.#close(file);
    this.#tabs.select(tab);
    tab.focus();
    this.#events.onEdit(true);
  }

  #rename(): void {
    const file = this.#selected;
    const name = this.#nameField.value.trim();
    const otherNames = this.#files.filter((other) => other !== file).map(({ editor }) => editor.name);
    const fault = nameFault(name, otherNames);
    this.#showNameFault(fault);
    if (fault) return;
    file.editor.name = file.tab.textContent = name;
    this.#events.onEdit();
    this.#events.onSelectFile(name);
  }
}
