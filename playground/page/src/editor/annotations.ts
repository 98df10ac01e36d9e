// What the compiler says about the source, shown in it: underlined errors, and remarks below their lines.

import { setDiagnostics, type Diagnostic as Underline } from "@codemirror/lint";
import { StateEffect, StateField, type Text } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, WidgetType } from "@codemirror/view";
import type { Diagnostic, Location, Remark, Span } from "../api";

/** The editor counts UTF-16 units, where the compiler counts code points. */
export function offsetOf(doc: Text, location: Location): number {
  const line = doc.line(Math.min(Math.max(location.line, 1), doc.lines));
  const count = location.column - 1;
  return line.from + [...line.text.slice(0, 2 * count)].slice(0, count).join("").length;
}

export function locationOf(doc: Text, offset: number): Location {
  const line = doc.lineAt(offset);
  return { line: line.number, column: [...line.text.slice(0, offset - line.from)].length + 1 };
}

export function showDiagnostics(view: EditorView, diagnostics: Diagnostic[]) {
  const { doc } = view.state;
  const range = (span: Span) => ({
    from: offsetOf(doc, span),
    to: offsetOf(doc, { line: span.end_line, column: span.end_column }),
  });
  const underline = (diagnostic: Diagnostic): Underline => {
    const { severity, code, message, label, help } = diagnostic;
    const advice = help.filter(({ edits }) => edits.length === 0).map(({ message }) => message);
    const fixes = help.filter(({ edits }) => edits.length > 0);
    const actions = fixes.map(({ message, edits }) => {
      const changes = edits.map((edit) => ({ ...range(edit), insert: edit.replacement }));
      return { name: message, apply: () => view.state.doc === doc && view.dispatch({ changes }) };
    });
    const lines = [message, label, ...advice].filter(Boolean);
    return { ...range(diagnostic), severity, source: code, message: lines.join("\n"), actions };
  };
  view.dispatch(setDiagnostics(view.state, diagnostics.map(underline)));
}

class RemarksWidget extends WidgetType {
  constructor(
    readonly remarks: Remark[],
    readonly indentation: number,
  ) {
    super();
  }

  toDOM() {
    const list = Object.assign(document.createElement("div"), { className: "remarks" });
    list.style.marginLeft = `${this.indentation}ch`;
    for (const { missed, pass, message } of this.remarks) {
      const className = missed ? "remark missed" : "remark";
      list.append(Object.assign(document.createElement("div"), { className, title: pass, textContent: message }));
    }
    return list;
  }
}

const setRemarks = StateEffect.define<DecorationSet>();

export const remarksField = StateField.define({
  create: () => Decoration.none,
  update: (shown, { effects, changes }): DecorationSet =>
    effects.find((effect) => effect.is(setRemarks))?.value ?? shown.map(changes),
  provide: (field) => EditorView.decorations.from(field),
});

export function showRemarks(view: EditorView, remarks: Remark[]) {
  const { doc } = view.state;
  // Inlining and unrolling copy a line, and each copy gets the same remark.
  const byLine = new Map<number, Map<string, Remark>>();
  for (const remark of remarks.filter(({ line }) => line >= 1 && line <= doc.lines)) {
    byLine.set(remark.line, (byLine.get(remark.line) ?? new Map()).set(remark.message, remark));
  }
  const widgets = [...byLine].map(([number, distinct]) => {
    const line = doc.line(number);
    const widget = new RemarksWidget([...distinct.values()], Math.min(line.text.search(/\S|$/), 24));
    return Decoration.widget({ widget, block: true, side: 1 }).range(line.to);
  });
  view.dispatch({ effects: setRemarks.of(Decoration.set(widgets, true)) });
}
