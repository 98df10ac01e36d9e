// The one run that the console shows.

import { signal } from "@preact/signals";
import { type Answers, ask, type Reply } from "../api";
import { runQuery } from "./queries";
import { activeTab } from "./tabs";

/** With no reply yet, it is running. */
export const lastRun = signal<{ tab: string; controller: AbortController; reply?: Reply<Answers["run"]> }>();

export const isRunning = () => lastRun.value !== undefined && !lastRun.value.reply;

export const stop = () => lastRun.value?.controller.abort();

export async function run() {
  stop();
  const started = { tab: activeTab.value.id, controller: new AbortController() };
  lastRun.value = started;
  const reply = await ask("run", runQuery(), started.controller.signal);
  if (lastRun.value === started) lastRun.value = { ...started, reply };
}
