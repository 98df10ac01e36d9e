import { useEffect, useRef } from "preact/hooks";
import { activeTab, closeTab, renameTab, selectTab, tabs } from "../state/tabs";
import { text } from "../text";
import { asTab, roam } from "./controls";

export function FileTabs() {
  const words = text.value;
  const activeId = activeTab.value.id;
  const list = useRef<HTMLDivElement>(null);
  useEffect(() => {
    list.current?.querySelector(`[data-id="${CSS.escape(activeId)}"]`)?.scrollIntoView({ block: "nearest" });
  }, [activeId]);
  return (
    <div class="tabs files" role="tablist" aria-label={words.files} ref={list} onKeyDown={roam}>
      {tabs.value.map((tab) => (
        <span key={tab.id} class="file" data-id={tab.id}>
          <button
            type="button"
            {...asTab(tab.id === activeId)}
            class={tab.modified ? "modified" : ""}
            title={words.renameHint}
            onClick={() => selectTab(tab.id)}
            onDblClick={renameTab}
            onKeyDown={({ key }) => key === "F2" && renameTab()}
          >
            {tab.name}
          </button>
          <button
            type="button"
            class="close"
            aria-label={words.close(tab.name)}
            tabIndex={tab.id === activeId ? 0 : -1}
            onClick={() => closeTab(tab)}
          >
            ×
          </button>
        </span>
      ))}
    </div>
  );
}
