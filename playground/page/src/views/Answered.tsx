import type { ComponentChildren } from "preact";
import type { Remote } from "../state/queries";
import { choose } from "../state/settings";
import { explain, text } from "../text";

/** Shows an answer. While a program is being typed it often has errors, so the last answer stays in sight, dimmed. */
export function Answered<T>({ remote, children }: { remote: Remote<T>; children: (answer: T) => ComponentChildren }) {
  const { answer, refusal, isPending } = remote;
  return (
    <div class="answered" aria-busy={isPending}>
      {refusal && (
        <p class="banner" role="status">
          {explain(refusal)}
          {refusal.error === "rejected" && (
            <button type="button" onClick={() => choose({ view: "errors" })}>
              {text.value.seeErrors}
            </button>
          )}
        </p>
      )}
      <div class={refusal ? "answer stale" : "answer"}>
        {answer ? children(answer) : !refusal && <p class="message">{text.value.working}</p>}
      </div>
    </div>
  );
}
