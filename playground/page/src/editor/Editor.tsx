// The editor of the active tab. Each tab keeps its own cursor, scrolling and undo history.

import { closeBrackets, closeBracketsKeymap } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap, indentWithTab } from "@codemirror/commands";
import { bracketMatching, indentUnit } from "@codemirror/language";
import { lintKeymap } from "@codemirror/lint";
import { searchKeymap } from "@codemirror/search";
import { Compartment, EditorState, type StateEffect } from "@codemirror/state";
import { EditorView, highlightActiveLineGutter, highlightSpecialChars, keymap, lineNumbers } from "@codemirror/view";
import { useEffect, useLayoutEffect, useMemo, useRef } from "preact/hooks";
import type { Answers } from "../api";
import { optimizerQuery, type Remote, useAnswer } from "../state/queries";
import { cursor, destination, spotlight } from "../state/session";
import { settings } from "../state/settings";
import { activeTab, tabs, updateTab } from "../state/tabs";
import { text } from "../text";
import { locationOf, offsetOf, remarksField, showDiagnostics, showRemarks } from "./annotations";
import { highlighting } from "./languages";
import { spotlighting } from "./spotlight";

const options = new Compartment();
const setAside = new Map<string, { state: EditorState; scroll: StateEffect<unknown> }>();

const extensions = [
  lineNumbers(),
  highlightActiveLineGutter(),
  highlightSpecialChars(),
  history(),
  bracketMatching(),
  closeBrackets(),
  indentUnit.of("    "),
  remarksField,
  spotlighting({ sourceOf: (line) => line, linesOf: (line) => [line] }),
  keymap.of([
    ...closeBracketsKeymap,
    ...defaultKeymap.filter(({ key }) => key !== "Mod-Enter"),
    ...historyKeymap,
    ...searchKeymap,
    ...lintKeymap,
    indentWithTab,
  ]),
  options.of([]),
  EditorView.updateListener.of(({ state, docChanged }) => {
    if (docChanged) updateTab({ source: state.doc.toString(), modified: true });
    const { line, column } = locationOf(state.doc, state.selection.main.head);
    if (line !== cursor.value.line || column !== cursor.value.column) cursor.value = { line, column };
  }),
];

export function Editor({ check }: { check: Remote<Answers["check"]> }) {
  const { id, language, source } = activeTab.value;
  const { editor, editorPhrases } = text.value;
  const wantsRemarks = settings.value.remarks;
  const remarks = useAnswer("remarks", wantsRemarks ? optimizerQuery() : undefined);
  const view = useMemo(() => new EditorView(), []);
  const parent = useRef<HTMLDivElement>(null);
  const shown = useRef<string>("");

  useLayoutEffect(() => {
    parent.current?.append(view.dom);
    return destination.subscribe((location) => {
      if (!location) return;
      const anchor = offsetOf(view.state.doc, location);
      view.dispatch({ selection: { anchor }, effects: EditorView.scrollIntoView(anchor, { y: "center" }) });
      view.focus();
    });
  }, [view]);

  const configuration = useMemo(() => {
    const label = EditorView.contentAttributes.of({ "aria-label": editor });
    return [highlighting(language), EditorState.phrases.of(editorPhrases), label];
  }, [language, editor, editorPhrases]);

  useLayoutEffect(() => {
    // Within one tab, the source differs from the editor's only when another window has changed it.
    const doc = activeTab.value.source;
    if (shown.current !== id || view.state.doc.toString() !== doc) {
      setAside.set(shown.current, { state: view.state, scroll: view.scrollSnapshot() });
      for (const key of setAside.keys()) if (!tabs.value.some((tab) => tab.id === key)) setAside.delete(key);
      const kept = setAside.get(id);
      const isKept = kept?.state.doc.toString() === doc;
      view.setState(isKept ? kept.state : EditorState.create({ doc, extensions }));
      view.dispatch({ effects: isKept ? kept.scroll : EditorView.scrollIntoView(0) });
      spotlight.value = { line: null };
      shown.current = id;
    }
    if (options.get(view.state) !== configuration) view.dispatch({ effects: options.reconfigure(configuration) });
  });

  useEffect(() => {
    if (check.answer && check.source === source) showDiagnostics(view, check.answer.diagnostics);
  }, [view, check.answer, check.source, source]);

  useEffect(() => {
    if (!wantsRemarks) showRemarks(view, []);
    else if (remarks.answer && remarks.source === source) showRemarks(view, remarks.answer.remarks);
  }, [view, wantsRemarks, remarks.answer, remarks.source, source]);

  return <div class="editor" ref={parent} />;
}
