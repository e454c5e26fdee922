/** The doc in the body of a comment: trimmed, and without the margin of stars or spaces that all its lines share. */
export function docText(body: string): string {
  const lines = body.trim().split("\n");
  const unindented = lines.map((line) => line.trimStart());
  const stars = ["**", "*"].find((margin) => unindented.every((line) => line.startsWith(margin)));
  if (stars !== undefined) return unindented.map((line) => line.slice(stars.length).replace(/^[ \t]/, "")).join("\n");
  // Trimming took the first line's indent, so only the others can tell the margin.
  const indent = lines.slice(1).reduce((least, line) => Math.min(least, line.search(/[^ \t]|$/)), Infinity);
  return lines.map((line, index) => index === 0 ? line : line.slice(indent)).join("\n");
}
