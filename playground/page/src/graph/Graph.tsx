// A graph as a picture, or the reason that there is none.

import { useEffect, useMemo, useState } from "preact/hooks";
import { activeTab, download } from "../state/tabs";
import { number, text } from "../text";
import { Picture } from "./Picture";

/** Past these, a layout takes many seconds and gives a picture that nobody can read. */
const MOST_NODES = 1500;
const MOST_EDGES = 3000;
const MOST_CHARACTERS = 200_000;
const PATIENCE_MS = 60_000;

/** The SVG of the latest graph that was laid out, or null if Graphviz gave up on it. */
function useLayout(dot: string | undefined) {
  const [laidOut, setLaidOut] = useState<{ dot: string; svg: string | null }>();
  useEffect(() => {
    if (dot === undefined) return;
    const worker = new Worker("layout.js", { type: "module" });
    const end = () => {
      clearTimeout(timer);
      worker.terminate();
    };
    const finish = (svg: string | null) => {
      end();
      setLaidOut({ dot, svg });
    };
    const timer = setTimeout(finish, PATIENCE_MS, null);
    worker.onmessage = ({ data }) => finish(data);
    worker.onerror = () => finish(null);
    worker.postMessage(dot);
    return end;
  }, [dot]);
  return { svg: laidOut?.svg, isCurrent: laidOut?.dot === dot };
}

export function Graph({ dot, kind }: { dot: string; kind: string }) {
  const words = text.value;
  const [nodes, edges] = useMemo(() => {
    const count = (statement: RegExp) => dot.match(statement)?.length ?? 0;
    return [count(/^ *\w+ \[label=/gm), count(/^ *\w+ -[->] /gm)] as const;
  }, [dot]);
  const fits = nodes <= MOST_NODES && edges <= MOST_EDGES && dot.length <= MOST_CHARACTERS;
  const { svg, isCurrent } = useLayout(fits && nodes > 0 ? dot : undefined);
  const save = (label: string, extension: string, contents: string) => (
    <button type="button" onClick={() => download(`${activeTab.value.name}.${kind}.${extension}`, contents)}>
      {label}
    </button>
  );

  if (nodes === 0) return <p class="message">{words.emptyGraph}</p>;
  if (!fits || (svg === null && isCurrent)) {
    return (
      <p class="message">
        {words.tooLarge(number(nodes), number(edges))}
        {save(words.saveDot, "dot", dot)}
      </p>
    );
  }
  if (!svg) return <p class="message">{words.working}</p>;
  return (
    <Picture svg={svg} isRooted={dot.startsWith("digraph")} isCurrent={isCurrent}>
      {save(words.saveSvg, "svg", svg)}
      {save(words.saveDot, "dot", dot)}
    </Picture>
  );
}
