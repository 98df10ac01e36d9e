// One function after each pass, as a diff. Only the step in sight is fetched.

import { useState } from "preact/hooks";
import type { Answers } from "../api";
import { Listing } from "../editor/Listing";
import { asTab, Checkbox, roam } from "../shell/controls";
import { functionQuery, useAnswer } from "../state/queries";
import { setup } from "../state/session";
import { number, text } from "../text";
import { Answered } from "./Answered";
import { FunctionBar } from "./functions";

export function Passes() {
  const words = text.value;
  const query = functionQuery();
  // A step's number means something only for one function in one pipeline.
  const pipeline = JSON.stringify([query.function, query.level, query.disabled]);
  const [picked, setPicked] = useState({ pipeline: "", step: 0 });
  const [showsAll, setShowsAll] = useState(false);
  const step = picked.pipeline === pipeline ? picked.step : undefined;
  return (
    <Answered remote={useAnswer("passes", { ...query, step })}>
      {(answer) => (
        <>
          <FunctionBar answer={answer}>
            <Checkbox checked={showsAll} onChange={setShowsAll}>
              {words.showUnchanged(answer.steps.filter(({ changed }) => !changed).length)}
            </Checkbox>
          </FunctionBar>
          <div class="panes pipeline">
            <Steps
              steps={answer.steps}
              selected={step !== undefined && step < answer.steps.length ? step : answer.step}
              showsAll={showsAll}
              onPick={(step) => setPicked({ pipeline, step })}
            />
            <Diff {...answer} />
          </div>
        </>
      )}
    </Answered>
  );
}

interface StepsProps {
  steps: Answers["passes"]["steps"];
  selected: number;
  showsAll: boolean;
  onPick: (step: number) => void;
}

function Steps({ steps, selected, showsAll, onPick }: StepsProps) {
  const words = text.value;
  const row = ({ name, changed, lines }: StepsProps["steps"][number], index: number) => {
    const growth = lines - (steps[index - 1]?.lines ?? lines);
    return (
      (changed || showsAll || index === selected) && (
        <button
          type="button"
          key={index}
          {...asTab(index === selected)}
          class={changed ? "" : "unchanged"}
          title={changed ? words.lines(number(lines)) : words.unchanged}
          onClick={() => onPick(index)}
        >
          {name}
          {growth !== 0 && <span class="growth">{growth > 0 ? `+${growth}` : `−${-growth}`}</span>}
        </button>
      )
    );
  };
  return (
    <div class="steps" role="tablist" aria-orientation="vertical" aria-label={words.views.passes} onKeyDown={roam}>
      {steps.map(row)}
    </div>
  );
}

function Diff({ steps, step, diff }: Answers["passes"]) {
  const name = steps[step]?.name ?? "";
  const summary = text.value.steps[name] ?? setup.value?.passes.find((pass) => pass.name === name)?.summary;
  const count = (kind: string) => diff.filter(({ change }) => change === kind).length;
  return (
    <section>
      <h2 class="bar">
        {name}
        <span class="hint spacer" title={summary}>
          {summary}
        </span>
        <span class="count-added">+{count("added")}</span>
        <span class="count-removed">−{count("removed")}</span>
      </h2>
      <Listing lines={diff} language="ir" label={name} />
    </section>
  );
}
