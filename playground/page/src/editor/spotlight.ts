// Lights up, in every pane at once, the lines that belong to the source line under the pointer or the cursor.

import { type Extension, StateEffect, StateField } from "@codemirror/state";
import { Decoration, EditorView, ViewPlugin } from "@codemirror/view";
import { spotlight } from "../state/session";

export interface Origins {
  /** The source line that a line of the pane comes from. */
  sourceOf(line: number): number | null;
  /** The lines of the pane that come from a source line, in order. */
  linesOf(source: number): number[];
}

const light = StateEffect.define<number[]>();
const LIT = Decoration.line({ class: "lit" });

const litLines = StateField.define({
  create: () => Decoration.none,
  update(lit, { effects, newDoc, changes }) {
    const lines = effects.find((effect) => effect.is(light))?.value as number[] | undefined;
    return lines ? Decoration.set(lines.map((line) => LIT.range(newDoc.line(line).from))) : lit.map(changes);
  },
  provide: (field) => EditorView.decorations.from(field),
});

export function spotlighting({ sourceOf, linesOf }: Origins): Extension {
  const follow = ViewPlugin.define((view) => {
    let frame = 0;
    const initial = spotlight.peek();
    const show = () => {
      const { line, from } = spotlight.value;
      const { doc } = view.state;
      const lines = line ? linesOf(line).filter((own) => own <= doc.lines) : [];
      const first = from && from !== view && spotlight.value !== initial ? lines[0] : undefined;
      const yMargin = view.scrollDOM.clientHeight / 4;
      const scroll = first ? [EditorView.scrollIntoView(doc.line(first).from, { yMargin })] : [];
      view.dispatch({ effects: [light.of(lines), ...scroll] });
    };
    // A pane may not be updated from within another's update, which is where the cursor moves.
    const unsubscribe = spotlight.subscribe(() => {
      cancelAnimationFrame(frame);
      frame = requestAnimationFrame(show);
    });
    return {
      destroy() {
        unsubscribe();
        cancelAnimationFrame(frame);
      },
    };
  });
  const sourceAt = (view: EditorView, position: number) => sourceOf(view.state.doc.lineAt(position).number);
  return [
    litLines,
    follow,
    EditorView.updateListener.of(({ view, selectionSet }) => {
      if (selectionSet) spotlight.value = { line: sourceAt(view, view.state.selection.main.head), from: view };
    }),
    EditorView.domEventHandlers({
      mousemove({ clientX, clientY }, view) {
        const line = sourceAt(view, view.posAtCoords({ x: clientX, y: clientY }, false));
        if (line !== spotlight.value.line) spotlight.value = { line };
      },
    }),
  ];
}
