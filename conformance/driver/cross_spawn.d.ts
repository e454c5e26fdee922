// The package's own types, in @types, bring in a second copy of Node's, of which `deno doc` warns at length.
declare module "cross-spawn" {
  import type { spawn, spawnSync } from "node:child_process";
  const crossSpawn: typeof spawn & { sync: typeof spawnSync };
  export default crossSpawn;
}
