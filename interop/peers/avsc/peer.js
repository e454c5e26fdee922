import { avsc } from "./library.js";
import { play } from "./roles.js";

await play(avsc);
