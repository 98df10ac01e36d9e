// The open files. Every change is stored at once, so a reload loses nothing.

import { batch, computed, signal } from "@preact/signals";
import { decode, type Example } from "../api";
import { explain, text } from "../text";
import { notice, setup } from "./session";
import { load, onStoredElsewhere, store } from "./storage";

export interface Tab {
  id: string;
  name: string;
  language: string;
  source: string;
  input: string;
  /** Whether it has changed since it was opened or saved. */
  modified: boolean;
  /** The function that the optimizer's views show, if not the main one. */
  function?: string;
}

export const tabs = signal<Tab[]>([]);
const activeId = signal<unknown>();

export const activeTab = computed(() => {
  const tab = tabs.value.find(({ id }) => id === activeId.value) ?? tabs.value[0];
  if (!tab) throw new Error("there is always a tab");
  return tab;
});

const languages = () => setup.value?.languages ?? [];
const extensionOf = (language: string) => languages().find(({ name }) => name === language)?.extension ?? "txt";

/** The language that the compiler would take a file to be in. */
export function languageOf(fileName: string): string | undefined {
  return languages().find(({ extension }) => fileName.toLowerCase().endsWith(`.${extension}`))?.name;
}

function commit(list: Tab[], active: unknown) {
  batch(() => {
    tabs.value = list;
    activeId.value = active;
    if (!store("tabs", { tabs: list, active })) notice.value = text.value.notStored;
  });
}

function isTab(stored: unknown): stored is Tab {
  const { id, name, language, source, input } = Object(stored);
  return [id, name, language, source, input].every((field) => typeof field === "string");
}

export function restoreTabs() {
  const adopt = () => {
    const stored = load("tabs");
    const list = Array.isArray(stored.tabs) ? stored.tabs.filter(isTab) : [];
    if (list.length > 0) tabs.value = list;
    return stored.active;
  };
  activeId.value = adopt();
  // Two windows share their tabs, or each would overwrite the other's work.
  onStoredElsewhere("tabs", adopt);
  const [first] = languages();
  if (first && tabs.value.length === 0) {
    const example = first.examples.find(({ name }) => name.startsWith("primes."));
    addTab({ name: `untitled.${first.extension}`, language: first.name, source: "", ...example });
  }
}

function addTab(file: Pick<Tab, "name" | "language" | "source"> & Partial<Tab>) {
  const tab = { id: crypto.randomUUID(), input: "", modified: false, ...file };
  commit([...tabs.value, tab], tab.id);
}

/** An example that is open already, and as it was, gets no second tab. */
export function openExample(example: Example, language: string) {
  const open = tabs.value.find(({ name, source }) => name === example.name && source === example.source);
  if (open) selectTab(open.id);
  else addTab({ ...example, language });
}

export function newTab() {
  const { language } = activeTab.value;
  const name = (number: number) => `untitled${number > 1 ? number : ""}.${extensionOf(language)}`;
  let number = 1;
  while (tabs.value.some((tab) => tab.name === name(number))) number++;
  addTab({ name: name(number), language, source: "" });
}

export const selectTab = (id: string) => commit(tabs.value, id);

export function updateTab(changes: Partial<Tab>) {
  const { id } = activeTab.value;
  const list = tabs.value.map((tab) => (tab.id === id ? { ...tab, ...changes } : tab));
  commit(list, id);
}

/** The name follows the language, unless its extension never stood for one. */
export function setLanguage(language: string) {
  const { name } = activeTab.value;
  updateTab({ language, name: languageOf(name) ? name.replace(/[^.]*$/, extensionOf(language)) : name });
}

export function renameTab() {
  const name = prompt(text.value.fileName, activeTab.value.name)?.trim();
  if (name) updateTab({ name, language: languageOf(name) ?? activeTab.value.language });
}

export function closeTab(tab: Tab) {
  if (tab.modified && !confirm(text.value.discard(tab.name))) return;
  if (tabs.value.length === 1) newTab();
  const rest = tabs.value.filter(({ id }) => id !== tab.id);
  const neighbour = rest[Math.max(0, tabs.value.indexOf(tab) - 1)];
  commit(rest, tab === activeTab.value ? neighbour?.id : activeTab.value.id);
}

/** The server decodes it, so that the editor holds just what the compiler would read. */
export async function openFile(file: File) {
  const { answer, refusal } = await decode(file);
  if (answer) addTab({ name: file.name, language: languageOf(file.name) ?? activeTab.value.language, ...answer });
  else notice.value = `${file.name}: ${explain(refusal)}`;
}

export function saveTab() {
  download(activeTab.value.name, activeTab.value.source);
  updateTab({ modified: false });
}

export function download(name: string, contents: string) {
  const href = URL.createObjectURL(new Blob([contents], { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
