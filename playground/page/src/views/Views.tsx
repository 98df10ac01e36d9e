// The right half of the page. Only the view in sight asks the server for anything.

import type { Answers } from "../api";
import { asTab, roam } from "../shell/controls";
import type { Remote } from "../state/queries";
import { choose, OPTIMIZER_VIEWS, REPORTS, settings, type View } from "../state/settings";
import { activeTab } from "../state/tabs";
import { text } from "../text";
import { CommandLine } from "./CommandLine";
import { Compare } from "./Compare";
import { Code, FunctionGraph } from "./functions";
import { Passes } from "./Passes";
import { Ast, Errors, Quads, Symbols, Tokens } from "./reports";

interface Props {
  check: Remote<Answers["check"]>;
}

export function Views({ check }: Props) {
  const words = text.value;
  const { view } = settings.value;
  const diagnostics = check.answer?.diagnostics ?? [];
  const severity = diagnostics.some(({ severity }) => severity === "error") ? "error" : "warning";
  const tab = (name: View) => (
    <button type="button" key={name} {...asTab(name === view)} onClick={() => choose({ view: name })}>
      {words.views[name]}
      {name === "errors" && diagnostics.length > 0 && <span class={`badge ${severity}`}>{diagnostics.length}</span>}
    </button>
  );
  return (
    <section class="views">
      <div class="tabs" role="tablist" aria-label={`${words.reports}, ${words.optimizer}`} onKeyDown={roam}>
        {REPORTS.map(tab)}
        <span class="gap" />
        {OPTIMIZER_VIEWS.map(tab)}
      </div>
      <div class="view" role="tabpanel" aria-label={words.views[view]} key={`${activeTab.value.id} ${view}`}>
        <Chosen view={view} check={check} />
      </div>
      <CommandLine />
    </section>
  );
}

function Chosen({ view, check }: Props & { view: View }) {
  if (activeTab.value.language === "ir" && ["symbols", "ast", "tokens"].includes(view)) {
    return <p class="message">{text.value.noReports}</p>;
  }
  return {
    errors: <Errors check={check} />,
    symbols: <Symbols />,
    ast: <Ast />,
    tokens: <Tokens />,
    code: <Code />,
    passes: <Passes />,
    compare: <Compare />,
    cfg: <FunctionGraph task="cfg" />,
    interference: <FunctionGraph task="interference" />,
    quads: <Quads />,
  }[view];
}
