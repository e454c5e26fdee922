// These packages ship no type declarations; each codec describes the part that it uses.
declare module "libbzip2-wasm";
declare module "lzma-native";
declare module "seek-bzip";
