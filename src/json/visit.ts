import { type JsonScalar, JsonScanner, type SyntaxFault } from "./scanner.ts";

/** Hears of each part of a JSON text, and of the offset where it starts. */
export interface JsonVisitor {
  begin(container: "array" | "object", offset: number): void;
  key(name: string, offset: number): void;
  scalar(json: JsonScalar, offset: number): void;
  end(): void;
}

/** Goes through a text that holds one JSON value. It keeps a stack of its own, so any depth will do. */
export function visitJson(text: string, visitor: JsonVisitor, fault: SyntaxFault): void {
  const scanner = new JsonScanner(text, fault);
  const closers: ("]" | "}")[] = [];
  while (true) {
    if (closers.at(-1) === "}") visitKey(scanner, visitor);
    const next = scanner.peek();
    const { offset } = scanner;
    const opens = next === "[" || next === "{";
    if (opens) {
      visitor.begin(next === "[" ? "array" : "object", scanner.offset++);
      closers.push(next === "[" ? "]" : "}");
    } else visitor.scalar(scanner.scalar(), offset);
    const depth = closers.length;
    for (; closers.length > 0 && scanner.accept(closers.at(-1) as string); closers.pop()) visitor.end();
    if (closers.length === 0) break;
    if (scanner.peek() === "") throw scanner.expected(closers.at(-1) === "]" ? "close bracket" : "close brace");
    const isFirstItem = opens && closers.length === depth;
    if (!isFirstItem && !scanner.accept(",")) throw scanner.expected("comma");
  }
  if (scanner.peek() !== "") throw scanner.expected("end");
}

function visitKey(scanner: JsonScanner, visitor: JsonVisitor): void {
  if (scanner.peek() !== '"') throw scanner.expected("property name");
  const { offset } = scanner;
  visitor.key(scanner.string(), offset);
  if (!scanner.accept(":")) throw scanner.expected("colon");
}
