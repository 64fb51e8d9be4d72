import { writeFileSync } from "node:fs";
import { BINARY_PATH, compileLane } from "./lane.mjs";

writeFileSync(BINARY_PATH, await compileLane());
