import { serve } from "./contract.js";
import { greeting, operations } from "./operations.js";

await serve(greeting, operations);
