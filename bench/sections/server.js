import { fork } from "node:child_process";
import { once } from "node:events";
import { Agent, get } from "node:http";
import { figure, table } from "../support/table.js";

export const title = "The example server, on loopback";

const CONNECTIONS = 16;
const WARM_UP_MS = 1500;
const RUN_MS = 4000;

function request(port, agent) {
  return new Promise((resolve, reject) => {
    get({ host: "127.0.0.1", port, agent }, (response) => {
      if (response.statusCode !== 200) reject(new Error(`the server answered ${response.statusCode}`));
      response.resume().on("end", resolve);
    }).on("error", reject);
  });
}

/** The latency of every request made in some milliseconds. */
async function load(port, agent, duration) {
  const latencies = [];
  const end = performance.now() + duration;
  async function connection() {
    for (let start; (start = performance.now()) < end; latencies.push(performance.now() - start))
      await request(port, agent);
  }
  await Promise.all(Array.from({ length: CONNECTIONS }, connection));
  return latencies.sort((a, b) => a - b);
}

async function measure(engine) {
  const child = fork(new URL("../children/server.js", import.meta.url), [engine]);
  const agent = new Agent({ keepAlive: true, maxSockets: CONNECTIONS });
  try {
    const [port] = await once(child, "message");
    await load(port, agent, WARM_UP_MS);
    const latencies = await load(port, agent, RUN_MS);
    return [figure((latencies.length * 1000) / RUN_MS), figure(latencies[Math.floor(latencies.length * 0.99)])];
  } finally {
    agent.destroy();
    child.kill();
  }
}

export async function run() {
  const rows = [
    ["Precompiled, as in the example", ...(await measure("precompiled"))],
    ["`Environment`, checking its files on each render", ...(await measure("environment"))],
    ["LiquidJS, cached", ...(await measure("liquidJs"))],
  ];
  return { text: table(["Engine", "Requests a second", "p99, ms"], rows) };
}
