/** Reads and writes one field of any instance, even a private one. */
export type Access = Pick<ClassFieldDecoratorContext["access"], "get" | "set">;

/** For a private field Deno follows a draft of the standard, in which the instance is `this`, not an argument. */
export function accessOf({ access }: ClassFieldDecoratorContext): Access {
  if (access.get.length > 0) return access;
  return {
    get: (instance) => Reflect.apply(access.get, instance, []),
    set: (instance, value) => Reflect.apply(access.set, instance, [value]),
  };
}
