// The bar across the top: files, the compiler's options, and running.

import { titleOf } from "../editor/languages";
import { disabledPasses } from "../state/queries";
import { isRunning, run, stop } from "../state/run";
import { setup } from "../state/session";
import { choose, ENGINES, LEVELS, settings } from "../state/settings";
import { newTab, openExample, openFile, saveTab } from "../state/tabs";
import { text } from "../text";
import { Checkbox, Menu, Segments, Select } from "./controls";

export function pickFiles() {
  const picker = Object.assign(document.createElement("input"), { type: "file", multiple: true });
  picker.onchange = async () => {
    for (const file of picker.files ?? []) await openFile(file);
  };
  picker.click();
}

export function Toolbar() {
  const words = text.value;
  const { level, engine, locale, theme } = settings.value;
  const otherTheme = theme === "dark" ? "light" : "dark";
  return (
    <header class="bar">
      <h1>
        <img src="icon.svg" alt="" />
        tinyrustc
      </h1>
      <button type="button" onClick={newTab}>
        {words.new}
      </button>
      <button type="button" title="Ctrl+O" onClick={pickFiles}>
        {words.open}
      </button>
      <button type="button" title="Ctrl+S" onClick={saveTab}>
        {words.save}
      </button>
      <Examples />
      <span class="spacer" />
      <button type="button" class="primary" title="Ctrl+Enter" onClick={run}>
        {words.run}
      </button>
      <button type="button" disabled={!isRunning()} onClick={stop}>
        {words.stop}
      </button>
      <Segments
        label={words.level}
        choices={LEVELS}
        value={level}
        name={(level) => `-O${level}`}
        onChange={(level) => choose({ level })}
      />
      <Switches />
      <Select
        label={words.engine}
        choices={ENGINES}
        value={engine}
        name={(engine) => words.engines[engine]}
        onChange={(engine) => choose({ engine })}
      />
      <span class="spacer" />
      <button type="button" onClick={() => choose({ locale: locale === "es" ? "en" : "es" })}>
        {words.otherLocale}
      </button>
      <button type="button" onClick={() => choose({ theme: otherTheme })}>
        {words.themes[otherTheme]}
      </button>
    </header>
  );
}

function Examples() {
  const languages = setup.value?.languages.filter(({ examples }) => examples.length > 0) ?? [];
  return (
    <Menu label={text.value.examples}>
      <div class="examples">
        {languages.map(({ name: language, examples }) => (
          <section key={language} aria-label={titleOf(language)}>
            <h2>{titleOf(language)}</h2>
            {examples.map((example) => (
              <button
                type="button"
                key={example.name}
                onClick={({ currentTarget }) => {
                  currentTarget.closest<HTMLElement>("[popover]")?.hidePopover();
                  openExample(example, language);
                }}
              >
                {example.name}
              </button>
            ))}
          </section>
        ))}
      </div>
    </Menu>
  );
}

function Switches() {
  const passes = setup.value?.passes ?? [];
  const disabled = disabledPasses.value;
  const toggle = (name: string, isOn: boolean) =>
    choose({ disabled: isOn ? disabled.filter((other) => other !== name) : [...disabled, name] });
  return (
    <Menu label={text.value.switches(passes.length - disabled.length, passes.length)}>
      <div class="switches">
        {passes.map(({ name, summary }) => (
          <Checkbox key={name} checked={!disabled.includes(name)} onChange={(isOn) => toggle(name, isOn)}>
            <code>{name}</code>
            <span class="hint">{summary}</span>
          </Checkbox>
        ))}
      </div>
      <button type="button" disabled={disabled.length === 0} onClick={() => choose({ disabled: [] })}>
        {text.value.allOn}
      </button>
    </Menu>
  );
}
