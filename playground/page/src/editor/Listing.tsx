// IR or assembly to read. It is an editor too, which draws only the lines in sight and can be searched.

import { standardKeymap } from "@codemirror/commands";
import { searchKeymap } from "@codemirror/search";
import { EditorState } from "@codemirror/state";
import { Decoration, EditorView, keymap, lineNumbers } from "@codemirror/view";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { Line } from "../api";
import { text } from "../text";
import { highlighting } from "./languages";
import { spotlighting } from "./spotlight";

interface Props {
  lines: Line[];
  language: "ir" | "mips";
  label: string;
}

/** The gutter shows the source line that each line comes from. */
function stateOf({ lines, language, label }: Props): EditorState {
  const sourceOf = (line: number) => lines[line - 1]?.line ?? null;
  const linesOf = (source: number) => lines.flatMap(({ line }, index) => (line === source ? [index + 1] : []));
  const changes = EditorView.decorations.compute([], ({ doc }) =>
    Decoration.set(
      lines.flatMap(({ change }, index) =>
        change ? [Decoration.line({ class: `diff ${change}` }).range(doc.line(index + 1).from)] : [],
      ),
    ),
  );
  const widest = lines.reduce((widest, { line }) => Math.max(widest, line ?? 0), 0);
  return EditorState.create({
    doc: lines.map((line) => line.text.replace(/^\t/, "    ")).join("\n"),
    extensions: [
      EditorState.readOnly.of(true),
      EditorState.tabSize.of(12),
      EditorState.phrases.of(text.value.editorPhrases),
      EditorView.contentAttributes.of({ "aria-label": label }),
      // The gutter measures itself by a line past the end.
      lineNumbers({ formatNumber: (line) => String(line > lines.length ? widest : (sourceOf(line) ?? "")) }),
      keymap.of([...standardKeymap, ...searchKeymap]),
      highlighting(language),
      spotlighting({ sourceOf, linesOf }),
      changes,
    ],
  });
}

export function Listing({ lines, language, label }: Props) {
  const parent = useRef<HTMLDivElement>(null);
  const scrolled = useRef(0);
  useLayoutEffect(() => {
    if (!parent.current) return;
    const state = stateOf({ lines, language, label });
    const firstChange = lines.findIndex(({ change }) => change === "added" || change === "removed");
    const start = firstChange >= 0 ? state.doc.line(Math.max(1, firstChange - 4)).from : scrolled.current;
    const scrollTo = EditorView.scrollIntoView(Math.min(start, state.doc.length), { y: "start" });
    const view = new EditorView({ state, scrollTo, parent: parent.current });
    return () => {
      scrolled.current = view.lineBlockAtHeight(view.scrollDOM.scrollTop).from;
      view.destroy();
    };
  }, [lines, language, label]);
  return <div class="listing" ref={parent} />;
}
