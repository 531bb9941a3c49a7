/** Where things lie. */

import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const WEB = fileURLToPath(new URL("..", import.meta.url));
export const WORKSPACE = join(WEB, "..");
export const GENERATED = join(WEB, "generated");
export const DIST = join(WEB, "dist");
