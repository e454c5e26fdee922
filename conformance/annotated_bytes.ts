import type { Request } from "./contract.ts";

/** The annotated view of bytes that a request reads or writes, where the reference can give one. */
export function annotatedBytes(_request: Request, _hex: string): Promise<string | undefined> {
  return Promise.resolve(undefined);
}
