// The server's routes, as docs/playground.md describes them.

export interface Example {
  name: string;
  source: string;
  input: string;
}

export interface Setup {
  languages: { name: string; extension: string; examples: Example[] }[];
  passes: { name: string; summary: string }[];
  limits: Limits;
}

export interface Limits {
  fuel: number;
  seconds: number;
  request_bytes: number;
  answer_bytes: number;
  output_bytes: number;
  heap_bytes: number;
  stack_bytes: number;
}

export interface Query {
  language: string;
  source: string;
  locale?: string;
  level?: string;
  disabled?: string[];
  engine?: string;
  input?: string;
  function?: string;
  step?: number;
}

/** Both count from 1, and columns count code points. */
export interface Location {
  line: number;
  column: number;
}

export interface Span extends Location {
  end_line: number;
  end_column: number;
}

export interface Diagnostic extends Span {
  severity: "error" | "warning";
  phase: "lexical" | "syntax" | "semantic";
  code: string;
  message: string;
  label: string | null;
  help: { message: string; edits: (Span & { replacement: string })[] }[];
}

export interface Remark {
  line: number;
  pass: string;
  missed: boolean;
  message: string;
}

/** A line of IR or assembly, with the source line that it comes from. */
export interface Line {
  text: string;
  line: number | null;
  change?: "kept" | "added" | "removed";
}

export interface OfFunction {
  function: string;
  functions: { name: string; kept: boolean }[];
}

export interface Answers {
  check: { diagnostics: Diagnostic[] };
  run: {
    ending: "exited" | "rejected" | "output_limit";
    diagnostics: Diagnostic[];
    output: string;
    errors: string;
    status: number | null;
    instructions: number | null;
  };
  tokens: { tokens: (Location & { category: string; text: string })[] };
  ast: { dot: string };
  symbols: { symbols: (Location & { name: string; kind: string; type: string; scope: string })[] };
  quads: { quads: string[][] };
  remarks: { remarks: Remark[] };
  code: OfFunction & { ir: Line[]; assembly: Line[] };
  passes: OfFunction & { steps: { name: string; changed: boolean; lines: number }[]; step: number; diff: Line[] };
  cfg: OfFunction & { dot: string | null };
  interference: OfFunction & { dot: string | null };
}

export type Task = keyof Answers;

export interface Refusal {
  error: string;
  message: string;
}

export type Reply<T> = { answer: T; refusal?: undefined } | { answer?: undefined; refusal: Refusal };

async function call<T>(route: string, options?: RequestInit): Promise<Reply<T>> {
  try {
    const response = await fetch(`api/${route}`, options);
    const body = await response.json();
    return response.ok ? { answer: body } : { refusal: body };
  } catch (error) {
    return { refusal: { error: options?.signal?.aborted ? "stopped" : "unreachable", message: String(error) } };
  }
}

export const fetchSetup = () => call<Setup>("setup");

export const decode = (file: Blob) => call<{ source: string }>("decode", { method: "POST", body: file });

/** Aborting hangs up, which makes the server kill the job. */
export function ask<T extends Task>(task: T, query: Query, signal: AbortSignal): Promise<Reply<Answers[T]>> {
  const headers = { "Content-Type": "application/json" };
  return call(task, { method: "POST", headers, body: JSON.stringify(query), signal });
}
