export { decodeSingleObject, encodeSingleObject, singleObjectFingerprint } from "./single_object.ts";
export { type SchemaLookup, SchemaStore } from "./store.ts";
