// The choices that hold for every tab, and outlast a reload.

import { signal } from "@preact/signals";
import { load, store } from "./storage";

export const LEVELS = ["0", "1", "2"] as const;
export const ENGINES = ["sim", "vm"] as const;
export const REPORTS = ["errors", "symbols", "ast", "tokens"] as const;
export const OPTIMIZER_VIEWS = ["code", "passes", "compare", "cfg", "interference", "quads"] as const;

export type View = (typeof REPORTS | typeof OPTIMIZER_VIEWS)[number];

function restore() {
  const stored = load("settings");
  const oneOf = <T>(field: string, choices: readonly T[], otherwise: T) =>
    choices.find((choice) => choice === stored[field]) ?? otherwise;
  const prefersDark = matchMedia("(prefers-color-scheme: dark)").matches;
  return {
    locale: oneOf("locale", ["en", "es"] as const, navigator.language.startsWith("es") ? "es" : "en"),
    theme: oneOf("theme", ["light", "dark"] as const, prefersDark ? "dark" : "light"),
    level: oneOf("level", LEVELS, "2"),
    engine: oneOf("engine", ENGINES, "sim"),
    view: oneOf<View>("view", [...REPORTS, ...OPTIMIZER_VIEWS], "code"),
    remarks: stored.remarks === true,
    disabled: Array.isArray(stored.disabled) ? stored.disabled.map(String) : [],
  };
}

export const settings = signal(restore());

export function choose(changes: Partial<typeof settings.value>) {
  settings.value = { ...settings.value, ...changes };
  store("settings", settings.value);
}
