// The routes, their guards and their limits.

import assert from "node:assert/strict";
import { once } from "node:events";
import { request } from "node:http";
import { json } from "node:stream/consumers";
import { after, type TestContext, test } from "node:test";
import type { Answers, Query, Refusal, Setup, Task } from "../src/api";
import { DOUBLER, ENDLESS_FUEL, ENDLESS_LOOP, ENDLESS_PRINTING, type Server, startServer } from "./server";

const shared = await startServer({ fuel: 50_000_000 });
after(shared.stop);

const BOUNDED = { timeout: 600_000 };

async function ownServer(context: TestContext, flags: Record<string, number>) {
  const server = await startServer(flags);
  context.after(server.stop);
  return server;
}

interface Options {
  server?: Server;
  headers?: Record<string, string>;
  body?: string | Buffer;
  signal?: AbortSignal;
}

/** Each call is a client with a connection of its own. */
async function send<T = unknown>(path: string, { server = shared, headers, body, signal }: Options = {}) {
  const outgoing = request(server.url, { path, method: body ? "POST" : "GET", headers, signal, agent: false });
  const [response] = await once(outgoing.end(body), "response");
  return { http: response.statusCode, ...((await json(response)) as T & Partial<Refusal>) };
}

const ask = <T extends Task>(task: T, query: Partial<Query>, options?: Options) =>
  send<Answers[T]>(`/api/${task}`, { ...options, body: JSON.stringify({ language: "tinyrust", ...query }) });

test("30 simultaneous clients each get their own answer", BOUNDED, async () => {
  const clients = Array.from({ length: 30 }, (_, client) => client);
  const replies = await Promise.all(
    clients.map((client) =>
      ask("run", {
        source: `fn main() { (IO.out_i32(${client} * 1000 + IO.in_i32())); }`,
        input: `${client + 1}\n`,
        level: String(client % 3),
        engine: client % 2 ? "vm" : "sim",
      }),
    ),
  );
  assert.deepEqual(
    replies.map(({ status, output }) => [status, output]),
    clients.map((client) => [0, String(client * 1001 + 1)]),
  );
});

test("every example runs on its own input, and has every view", BOUNDED, async () => {
  const { languages } = await send<Setup>("/api/setup");
  const tasks = ["tokens", "ast", "symbols", "quads", "remarks", "code", "passes", "cfg", "interference"] as const;
  const examples = languages.flatMap(({ name, examples }) => examples.map((one) => ({ ...one, language: name })));
  const bare = languages.filter(({ examples }) => examples.length === 0).map(({ name }) => name);
  assert.deepEqual(bare, ["ir"]);
  for (const { name, language, source, input } of examples) {
    const { status, errors } = await ask("run", { language, source, input });
    assert.equal(status, 0, `${name}: ${errors}`);
    for (const task of tasks) {
      const { error, message } = await ask(task, { language, source });
      assert.equal(error, undefined, `${task} of ${name}: ${message}`);
    }
  }
});

test("a foreign Host or Origin is refused", BOUNDED, async () => {
  const { port } = new URL(shared.url);
  const foreign: Record<string, string>[] = [
    { Host: `elsewhere.invalid:${port}` },
    { Host: `127.0.0.1.elsewhere.invalid:${port}` },
    { Origin: "http://elsewhere.invalid" },
    { Origin: "http://127.0.0.1:1" },
    { Origin: "null" },
  ];
  for (const headers of foreign) {
    assert.equal((await send("/", { headers })).error, "foreign");
    assert.equal((await ask("run", { source: DOUBLER }, { headers })).http, 403);
  }
  const headers = { Host: `localhost:${port}`, Origin: `http://localhost:${port}` };
  assert.equal((await ask("check", { source: DOUBLER }, { headers })).http, 200);
});

test("no request names a file", BOUNDED, async () => {
  for (const path of ["/package.json", "/../Cargo.toml", "/%2e%2e/Cargo.toml", `/${process.cwd()}/package.json`]) {
    assert.equal((await send(path)).error, "not_found");
  }
  const body = JSON.stringify({ language: "tinyrust", source: "", file: "package.json" });
  assert.match((await send("/api/check", { body })).message ?? "", /unknown field `file`/);
});

test("a bad request is told what is wrong", BOUNDED, async () => {
  assert.equal((await send("/api/run", { body: "{" })).error, "bad_request");
  assert.equal((await send("/api/nothing", { body: "{}" })).error, "not_found");
  for (const query of [{ language: "x" }, { level: "x" }, { locale: "x" }, { engine: "x" }, { disabled: ["x"] }]) {
    const { http, message } = await ask("run", { source: DOUBLER, ...query });
    assert.equal(http, 400);
    assert.match(message ?? "", /named `x`/);
  }
  const tooLarge = await ask("check", { source: " ".repeat(3 << 20) });
  assert.deepEqual([tooLarge.http, tooLarge.error], [413, "request_too_large"]);
});

test("fuel, output, heap and stack run out on both engines", BOUNDED, async () => {
  const recursion =
    "class A { static fn f(I32: n) -> I32 { return A.f(n + 1) / 3; } } fn main() { (IO.out_i32(A.f(0))); }";
  const hoarding = "fn main() { Array I32: all; all = new I32[30000000]; all[IO.in_i32()] = 1; (IO.out_i32(all[2])); }";
  for (const engine of ["sim", "vm"]) {
    assert.match((await ask("run", { source: ENDLESS_LOOP, engine })).errors, /fuel/);
    assert.match((await ask("run", { source: recursion, engine })).errors, /stack overflow/);
    assert.match((await ask("run", { source: hoarding, engine, input: "1" })).errors, /out of memory/);
    const { ending, output } = await ask("run", { source: ENDLESS_PRINTING, engine });
    assert.deepEqual([ending, output.length], ["output_limit", 256 << 10]);
  }
});

test("a job ends at the time limit", BOUNDED, async (context) => {
  const server = await ownServer(context, { fuel: ENDLESS_FUEL, seconds: 1 });
  assert.equal((await ask("run", { source: ENDLESS_LOOP }, { server })).error, "timed_out");
});

test(
  "a full queue of runs refuses more, holds up no check, and empties when its clients leave",
  BOUNDED,
  async (context) => {
    const server = await ownServer(context, { fuel: ENDLESS_FUEL, jobs: 1 });
    const { queue } = (await send<{ limits: { queue: number } }>("/api/setup", { server })).limits;
    const clients = Array.from({ length: queue + 2 }, () => new AbortController());
    const runs = clients.map(({ signal }) => ask("run", { source: ENDLESS_LOOP }, { server, signal }));
    assert.equal((await Promise.race(runs)).error, "busy");
    assert.deepEqual((await ask("check", { source: DOUBLER }, { server })).diagnostics, []);

    for (const client of clients) client.abort();
    await Promise.allSettled(runs);
    let reply: Awaited<(typeof runs)[number]>;
    do reply = await ask("run", { source: DOUBLER, input: "4" }, { server });
    while (reply.error === "busy");
    assert.equal(reply.output, "8");
  },
);

test("no edge of an interference graph joins two nodes of one register", BOUNDED, async () => {
  const names = Array.from({ length: 30 }, (_, index) => `n${index}`);
  const values = names.map((name, index) => `${name} = seed * ${index + 2};`).join(" ");
  const source = `fn main() { I32: seed, ${names}; seed = IO.in_i32(); ${values} (IO.out_i32(${names.join(" + ")})); }`;
  const dot = (await ask("interference", { source, level: "0" })).dot ?? "";
  const registers = new Map(
    [...dot.matchAll(/(\w+) \[label=".*?(\$\w+)"/g)].map(([, node, register]) => [node, register]),
  );
  const edges = [...dot.matchAll(/(\w+) -- (\w+)/g)];
  assert(edges.length > 100, dot);
  for (const [edge, one, other] of edges) assert.notEqual(registers.get(one), registers.get(other), edge);
  assert.match(dot, /label="n\d+\\n.*dashed/);
});
