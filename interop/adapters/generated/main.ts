/** Generated code's adapter: JSON lines on stdin and stdout. */
import { serveLines } from "../serve_lines.ts";
import { generated } from "./implementation.ts";

await serveLines(generated.greeting, generated.call);
