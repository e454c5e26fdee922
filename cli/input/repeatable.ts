/** The parser of an option that may be repeated: it gathers the values in their order. */
export function repeatable(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, value];
}
