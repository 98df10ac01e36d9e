// The page, as a user drives it.

import assert from "node:assert/strict";
import { after, test } from "node:test";
import type { Setup } from "../src/api";
import { launch, User } from "./browser";
import { DOUBLER, ENDLESS_FUEL, ENDLESS_LOOP, ENDLESS_PRINTING, LONG_PROGRAM, startServer } from "./server";

// With room for one run and no end to its fuel, nothing else can run until an endless loop has been killed.
const server = await startServer({ jobs: 1, fuel: ENDLESS_FUEL });
after(server.stop);
const browser = await launch();
after(() => browser.close());

function visit(name: string, act: (user: User) => Promise<void>) {
  test(name, async (context) => {
    const profile = await browser.newContext({ viewport: { width: 1280, height: 720 }, locale: "en-US" });
    context.after(() => profile.close());
    const user = new User(await profile.newPage(), server.url);
    await user.page.goto(server.url);
    await act(user);
    assert.deepEqual(user.troubles, []);
  });
}

const LOOKUP = `class Table {
    static fn at(Array I32: cells, I32: index) -> I32 { return cells[index]; }
}
fn main() {
    I32: answer;
    answer = 6 * 7;
    (IO.out_i32(answer + Table.at(new I32[3], IO.in_i32())));
}`;

visit("a program is edited and run", async (user) => {
  assert.match((await user.run(/Exit status 0 · [\d,]+ instructions/)) ?? "", /^2 3 5 7 11 /);
  await user.write(DOUBLER);
  await user.sees("fn", user.editor.locator(".token-keyword"));
  assert.equal(await user.run(/Exit status 0/, "21"), "42");
  assert.match((await user.run(/Exit status 101/, "many")) ?? "", /input/);
});

visit("SysCompiler runs past its errors", async (user) => {
  await user.open("faulty.sc", 'WriteLine("before");\nint x = "text" * true;\nWriteLine("after");');
  await user.sees("int", user.editor.locator(".token-type"));
  assert.match((await user.run(/Exit status 1 /)) ?? "", /^2:\d+ Semantic: .*before\nafter\n$/);
});

visit("each language's greeting opens from the menu, is highlighted, and runs", async (user) => {
  const { languages }: Setup = await (await fetch(`${server.url}/api/setup`)).json();
  for (const example of languages.flatMap(({ examples }) => examples).filter(({ name }) => /^hello\./.test(name))) {
    await user.button("Examples").click();
    await user.button(example.name).click();
    await user.editor.locator(".token-string").first().waitFor();
    assert.match((await user.run(/Exit status 0/)) ?? "", /h[eo]l/i);
  }
});

visit("an example that is open already gets no second tab", async (user) => {
  await user.button("New").click();
  await user.button("Examples").click();
  await user.button("primes.rs").click();
  await user.sees("Eratosthenes", user.editor);
  assert.deepEqual(await user.page.locator(".files").getByRole("tab").allTextContents(), ["primes.rs", "untitled.rs"]);
});

visit("an error is underlined, listed, and found from its row", async (user) => {
  await user.write('fn main() {\n    (IO.out_string("😀")); (IO.out_i32(missing));\n}');
  await user.sees(/^missing$/, user.editor.locator(".cm-lintRange-error"));
  await user.sees("The program has errors.", user.view);
  await user.show("Errors");
  const { row, cells } = await user.row("missing");
  assert.deepEqual([cells[0], cells[1], cells[3], cells[4]], ["1", "Semantic", "2", "39"]);
  assert.equal(await row.locator("code").first().textContent(), "missing");
  await row.click();
  await user.sees("Line 2, column 39");
  assert.match((await user.run(/has errors/)) ?? "", /^2:39 Semantic: .*missing/);
});

visit("symbols, tokens and quadruples are tables", async (user) => {
  await user.write(LOOKUP);
  await user.show("Symbols");
  const symbol = await user.row("answer");
  assert.deepEqual(symbol.cells.slice(3), ["I32", "main", "5", "10"]);
  await symbol.row.press("Enter");
  await user.sees("Line 5, column 10");
  await user.show("Tokens");
  assert.deepEqual((await user.row("class")).cells, ["1", "keyword", "class", "1", "1"]);
  await user.show("Quadruples");
  assert.deepEqual((await user.row("function")).cells, ["0", "function", "main", "", ""]);
});

visit("graphs are pictures that zoom and save", async (user) => {
  for (const [view, label] of Object.entries({
    AST: /^composite$/,
    "Flow graph": /branch/,
    Registers: /^\$[a-z]\d$/,
  })) {
    await user.show(view);
    await user.sees(label, user.view.locator("svg text"));
    const width = async () => (await user.view.locator("svg").boundingBox())?.width ?? 0;
    const [before, zoom] = [await width(), await user.view.locator(".zoom").textContent()];
    await user.button("Zoom in").click();
    await user.view.locator(".zoom", { hasNotText: zoom ?? "" }).waitFor();
    assert((await width()) > before, `${view} did not grow`);
    assert.match((await user.download("Save SVG")).contents, /<svg.*<\/svg>/s);
  }
});

visit("the pass view shows what each pass changed, and passes switch off", async (user) => {
  await user.write(LOOKUP);
  await user.show("Passes");
  const step = (name: string) => user.view.getByRole("tab", { name: new RegExp(`^${name}(?![\\w-])`) });
  await step("inline").first().click();
  await user.sees("call Table.at", user.view.locator(".removed"));
  await user.sees("load_element", user.view.locator(".added"));

  assert.equal(await step("unroll").count(), 0);
  await user.view.getByRole("checkbox").check();
  await step("unroll").first().waitFor();

  await user.button(/^Passes \d+/).click();
  await user.page.getByRole("checkbox", { name: /^inline / }).uncheck();
  await user.page.keyboard.press("Escape");
  await step("inline").first().waitFor({ state: "detached" });
  await user.sees("tinyrustc -O2 --disable-pass=inline --print-after=all primes.rs");

  await user.view.getByRole("combobox", { name: "Function" }).selectOption("Table.at");
  await user.sees("function Table.at(", user.view);
});

visit("source, IR and assembly light up together, and remarks show inline", async (user) => {
  await user.write(LOOKUP);
  const [ir, assembly] = [user.view.getByLabel("Optimized IR"), user.view.getByLabel("MIPS assembly")];
  await ir.locator(".cm-line", { hasText: "read_i32" }).click();
  await user.sees("IO.in_i32", user.editor.locator(".lit"));
  await user.sees(/jal.*Input/, assembly.locator(".lit"));

  await user.page.getByRole("checkbox", { name: "Remarks" }).check();
  await user.sees("bounds check", user.editor.locator(".remark.missed"));
});

visit("two levels are compared by the instructions that they execute", async (user) => {
  await user.show("Compare");
  await user.sees(/× fewer/, user.view);
  const counts = await user.view.locator("output").allTextContents();
  const [baseline = 0, optimized = 0] = counts.map((count) => Number(count.replace(/\D/g, "")));
  assert(baseline > optimized && optimized > 0, String(counts));
});

visit("tabs open in any encoding, save, close, and survive a reload", async (user) => {
  const source = 'fn main() {\n    (IO.out_string("año"));\n}';
  const saved = source.replaceAll("\n", "\r\n");
  await user.open("wide.RS", Buffer.from(`\ufeff${saved}`, "utf16le"));
  assert.equal(await user.run(/Exit status 0/), "año");
  await user.open("narrow.rs", Buffer.from(saved, "latin1"));
  assert.deepEqual(await user.download("Save"), { name: "narrow.rs", contents: source });
  await user.button("Close narrow.rs").click();

  await user.button("New").click();
  await user.write(DOUBLER);
  await user.page.reload();
  await user.sees(DOUBLER, user.editor);
  const names = () => user.page.locator(".files").getByRole("tab").allTextContents();
  assert.deepEqual(await names(), ["primes.rs", "wide.RS", "untitled.rs"]);

  user.page.once("dialog", (dialog) => dialog.dismiss());
  await user.button("Close untitled.rs").click();
  user.page.once("dialog", (dialog) => dialog.accept());
  await user.button("Close untitled.rs").click();
  await user.sees("año", user.editor);
  assert.deepEqual(await names(), ["primes.rs", "wide.RS"]);
});

visit("two windows share their tabs", async (user) => {
  const other = new User(await user.page.context().newPage(), server.url);
  await other.page.goto(server.url);
  await other.write(DOUBLER);
  await user.sees(DOUBLER, user.editor);
});

visit("tabs of version 1 are read, and those of a later version are left alone", async (user) => {
  const reloadWith = async (version: number) => {
    const tab = { id: "a", name: "old.rs", language: "tinyrust", source: DOUBLER, input: "", modified: true };
    const stored = JSON.stringify({ version, tabs: [tab], active: "a" });
    await user.editor.evaluate((_, stored) => localStorage.setItem("tinyrustc-playground.tabs", stored), stored);
    await user.page.reload();
    return stored;
  };
  await reloadWith(1);
  await user.sees(DOUBLER, user.editor);
  const later = await reloadWith(2);
  await user.sees("cannot keep your tabs");
  assert.equal(await user.page.evaluate(() => localStorage.getItem("tinyrustc-playground.tabs")), later);
});

visit("an endless loop stalls nothing, and Stop frees the server", async (user) => {
  await user.write(ENDLESS_LOOP);
  await user.button("Run").click();
  await user.sees("Running…");
  await user.write(DOUBLER);
  await user.sees("read_i32", user.view);
  await user.button("Stop").click();
  await user.sees("Stopped.");
  assert.equal(await user.run(/Exit status 0/, "5"), "10");
});

visit("endless printing ends at the limit", async (user) => {
  await user.write(ENDLESS_PRINTING);
  assert.equal((await user.run(/limit of 256 KiB of output/))?.length, 256 << 10);
});

visit("markup stays text", async (user) => {
  const markup = "<img class=planted src=x></text><a class=planted>&amp;";
  await user.open("<b class=planted>.rs", `fn main() { (IO.out_string("${markup}")); }`);
  assert.equal(await user.run(/Exit status 0/), markup);
  for (const view of ["Tokens", "AST", "Code", "Passes", "Flow graph", "Quadruples"]) {
    await user.show(view);
    await user.sees(markup, user.view);
    assert.equal(await user.page.locator(".planted").count(), 0);
  }
});

visit("a program of 5,000 lines is shown a part at a time", async (user) => {
  await user.page.getByRole("radio", { name: "-O0" }).check();
  await user.open("long.rs", LONG_PROGRAM);
  await user.sees(/5,0\d\d lines/, user.view);
  assert((await user.page.locator(".cm-line").count()) < 1000, "every line is drawn");
  await user.show("AST");
  await user.sees("too large to draw", user.view);
  await user.show("Tokens");
  await user.button("Next").click();
  await user.sees(/251–500 of 30,0\d\d/, user.view);
  assert.equal(await user.run(/Exit status 0/, "0"), "5000");
});

visit("the page speaks Spanish, goes dark, and works from the keyboard", async (user) => {
  await user.button("Dark theme").press("Enter");
  await user.button("Español").press("Enter");
  await user.page.reload();
  await user.page.locator("html[lang=es][data-theme=dark]").waitFor();
  await user.button("Ejemplos").press("Enter");
  await user.button("hello.rs").press("Enter");
  await user.page.getByRole("tab", { name: "Código" }).press("ArrowRight");
  await user.page.getByRole("tabpanel", { name: "Pasadas" }).waitFor();
  await user.write("fn main() { (IO.out_i32(1 / IO.in_i32())); }");
  await user.page.getByRole("textbox", { name: "Entrada" }).fill("0");
  await user.editor.press("Control+Enter");
  await user.sees("Código de salida 101");
  await user.sees("división", user.page.getByRole("log"));
});
