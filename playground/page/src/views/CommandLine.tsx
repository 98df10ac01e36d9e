// The command that gives in a terminal what the view shows.

import { disabledPasses } from "../state/queries";
import { settings, type View } from "../state/settings";
import { activeTab, languageOf } from "../state/tabs";
import { text } from "../text";

const quoted = (word: string) => (/^[\w.=,/-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`);

function command(): string {
  const { name, language } = activeTab.value;
  const { view, level, engine, remarks } = settings.value;
  const disabled = disabledPasses.value;
  const optimized = [`-O${level}`, disabled.length > 0 && `--disable-pass=${disabled}`, remarks && "--remarks"];
  const flags: Record<View, (string | false)[]> = {
    errors: ["check"],
    symbols: ["--emit=symbols-json"],
    ast: ["--emit=ast-dot"],
    tokens: ["--emit=tokens"],
    code: [...optimized, "--emit=asm"],
    passes: [...optimized, "--print-after=all"],
    compare: ["run", ...optimized, engine === "vm" && "--engine=vm", "--stats"],
    cfg: [...optimized, "--emit=cfg-dot"],
    interference: [...optimized, "--emit=asm"],
    quads: [...optimized, "--emit=quads"],
  };
  const file = [languageOf(name) !== language && `--lang=${language}`, name.replace(/^-/, "./-")];
  return ["tinyrustc", ...flags[view], ...file].flatMap((word) => (word ? [quoted(word)] : [])).join(" ");
}

export function CommandLine() {
  const line = command();
  return (
    <div class="bar command" title={text.value.command}>
      <code>{line}</code>
      <button type="button" onClick={() => navigator.clipboard.writeText(line)}>
        {text.value.copy}
      </button>
    </div>
  );
}
