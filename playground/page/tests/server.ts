// A playground of the test's own, and programs to give it.

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";

export interface Server {
  url: string;
  stop(): void;
}

/** Unless a test sets one, there is no time limit that a slow machine could reach. */
export async function startServer(flags: Record<string, string | number> = {}): Promise<Server> {
  const program = process.env.PLAYGROUND;
  assert(program, "set PLAYGROUND to the server's executable, or run `cargo test -p tinyrustc-playground`");
  const options = Object.entries({ port: 0, seconds: 3600, ...flags }).map(([name, value]) => `--${name}=${value}`);
  const child = spawn(program, options, { stdio: ["ignore", "pipe", "inherit"] });
  const lines = createInterface(child.stdout);
  const [url] = await Promise.race([once(lines, "line"), once(lines, "close")]);
  assert.match(url, /^http:\/\/127\.0\.0\.1:\d+$/);
  return { url, stop: () => child.kill() };
}

/** More than any machine burns in a test. */
export const ENDLESS_FUEL = 1e15;

export const ENDLESS_LOOP = "fn main() { while (true) { } }";
export const ENDLESS_PRINTING = 'fn main() { while (true) { (IO.out_string("again and again\\n")); } }';
export const DOUBLER = "fn main() { (IO.out_i32(2 * IO.in_i32())); }";

/** A program of 5,000 lines that prints 5000. */
export const LONG_PROGRAM = `fn main() { I32: total; total = IO.in_i32();\n${"total = total + 1;\n".repeat(4998)}(IO.out_i32(total + 2)); }`;
