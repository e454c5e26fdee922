import { readdirSync } from "node:fs";
import { packagePath } from "../conformance/package_path.ts";

/** The TypeScript files under some top-level folders, from the root, without tests and what only tests use. */
export function sourceFiles(...folders: string[]): string[] {
  return folders
    .flatMap((folder) =>
      readdirSync(packagePath(folder), { recursive: true, encoding: "utf8" }).map((file) =>
        `${folder}/${file.replaceAll("\\", "/")}`
      )
    )
    .filter((file) => file.endsWith(".ts") && !/(_test|_peers|\.d)\.ts$|\/(testing|node_modules)\//.test(file))
    .sort();
}
