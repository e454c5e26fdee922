import { BEHAVIOURS } from "./testing/behaviours.ts";

for (const [name, behaviour] of Object.entries(BEHAVIOURS)) Deno.test(name, behaviour);
