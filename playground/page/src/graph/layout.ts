// A web worker that turns DOT into SVG, so that the page never waits for Graphviz.

import { instance } from "@viz-js/viz";

addEventListener("message", async ({ data }: MessageEvent<string>) => {
  const viz = await instance();
  // Graphviz has no fonts to measure here, but knows the widths of Courier, which are those of most monospaced fonts.
  const dot = data.replace(/^( *node \[.*fontname=)"?monospace"?/m, "$1Courier");
  const graphAttributes = { fontname: "Courier", nodesep: 0.2, ranksep: 0.35 };
  try {
    postMessage(viz.renderString(dot, { format: "svg", graphAttributes, edgeAttributes: { fontname: "Courier" } }));
  } catch {
    postMessage(null);
  }
});
