import { serve } from "./static-server.js";

const port = Number(process.env.PORT ?? 8080);
try {
  console.log(`Hubcheck is at ${(await serve("dist", { port })).url} until you press Ctrl+C.`);
} catch (error) {
  console.error(`Port ${port} cannot be used (${error}). Choose another: PORT=8081 scripts/serve`);
  process.exitCode = 1;
}
