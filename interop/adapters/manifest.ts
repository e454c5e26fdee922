/** An `adapter.json`; see `spec-cases/schemas/manifest.schema.json`. */
export interface Manifest {
  readonly library: string;
  readonly language: string;
  readonly slow?: boolean;
  readonly posixOnly?: string;
  readonly needs?: readonly { readonly command: string; readonly args?: string[]; readonly install: string }[];
  readonly include?: readonly string[];
  readonly build?: readonly string[][];
  readonly run: string[];
  readonly workingCopy?: { readonly expects: string; readonly build: readonly string[][]; readonly run?: string[] };
  readonly release?: { readonly build: readonly string[][]; readonly run?: string[] };
}
