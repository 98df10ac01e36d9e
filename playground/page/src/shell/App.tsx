// The layout of the page.

import { useEffect, useState } from "preact/hooks";
import { Editor } from "../editor/Editor";
import { titleOf } from "../editor/languages";
import { sourceQuery, useAnswer } from "../state/queries";
import { run } from "../state/run";
import { cursor, notice, setup } from "../state/session";
import { choose, settings } from "../state/settings";
import { activeTab, saveTab, setLanguage } from "../state/tabs";
import { text } from "../text";
import { Views } from "../views/Views";
import { Console } from "./Console";
import { Checkbox, Select } from "./controls";
import { FileTabs } from "./FileTabs";
import { pickFiles, Toolbar } from "./Toolbar";

const SHORTCUTS: Record<string, () => unknown> = { Enter: run, s: saveTab, o: pickFiles };

function shortcut(event: KeyboardEvent) {
  const action = (event.ctrlKey || event.metaKey) && !event.altKey && SHORTCUTS[event.key];
  if (!action) return;
  event.preventDefault();
  action();
}

export function App() {
  const check = useAnswer("check", { ...sourceQuery(), locale: settings.value.locale });
  const [percent, setPercent] = useState(42);
  useEffect(() => {
    addEventListener("keydown", shortcut);
    return () => removeEventListener("keydown", shortcut);
  }, []);
  return (
    <>
      <Toolbar />
      <Notice />
      <main style={{ "--workbench": `${percent}%` }}>
        <section class="workbench">
          <FileTabs />
          <Editor check={check} />
          <StatusBar />
          <Console />
        </section>
        <Divider percent={percent} onChange={(wanted) => setPercent(Math.min(Math.max(wanted, 20), 75))} />
        <Views check={check} />
      </main>
    </>
  );
}

function Notice() {
  const dismiss = () => {
    notice.value = undefined;
  };
  return notice.value ? (
    <p class="banner" role="alert">
      {notice.value}
      <button type="button" onClick={dismiss}>
        {text.value.dismiss}
      </button>
    </p>
  ) : null;
}

function StatusBar() {
  const words = text.value;
  const languages = setup.value?.languages.map(({ name }) => name) ?? [];
  const { language } = activeTab.value;
  return (
    <div class="bar status">
      <span>{words.position(cursor.value.line, cursor.value.column)}</span>
      <span class="spacer hint">{words.tabHint}</span>
      <Checkbox checked={settings.value.remarks} title={words.remarksHint} onChange={(remarks) => choose({ remarks })}>
        {words.remarks}
      </Checkbox>
      <Select label={words.language} choices={languages} value={language} name={titleOf} onChange={setLanguage} />
    </div>
  );
}

function Divider({ percent, onChange }: { percent: number; onChange: (percent: number) => void }) {
  return (
    <hr
      class="divider"
      tabIndex={0}
      aria-orientation="vertical"
      aria-label={text.value.resize}
      aria-valuenow={Math.round(percent)}
      onPointerDown={(event) => event.currentTarget.setPointerCapture(event.pointerId)}
      onPointerMove={({ currentTarget, pointerId, clientX }) =>
        currentTarget.hasPointerCapture(pointerId) && onChange((100 * clientX) / innerWidth)
      }
      onKeyDown={({ key }) => onChange(percent + 2 * (Number(key === "ArrowRight") - Number(key === "ArrowLeft")))}
    />
  );
}
