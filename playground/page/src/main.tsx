// The page: a workbench on the left, and on the right one view of what the compiler makes of the program.

import { effect } from "@preact/signals";
import { render } from "preact";
import { fetchSetup } from "./api";
import { App } from "./shell/App";
import { setup } from "./state/session";
import { settings } from "./state/settings";
import { restoreTabs } from "./state/tabs";
import { explain } from "./text";

effect(() => {
  document.documentElement.lang = settings.value.locale;
  document.documentElement.dataset.theme = settings.value.theme;
});

const { answer, refusal } = await fetchSetup();
if (answer) {
  setup.value = answer;
  restoreTabs();
  render(<App />, document.body);
} else {
  document.body.textContent = explain(refusal);
}
