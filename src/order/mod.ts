export { compareEncoded } from "./compare_encoded.ts";
export { compare } from "./compare_values.ts";
export type { Order } from "./scalars.ts";
