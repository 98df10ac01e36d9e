// Asking the server about the active tab, again whenever the question changes.

import { computed } from "@preact/signals";
import { useEffect, useRef, useState } from "preact/hooks";
import { type Answers, ask, type Query, type Refusal, type Task } from "../api";
import { setup } from "./session";
import { settings } from "./settings";
import { activeTab } from "./tabs";

const TYPING_PAUSE_MS = 250;

/** The passes that are switched off. One that was stored by another version of the compiler may be gone. */
export const disabledPasses = computed(() =>
  (setup.value?.passes ?? []).map(({ name }) => name).filter((name) => settings.value.disabled.includes(name)),
);

export const sourceQuery = (): Query => ({ language: activeTab.value.language, source: activeTab.value.source });

export const optimizerQuery = (): Query => ({
  ...sourceQuery(),
  level: settings.value.level,
  disabled: disabledPasses.value,
});

export const functionQuery = (): Query => ({ ...optimizerQuery(), function: activeTab.value.function });

export function runQuery(): Query {
  const { locale, engine } = settings.value;
  return { ...optimizerQuery(), locale, engine, input: activeTab.value.input };
}

export interface Remote<T> {
  /** The latest answer about this tab, which stays while the next is awaited or refused. */
  answer?: T;
  /** The source that the answer is about. */
  source?: string;
  refusal?: Refusal;
  isPending: boolean;
}

/** With no query, nothing is asked. */
export function useAnswer<T extends Task>(task: T, query: Query | undefined): Remote<Answers[T]> {
  const tab = activeTab.value.id;
  const { source, input, ...rest } = query ?? {};
  const options = JSON.stringify(rest);
  const question = [tab, task, options, source, input];
  const [state, setState] = useState<Omit<Remote<Answers[T]>, "isPending"> & { question: unknown[] }>({ question: [] });
  const lastAsked = useRef("");

  // biome-ignore lint/correctness/useExhaustiveDependencies: the question is the query, in a form that compares by value
  useEffect(() => {
    const isTyping = lastAsked.current === tab + options;
    lastAsked.current = tab + options;
    if (!query) return;
    const controller = new AbortController();
    const send = async () => {
      const { answer, refusal } = await ask(task, query, controller.signal);
      if (controller.signal.aborted) return;
      setState((old) =>
        answer ? { question, answer, source } : { ...(old.question[0] === tab && old), question, refusal },
      );
    };
    const timer = setTimeout(send, isTyping ? TYPING_PAUSE_MS : 0);
    return () => {
      clearTimeout(timer);
      controller.abort();
    };
  }, [tab, task, options, source, input]);

  if (!query || state.question[0] !== tab) return { isPending: query !== undefined };
  return { ...state, isPending: question.some((part, index) => part !== state.question[index]) };
}
