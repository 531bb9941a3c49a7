/** Serves `dist` until it is interrupted. */

import { serve } from "./server.ts";

const port = Number(process.env.PORT ?? 8017);
try {
  console.log(`The playground is at ${(await serve(port, "/")).url}`);
} catch (error) {
  console.error(`cannot serve on port ${port}: ${String(error)}\nSet PORT to choose another.`);
  process.exitCode = 1;
}
