import { JsonCursor } from "../json/cursor.ts";
import { type Json, jsonObject } from "../json/json.ts";
import type { Source } from "./source.ts";

/**
 * IDL is translated to the JSON that it stands for, which is then checked like any other.
 * Each part remembers its offset in the IDL text, so that a fault is reported there.
 */
export interface Located {
  readonly json: Json;
  readonly offset: number;
  readonly parts?: ReadonlyMap<string | number, Located>;
}

/** A member of an object, which is left out if it has no value. */
export type Member = readonly [string, Located | undefined];

/** An array of located items. */
export function locatedArray(offset: number, items: readonly Located[]): Located {
  return { json: items.map((item) => item.json), offset, parts: new Map(items.entries()) };
}

/** An object of located members. */
export function locatedObject(offset: number, members: Iterable<Member>): Located {
  const parts = new Map<string, Located>();
  for (const [key, value] of members) if (value !== undefined) parts.set(key, value);
  return { json: jsonObject(Array.from(parts, ([key, value]) => [key, value.json])), offset, parts };
}

/** A cursor whose places are lines and columns of the IDL text. */
export function cursorOf(root: Located, source: Source): JsonCursor {
  return new JsonCursor(root.json, (path) => {
    const part = path.reduce((outer: Located, key) => outer.parts?.get(key) ?? outer, root);
    return source.place(part.offset);
  });
}
