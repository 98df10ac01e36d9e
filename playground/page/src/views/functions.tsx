// The views of one function as the optimizer leaves it.

import type { ComponentChildren } from "preact";
import type { Line, OfFunction } from "../api";
import { Listing } from "../editor/Listing";
import { Graph } from "../graph/Graph";
import { Select } from "../shell/controls";
import { functionQuery, useAnswer } from "../state/queries";
import { updateTab } from "../state/tabs";
import { number, text } from "../text";
import { Answered } from "./Answered";

export function FunctionBar({ answer, children }: { answer: OfFunction; children?: ComponentChildren }) {
  const words = text.value;
  const kept = new Map(answer.functions.map(({ name, kept }) => [name, kept]));
  return (
    <div class="bar options">
      {words.function}
      <Select
        label={words.function}
        choices={[...kept.keys()]}
        value={answer.function}
        name={(name) => (kept.get(name) ? name : `${name} (${words.gone})`)}
        onChange={(name) => updateTab({ function: name })}
      />
      {children}
    </div>
  );
}

export function FunctionListing(props: { lines: Line[]; language: "ir" | "mips"; label: string }) {
  return props.lines.length > 0 ? <Listing {...props} /> : <p class="message">{text.value.goneHint}</p>;
}

export function Code() {
  const words = text.value;
  const pane = (label: string, language: "ir" | "mips", lines: Line[]) => (
    <section>
      <h2 class="bar">
        {label}
        <span class="hint">{words.lines(number(lines.length))}</span>
      </h2>
      <FunctionListing lines={lines} language={language} label={label} />
    </section>
  );
  return (
    <Answered remote={useAnswer("code", functionQuery())}>
      {(answer) => (
        <>
          <FunctionBar answer={answer}>
            <span class="hint">{words.linkHint}</span>
          </FunctionBar>
          <div class="panes">
            {pane(words.ir, "ir", answer.ir)}
            {pane(words.assembly, "mips", answer.assembly)}
          </div>
        </>
      )}
    </Answered>
  );
}

export function FunctionGraph({ task }: { task: "cfg" | "interference" }) {
  const words = text.value;
  return (
    <Answered remote={useAnswer(task, functionQuery())}>
      {(answer) => (
        <>
          <FunctionBar answer={answer}>
            {task === "interference" && <span class="hint legend">{words.interferenceHint}</span>}
          </FunctionBar>
          {answer.dot ? <Graph dot={answer.dot} kind={task} /> : <p class="message">{words.goneHint}</p>}
        </>
      )}
    </Answered>
  );
}
