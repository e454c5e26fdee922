/** Lines and columns for errors. A text is indexed at its first fault, so that further ones cost little. */
import type { Place } from "../errors.ts";
import type { Locator } from "./cursor.ts";
import { visitJson } from "./visit.ts";

/** Gives the line and column of any offset in a text, with any of the three line endings. */
export function placesIn(text: string, source?: string): (offset: number) => Place {
  const lineStarts = [0];
  const lineEnd = /\r\n?|\n|$/g;
  return (offset) => {
    // The end of the text counts as a line's, and gives a start that no offset reaches.
    while (lineStarts.at(-1) as number <= Math.min(offset, text.length)) {
      lineStarts.push(lineEnd.exec(text)?.[0] ? lineEnd.lastIndex : Infinity);
    }
    let [line, later] = [0, lineStarts.length - 1];
    while (later - line > 1) {
      const middle = (line + later) >>> 1;
      if (lineStarts[middle] as number <= offset) line = middle;
      else later = middle;
    }
    return { source, line: line + 1, column: offset - (lineStarts[line] as number) + 1 };
  };
}

/** Finds the value at a path in valid JSON, or else its nearest ancestor. Of repeated keys, the last counts. */
export function locatorOf(text: string, source?: string): Locator {
  let root: Spot | undefined;
  let placeOf: ((offset: number) => Place) | undefined;
  return (path) => {
    let spot = root ??= spotsIn(text);
    for (const key of path) {
      const part = partOf(spot, key);
      if (part === undefined) break;
      spot = part;
    }
    placeOf ??= placesIn(text, source);
    return placeOf(typeof spot === "number" ? spot : spot.offset);
  };
}

/** Where a value starts, and each of its parts if it has any. */
type Spot = number | { readonly offset: number; readonly parts: Spot[] | Map<string | number, Spot> };

function partOf(spot: Spot, key: string | number): Spot | undefined {
  if (typeof spot === "number") return undefined;
  return spot.parts instanceof Map ? spot.parts.get(key) : typeof key === "number" ? spot.parts[key] : undefined;
}

function spotsIn(text: string): Spot {
  const roots: Spot[] = [];
  const open: (Spot[] | Map<string | number, Spot>)[] = [];
  let key = "";
  function add(spot: Spot): void {
    const parent = open.at(-1) ?? roots;
    if (parent instanceof Map) parent.set(key, spot);
    else parent.push(spot);
  }
  visitJson(text, {
    begin(container, offset): void {
      const parts = container === "array" ? [] : new Map();
      add({ offset, parts });
      open.push(parts);
    },
    key: (name) => void (key = name),
    scalar: (_, offset) => add(offset),
    end: () => void open.pop(),
  }, (reason) => new SyntaxError(reason));
  return roots[0] as Spot;
}
