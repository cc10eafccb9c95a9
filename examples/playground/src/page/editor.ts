import { HighlightStyle, syntaxHighlighting } from "@codemirror/language";
import { setDiagnostics } from "@codemirror/lint";
import { EditorState, type Extension } from "@codemirror/state";
import { EditorView, highlightSpecialChars, placeholder } from "@codemirror/view";
import { tags } from "@lezer/highlight";
import { basicSetup } from "codemirror";
import type { Problem } from "../project.js";

// The colours are the style sheet's, which has a light set and a dark one.
const highlighting = syntaxHighlighting(
  HighlightStyle.define([
    { tag: [tags.keyword, tags.brace], color: "var(--keyword)" },
    { tag: [tags.string, tags.attributeValue], color: "var(--string)" },
    { tag: [tags.number, tags.bool, tags.null, tags.atom], color: "var(--number)" },
    { tag: [tags.function(tags.variableName), tags.function(tags.propertyName)], color: "var(--function)" },
    { tag: [tags.typeName, tags.className], color: "var(--accent)" },
    { tag: [tags.propertyName, tags.attributeName], color: "var(--property)" },
    { tag: [tags.comment, tags.angleBracket], color: "var(--muted)" },
  ]),
);

/** The Tab key is left unbound, so that it moves the focus out of the editor. */
export function createEditor(
  parent: HTMLElement,
  label: string,
  text: string,
  language: Extension,
  onChange: () => void,
): EditorView {
  const listener = EditorView.updateListener.of(({ docChanged }) => docChanged && onChange());
  const attributes = EditorView.contentAttributes.of({ "aria-label": label });
  const extensions = [basicSetup, highlighting, EditorView.lineWrapping, language, attributes, listener];
  return new EditorView({ parent, doc: text, extensions });
}

/** Text that can be selected and copied, but not changed. `whenEmpty` is shown in place of no text. */
export function createViewer(parent: HTMLElement, label: string, whenEmpty: string, extra: Extension): EditorView {
  const attributes = EditorView.contentAttributes.of({ "aria-label": label, inputmode: "none" });
  const readOnly = EditorState.readOnly.of(true);
  const extensions = [readOnly, highlighting, highlightSpecialChars(), placeholder(whenEmpty), attributes, extra];
  return new EditorView({ parent, extensions });
}

export function setText(view: EditorView, text: string): void {
  const { doc } = view.state;
  if (doc.toString() !== text) view.dispatch({ changes: { from: 0, to: doc.length, insert: text } });
}

export function underline(view: EditorView, problems: readonly Problem[]): void {
  const diagnostics = problems.flatMap(({ severity, message, place }) =>
    place ? { severity, message, from: place.from, to: place.to } : [],
  );
  view.dispatch(setDiagnostics(view.state, diagnostics));
}

/** Selects a range, which an edit may have moved past the end by now. */
export function selectRange(view: EditorView, from: number, to: number): void {
  const { length } = view.state.doc;
  view.dispatch({ selection: { anchor: Math.min(from, length), head: Math.min(to, length) }, scrollIntoView: true });
  view.focus();
}
