import { createHash } from "node:crypto";
import type { Notation } from "../../../conformance/corpus/notation.ts";
import type { Request } from "../../../conformance/corpus/operation.ts";
import { mapLogical, nativeScalar } from "../../../conformance/corpus/tables/native_rows.ts";
import type { Answer, Fault, Greeting, Implementation } from "../../../conformance/driver/contract.ts";
import { isEngine } from "../../../conformance/judge/engines.ts";
import type { Schema } from "../../../mod.ts";
import { logicalFeatureOf } from "./hard_scalars.ts";

/** An implementation that is never asked the same thing twice. */
export class Library {
  readonly id: string;
  readonly implementation: Implementation;
  readonly greeting: Greeting;
  /** Breakdowns that came after an answer. */
  readonly lateFaults: Fault[] = [];
  /** Whether a container's logical types had to be put to it as their underlying types. */
  tookUnderlying = false;
  readonly #answers = new Map<string, Answer>();

  constructor(id: string, implementation: Implementation) {
    this.id = id;
    this.implementation = implementation;
    this.greeting = implementation.greeting;
  }

  /** Whether its adapter lists an operation or a feature. */
  has(name: string): boolean {
    return this.greeting.operations.includes(name) || this.greeting.features.includes(name);
  }

  /** Its answer. */
  async ask(request: Request): Promise<Answer> {
    if (!this.has(request.op)) return { unsupported: `its adapter does not list the operation ${request.op}` };
    const key = createHash("sha1").update(JSON.stringify(request)).digest("base64");
    const answer = this.#answers.get(key) ??
      await this.implementation.call(request, (late) => this.lateFaults.push(late));
    this.#answers.set(key, answer);
    return answer;
  }

  /** A value as its user would hold it: in the native forms that it has, and a decimal with no needless zeros. */
  native(schema: Schema, value: Notation): Notation {
    return mapLogical(schema, value, (type, part) => {
      const feature = logicalFeatureOf(type);
      if (feature === undefined || !this.has(feature) && !isEngine(this.greeting)) return part;
      return withFewestDigits(nativeScalar(type, part) ?? part);
    });
  }
}

/** A decimal without the zeros at the end of its fraction. Any other value stays as it is. */
export function withFewestDigits(value: Notation): Notation {
  if (typeof value !== "object" || value === null || !("decimal" in value)) return value;
  return { decimal: value.decimal.replace(/^(-?\d+\.\d*?)0+$/, "$1").replace(/\.$/, "") };
}
