import type { Block } from "../../src/container/block.ts";
import type { ContainerHeader } from "../../src/container/header.ts";
import { type ContainerReadOptions, openHeader, readBlocks } from "../../src/container/read.ts";
import { stringifySchema } from "../../src/schema/stringify.ts";
import { withInput } from "./source.ts";

/** Opens a container, or stdin for `-`, for the time of `work`. */
export function withContainer<T>(
  path: string,
  options: ContainerReadOptions,
  work: (header: ContainerHeader, blocks: AsyncIterable<Block>) => Promise<T>,
): Promise<T> {
  return withInput(path, "container", async (input) => {
    const header = await openHeader(input, options);
    return await work(header, readBlocks(input, header, options));
  });
}

/** Whether the objects of two files can share one header: their schemas differ at most in docs, aliases and layout. */
export function haveSameSchema(one: ContainerHeader, other: ContainerHeader): boolean {
  return essenceOf(one) === essenceOf(other);
}

/** Parsing Canonical Form would not do: it takes milliseconds for microseconds, and one scale for another. */
function essenceOf({ schema }: ContainerHeader): string {
  return JSON.stringify(JSON.parse(stringifySchema(schema)), (_key, value: unknown) => {
    if (typeof value !== "object" || value === null || Array.isArray(value)) return value;
    const members = Object.entries(value).filter(([key]) => key !== "doc" && key !== "aliases");
    return Object.fromEntries(members.sort(([one], [other]) => one < other ? -1 : 1));
  });
}
