import config from "../deno.json" with { type: "json" };

/** The modules that users import: each specifier with its file, from the root. */
export const ENTRY_POINTS: readonly { specifier: string; file: string }[] = Object.entries(config.exports)
  .map(([path, file]) => ({ specifier: config.name + path.slice(1), file: file.slice(2) }));
