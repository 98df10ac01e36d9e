// Controls that several parts of the page use.

import type { ComponentChildren } from "preact";
import { useId } from "preact/hooks";

interface ChoiceProps<T> {
  label: string;
  choices: readonly T[];
  value: T;
  name: (choice: T) => string;
  onChange: (choice: T) => void;
}

/** Radio buttons that look like one bar. */
export function Segments<T extends string>({ label, choices, value, name, onChange }: ChoiceProps<T>) {
  const group = useId();
  return (
    <div class="segments" role="radiogroup" aria-label={label}>
      {choices.map((choice) => (
        <label key={choice}>
          <input type="radio" name={group} checked={choice === value} onChange={() => onChange(choice)} />
          {name(choice)}
        </label>
      ))}
    </div>
  );
}

export function Select<T extends string>({ label, choices, value, name, onChange }: ChoiceProps<T>) {
  return (
    <select aria-label={label} value={value} onChange={(event) => onChange(event.currentTarget.value as T)}>
      {choices.map((choice) => (
        <option key={choice} value={choice}>
          {name(choice)}
        </option>
      ))}
    </select>
  );
}

export function Checkbox(props: {
  checked: boolean;
  title?: string;
  onChange: (checked: boolean) => void;
  children: ComponentChildren;
}) {
  return (
    <label class="checkbox" title={props.title}>
      <input
        type="checkbox"
        checked={props.checked}
        onChange={(event) => props.onChange(event.currentTarget.checked)}
      />
      {props.children}
    </label>
  );
}

/** A button that opens a panel below itself, until Esc or a click elsewhere. */
export function Menu({ label, children }: { label: string; children: ComponentChildren }) {
  const id = useId();
  const place = ({ currentTarget }: MouseEvent) => {
    const { left, bottom } = (currentTarget as HTMLElement).getBoundingClientRect();
    document.getElementById(id)?.setAttribute("style", `--left: ${left}px; top: ${bottom + 6}px`);
  };
  return (
    <>
      <button type="button" class="opener" popovertarget={id} onClick={place}>
        {label}
      </button>
      <div class="menu" id={id} popover="auto">
        {children}
      </div>
    </>
  );
}

const STEPS: Record<string, number> = { ArrowLeft: -1, ArrowUp: -1, ArrowRight: 1, ArrowDown: 1 };

/** For the `keydown` of a list of tabs: the arrow keys choose the neighbouring tab. */
export function roam(event: KeyboardEvent) {
  const step = STEPS[event.key];
  if (!step) return;
  const tabs = [...(event.currentTarget as HTMLElement).querySelectorAll<HTMLElement>("[role=tab]")];
  const next = tabs.at((tabs.indexOf(event.target as HTMLElement) + step) % tabs.length);
  next?.focus();
  next?.click();
  event.preventDefault();
}

/** What a button needs to be one of a list of tabs. */
export const asTab = (isSelected: boolean) =>
  ({ role: "tab", "aria-selected": isSelected, tabIndex: isSelected ? 0 : -1 }) as const;
