// Runs every walk once, and prints how many passed and why the others failed.
import { deepWalks } from "./deep_walks.ts";

let passed = 0;
const failures: string[] = [];
for (const [shape, walks] of deepWalks()) {
  for (const [name, walk] of Object.entries(walks)) {
    try {
      walk();
      passed++;
    } catch (error) {
      failures.push(`${name}, on ${shape}: ${String(error).slice(0, 200)}`);
    }
  }
}
console.log(JSON.stringify({ passed, failures }));
