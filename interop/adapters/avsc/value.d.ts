/** A value in the corpus notation, less the logical types. JSDoc cannot declare this recursive type. */
export type Value =
  | null
  | boolean
  | string
  | Value[]
  | { int: number }
  | { long: string }
  | { float: string }
  | { double: string }
  | { bytes: string }
  | { fixed: string }
  | { enum: string }
  | { utf16: number[] }
  | { map: { [key: string]: Value } }
  | { record: { [field: string]: Value } }
  | { branch: string; value: Value }
  | { other: string };
