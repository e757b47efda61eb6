// node workerd.js MODULE [FLAG...]: serves the module with workerd on loopback, under those
// compatibility flags, and prints its answer to one request.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename } from "node:path";
import { createInterface } from "node:readline";

const { default: binary, compatibilityDate } = createRequire(import.meta.url)("workerd");
const [module, ...flags] = process.argv.slice(2);
writeFileSync(
  `${module}.capnp`,
  `using Workerd = import "/workerd/workerd.capnp";
  const config :Workerd.Config = (
    services = [
      (name = "main", worker = (
        modules = [(name = "worker", esModule = embed "${basename(module)}")],
        compatibilityDate = "${compatibilityDate}",
        compatibilityFlags = ${JSON.stringify(flags)},
      )),
      (name = "internet", network = (allow = [])),
    ],
    sockets = [(name = "http", address = "127.0.0.1:0", http = (), service = "main")],
  );`,
);

const server = spawn(binary, ["serve", `${module}.capnp`, "--control-fd=3"], {
  stdio: ["ignore", "ignore", "inherit", "pipe"],
});
try {
  const [listening] = await once(createInterface(server.stdio[3]), "line");
  const response = await fetch(`http://127.0.0.1:${JSON.parse(listening).port}/`);
  console.log(await response.text());
} finally {
  server.kill();
}
