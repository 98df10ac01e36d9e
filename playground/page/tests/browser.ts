// The real page in headless Chromium.

import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { delimiter, join } from "node:path";
import { type Browser, chromium, type Locator, type Page } from "playwright-core";

export function launch(): Promise<Browser> {
  const folders = process.env.PATH?.split(delimiter) ?? [];
  const executablePath = process.env.CHROMIUM ?? folders.map((folder) => join(folder, "chromium")).find(existsSync);
  assert(executablePath, "the tests need `chromium` on the PATH, or CHROMIUM set; scripts/test.sh installs it");
  const args = ["--disable-gpu", "--disable-quic", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"];
  return chromium.launch({ executablePath, args, timeout: 0 });
}

/** What a user does on the page. */
export class User {
  /** Errors in the page, and requests to anywhere but the server. */
  readonly troubles: string[] = [];

  constructor(
    readonly page: Page,
    url: string,
  ) {
    // Only a bound on a test that has already failed: every step waits for what it needs.
    page.setDefaultTimeout(Number(process.env.PATIENCE_SECONDS ?? 300) * 1000);
    page.on("pageerror", (error) => this.troubles.push(String(error.stack)));
    page.on(
      "console",
      (message) => /Security Policy|CodeMirror/.test(message.text()) && this.troubles.push(message.text()),
    );
    page.context().on("request", (request) => !request.url().includes(url) && this.troubles.push(request.url()));
  }

  get editor() {
    return this.page.locator(".editor .cm-content");
  }

  get view() {
    return this.page.getByRole("tabpanel");
  }

  button(name: string | RegExp) {
    return this.page.getByRole("button", { name, exact: true });
  }

  /** Replaces the program. */
  async write(source: string) {
    await this.editor.press("ControlOrMeta+a");
    await this.page.keyboard.insertText(source);
  }

  async open(name: string, contents: string | Buffer) {
    const [chooser] = await Promise.all([this.page.waitForEvent("filechooser"), this.button("Open…").click()]);
    await chooser.setFiles({ name, mimeType: "text/plain", buffer: Buffer.from(contents) });
    await this.page.getByRole("tab", { name, selected: true }).waitFor();
  }

  /** Runs the program to its end, and returns the console's text. */
  async run(verdict: RegExp, input = "") {
    await this.page.getByRole("textbox", { name: "Input" }).fill(input);
    await Promise.all([this.page.waitForResponse("**/api/run"), this.button("Run").click()]);
    await this.sees(verdict, this.page.locator(".console output"));
    return await this.page.getByRole("log").textContent();
  }

  async show(view: string) {
    await this.page.locator(".views > .tabs").getByRole("tab", { name: view }).click();
  }

  async sees(text: string | RegExp, within: Locator = this.page.locator("body")) {
    await within.filter({ hasText: text }).first().waitFor();
  }

  /** The cells of the table's first row that has this text. */
  async row(text: string) {
    const row = this.view.locator("tbody tr", { hasText: text }).first();
    await row.waitFor();
    return { row, cells: await row.locator("td").allTextContents() };
  }

  async download(button: string) {
    const [download] = await Promise.all([this.page.waitForEvent("download"), this.button(button).click()]);
    return { name: download.suggestedFilename(), contents: await readFile(await download.path(), "utf8") };
  }
}
