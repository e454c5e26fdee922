/** Finds where each of a run of JSON values ends, so that they can be parsed one at a time. It checks nothing. */
export class JsonSplitter {
  #state: "between" | "word" | "comment" | "string" | "escape" | "structure" = "between";
  #depth = 0;
  /** Whether an object or array may open here. */
  #expectsValue = true;

  /**
   * Reads on, and gives the offset after the value's end, or -1 if that is not in this text. A value also ends where it
   * plainly went wrong, so that a missing quote or brace does not swallow the rest of the input.
   */
  findEnd(text: Uint8Array, from: number): number {
    for (let at = from; at < text.length; at++) {
      const character = String.fromCharCode(text[at] as number);
      switch (this.#state) {
        case "between":
          this.#depth = 0;
          this.#expectsValue = true;
          this.#state = "/#".includes(character) ? "comment" : '"{['.includes(character) ? "structure" : "word";
          if (this.#state === "structure") this.#inStructure(character);
          break;
        case "word":
          if (' \n\t"{[,'.includes(character)) return this.#end(at);
          break;
        case "comment":
          if (character === "\n") return this.#end(at);
          break;
        case "escape":
          this.#state = "string";
          break;
        case "string":
          if (character === "\\") this.#state = "escape";
          else if (character === "\n" || (character === '"' && this.#depth === 0)) return this.#end(at + 1);
          else if (character === '"') this.#state = "structure";
          break;
        case "structure":
          if (this.#inStructure(character)) return this.#end(at + 1);
      }
    }
    return -1;
  }

  /** Takes a character outside strings, and says whether the value ends with it. */
  #inStructure(character: string): boolean {
    if (character <= " ") return false;
    const wasExpected = this.#expectsValue;
    this.#expectsValue = character === "[" || character === "," || character === ":";
    if (character === '"') this.#state = "string";
    else if (character === "}" || character === "]") return --this.#depth === 0;
    else if (character === "{" || character === "[") {
      this.#depth++;
      return !wasExpected;
    }
    return false;
  }

  #end(offset: number): number {
    this.#state = "between";
    return offset;
  }
}

/** The offset in UTF-8 of the next value's start, or its length. Files joined end to end leave byte-order marks here. */
export function skipSpace(text: Uint8Array, from: number): number {
  let at = from;
  while (at < text.length) {
    if (isSpace(text[at])) at++;
    else if (text[at] === 0xef && text[at + 1] === 0xbb && text[at + 2] === 0xbf) at += 3;
    else break;
  }
  return at;
}

/** Whether a byte is white space, in text that has \n for line ends. */
export function isSpace(byte: number | undefined): boolean {
  return byte === 0x0a || byte === 0x20 || byte === 0x09;
}
