/**
 * A type with all its arrays and maps readonly, which is all that a writer needs.
 * @internal
 */
export type Frozen<T> = T extends Uint8Array | Date | CallableFunction ? T
  : T extends readonly (infer Item)[] ? readonly Frozen<Item>[]
  : T extends ReadonlyMap<string, infer Item> ? ReadonlyMap<string, Frozen<Item>>
  : { readonly [Field in keyof T]: Frozen<T[Field]> };
