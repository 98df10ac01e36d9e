// What lasts only as long as the page.

import { signal } from "@preact/signals";
import type { Location, Setup } from "../api";

export const setup = signal<Setup>();

/** A message across the top of the page, until it is dismissed. */
export const notice = signal<string>();

export const cursor = signal<Location>({ line: 1, column: 1 });

/** Setting it sends the editor's cursor there. */
export const destination = signal<Location>();

/** The source line that is lit in every pane. With `from`, the panes other than that one scroll to it. */
export const spotlight = signal<{ line: number | null; from?: object }>({ line: null });
