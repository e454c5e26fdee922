import { formatPath, type Place } from "../errors.ts";
import { isJsonArray, isJsonObject, type Json } from "./json.ts";

/** Finds the line and column of the value at a path. It runs only for an error. */
export type Locator = (path: readonly (string | number)[]) => Place;

/** A JSON value that knows where it stands in its document. */
export class JsonCursor {
  readonly json: Json;
  readonly #origin: JsonCursor | Locator | undefined;
  readonly #key: string | number | undefined;

  /** `origin` is the parent that holds this value under `key` or, for a root, the document's locator. */
  constructor(json: Json, origin?: JsonCursor | Locator, key?: string | number) {
    this.json = json;
    this.#origin = origin;
    this.#key = key;
  }

  /** The array or object that holds this value, if one does. */
  get parent(): JsonCursor | undefined {
    return this.#origin instanceof JsonCursor ? this.#origin : undefined;
  }

  /** The member of that name, if this is an object that has one. */
  member(key: string): JsonCursor | undefined {
    const json = isJsonObject(this.json) ? this.json.get(key) : undefined;
    return json === undefined ? undefined : new JsonCursor(json, this, key);
  }

  /** The members, if this is an object. */
  members(): [string, JsonCursor][] | undefined {
    if (!isJsonObject(this.json)) return undefined;
    return Array.from(this.json, ([key, json]) => [key, new JsonCursor(json, this, key)]);
  }

  /** The items, if this is an array. */
  items(): JsonCursor[] | undefined {
    return isJsonArray(this.json) ? this.json.map((json, index) => new JsonCursor(json, this, index)) : undefined;
  }

  /** Where this value stands. */
  place(): Place {
    const keys = [this.#key];
    let origin = this.#origin;
    for (; origin instanceof JsonCursor; origin = origin.#origin) keys.push(origin.#key);
    const path = keys.filter((key) => key !== undefined).reverse();
    return { ...origin?.(path), path: formatPath(path) };
  }
}
