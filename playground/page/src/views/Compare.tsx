// A plain level beside the options in the toolbar: the code of each, and what it executes on the tab's input.

import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import type { Answers, Query } from "../api";
import { verdict } from "../shell/Console";
import { Segments } from "../shell/controls";
import { disabledPasses, functionQuery, type Remote, runQuery, useAnswer } from "../state/queries";
import { LEVELS, settings } from "../state/settings";
import { explain, number, text } from "../text";
import { Answered } from "./Answered";
import { FunctionBar, FunctionListing } from "./functions";

const FORMS = ["assembly", "ir"] as const;

function useSide(options: Partial<Query>) {
  const code = useAnswer("code", { ...functionQuery(), ...options });
  const run = useAnswer("run", { ...runQuery(), ...options });
  return {
    code,
    run,
    count: !run.isPending && !run.refusal && run.answer?.status === 0 ? run.answer.instructions : null,
  };
}

export function Compare() {
  const words = text.value;
  const [baseline, setBaseline] = useState<(typeof LEVELS)[number]>("0");
  const [form, setForm] = useState<(typeof FORMS)[number]>("assembly");
  const left = useSide({ level: baseline, disabled: [] });
  const right = useSide({});
  const most = Math.max(left.count ?? 0, right.count ?? 0);
  const off = disabledPasses.value.length;
  const pane = ({ code, run, count }: typeof left, label: string, heading: ComponentChildren) => (
    <section aria-label={label}>
      <h2 class="bar side">{heading}</h2>
      <Executed run={run} count={count} most={most} />
      {code.answer && (
        <FunctionListing lines={code.answer[form]} language={form === "ir" ? form : "mips"} label={label} />
      )}
    </section>
  );
  const title = `-O${settings.value.level}${off > 0 ? ` ${words.without(off)}` : ""}`;
  return (
    <Answered remote={right.code}>
      {(answer) => (
        <>
          <FunctionBar answer={answer}>
            <span class="spacer" />
            <Segments label={words.show} choices={FORMS} value={form} name={(form) => words[form]} onChange={setForm} />
          </FunctionBar>
          <div class="panes">
            {pane(
              left,
              words.baseline,
              <>
                {words.baseline}
                <Segments
                  label={words.baseline}
                  choices={LEVELS}
                  value={baseline}
                  name={(level) => `-O${level}`}
                  onChange={setBaseline}
                />
              </>,
            )}
            {pane(
              right,
              title,
              <>
                {title}
                <Ratio before={left.count} after={right.count} />
              </>,
            )}
          </div>
        </>
      )}
    </Answered>
  );
}

function Executed({ run, count, most }: { run: Remote<Answers["run"]>; count: number | null; most: number }) {
  const { answer, refusal, isPending } = run;
  const describe = () => {
    if (count !== null) return text.value.executed(number(count));
    if (refusal && !isPending) return explain(refusal);
    return answer && !isPending ? answer.errors || verdict({ answer }) : text.value.running;
  };
  return (
    <div class="executed">
      <output>{describe()}</output>
      <div class="meter" style={{ width: `${count ? (100 * count) / most : 0}%` }} />
    </div>
  );
}

function Ratio({ before, after }: { before: number | null; after: number | null }) {
  if (!before || !after || before === after) return null;
  const factor = number(Math.round((100 * Math.max(before, after)) / Math.min(before, after)) / 100);
  return after < before ? (
    <span class="badge good">{text.value.fewer(factor)}</span>
  ) : (
    <span class="badge warning">{text.value.more(factor)}</span>
  );
}
