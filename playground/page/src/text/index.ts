// The page's words, in the chosen language.

import { computed } from "@preact/signals";
import type { Refusal } from "../api";
import { setup } from "../state/session";
import { settings } from "../state/settings";
import { english } from "./english";
import { spanish } from "./spanish";

export const text = computed(() => (settings.value.locale === "es" ? spanish : english));

export const number = (value: number) => value.toLocaleString(settings.value.locale);

export const size = (bytes = 0) => (bytes >= 1 << 20 ? `${bytes >> 20} MiB` : `${bytes >> 10} KiB`);

/** One of the compiler's own terms, such as a kind of symbol. It stands for itself if it has no translation. */
export const term = (name: string) => text.value.terms.get(name) ?? name;

export function explain({ error, message }: Refusal): string {
  const { refusals } = text.value;
  const limits = setup.value?.limits;
  switch (error) {
    case "request_too_large":
      return refusals.requestTooLarge(size(limits?.request_bytes));
    case "answer_too_large":
      return refusals.answerTooLarge(size(limits?.answer_bytes));
    case "timed_out":
      return refusals.timedOut(limits?.seconds ?? 0);
    case "rejected":
    case "busy":
    case "stopped":
    case "unreachable":
      return refusals[error];
    default:
      return refusals.other(message);
  }
}
