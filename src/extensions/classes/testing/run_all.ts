// Runs the behaviours with no test runner, and prints the name of each that holds.
import { BEHAVIOURS } from "./behaviours.ts";

for (const [name, behaviour] of Object.entries(BEHAVIOURS)) {
  await behaviour();
  console.log(name);
}
