// Bundles the page into the folder that the argument names.

import { rmSync } from "node:fs";
import { build } from "esbuild";

const outdir = process.argv[2];
if (!outdir) throw new Error("usage: node bundle.js FOLDER");

rmSync(outdir, { recursive: true, force: true });
await build({
  entryPoints: ["src/index.html", "src/icon.svg", "src/main.tsx", "src/styles/style.css", "src/graph/layout.ts"],
  entryNames: "[name]",
  loader: { ".html": "copy", ".svg": "copy" },
  bundle: true,
  minify: true,
  format: "esm",
  target: "es2022",
  outdir,
});
