// The program's input, and what became of its last run.

import { useLayoutEffect, useRef } from "preact/hooks";
import type { Answers, Diagnostic, Reply } from "../api";
import { lastRun } from "../state/run";
import { destination, setup } from "../state/session";
import { activeTab, updateTab } from "../state/tabs";
import { explain, number, size, text } from "../text";

export const kindOf = ({ severity, phase }: Diagnostic) =>
  text.value.diagnosticKinds[severity === "warning" ? severity : phase];

/** How a run ended, in a line. */
export function verdict({ answer, refusal }: Reply<Answers["run"]>): string {
  const words = text.value;
  if (refusal) return explain(refusal);
  if (answer.ending === "output_limit") return words.outputLimit(size(setup.value?.limits.output_bytes));
  if (answer.status === null) return words.refusals.rejected;
  return `${words.status(answer.status)} · ${words.executed(number(answer.instructions ?? 0))}`;
}

/** Browsers lay out one huge text slowly, and can skip the pieces of it that are out of sight. */
const pieces = (output: string) => output.match(/(?:[^\n]*\n){1,200}|[^\n]+/g) ?? [];

export function Console() {
  const words = text.value;
  const { id, input } = activeTab.value;
  const run = lastRun.value?.tab === id ? lastRun.value : undefined;
  return (
    <div class="console">
      <section aria-label={words.console}>
        <h2 class="bar">
          {words.console}
          <output class={run?.reply && run.reply.answer?.status !== 0 ? "failed" : ""}>
            {run && (run.reply ? verdict(run.reply) : words.running)}
          </output>
        </h2>
        {run ? <Transcript run={run.reply?.answer} /> : <p class="transcript hint">{words.consoleHint}</p>}
      </section>
      <section>
        <h2 class="bar">{words.input}</h2>
        <textarea
          aria-label={words.input}
          placeholder={words.inputHint}
          spellcheck={false}
          value={input}
          onInput={({ currentTarget }) => updateTab({ input: currentTarget.value })}
        />
      </section>
    </div>
  );
}

function Transcript({ run }: { run?: Answers["run"] }) {
  const box = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    if (run) box.current?.scrollTo(0, box.current.scrollHeight);
  }, [run]);
  return (
    <div class="transcript" role="log" ref={box}>
      {run?.diagnostics.map((diagnostic, index) => (
        <button
          type="button"
          key={index}
          class={diagnostic.severity}
          onClick={() => {
            destination.value = { ...diagnostic };
          }}
        >
          {diagnostic.line}:{diagnostic.column} {kindOf(diagnostic)}: {diagnostic.message}
        </button>
      ))}
      {pieces(run?.output ?? "").map((piece, index) => (
        <pre key={index}>{piece}</pre>
      ))}
      {run?.errors && <pre class="error">{run.errors}</pre>}
    </div>
  );
}
