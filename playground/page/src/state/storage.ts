// The browser's local storage. Each key holds a JSON object with a `version`.

const VERSION = 1;

const fullKey = (key: string) => `tinyrustc-playground.${key}`;

function read(key: string): Record<string, unknown> {
  try {
    return Object(JSON.parse(localStorage.getItem(fullKey(key)) ?? "{}"));
  } catch {
    return {};
  }
}

/** Empty if there is nothing that this version understands. */
export function load(key: string): Record<string, unknown> {
  const stored = read(key);
  return stored.version === VERSION ? stored : {};
}

/** Whether it was stored. What a later version of the playground has stored is left alone. */
export function store(key: string, fields: object): boolean {
  if (Number(read(key).version) > VERSION) return false;
  try {
    localStorage.setItem(fullKey(key), JSON.stringify({ version: VERSION, ...fields }));
    return true;
  } catch {
    return false;
  }
}

export function onStoredElsewhere(key: string, react: () => void) {
  addEventListener("storage", (event) => event.key === fullKey(key) && react());
}
