import { fork } from "node:child_process";
import { once } from "node:events";
import { Agent, get } from "node:http";
import { largeListing } from "../support/large-pages.js";
import { checkOutput } from "../support/measure.js";
import { figure, table } from "../support/table.js";

export const title = "Servers on loopback";

const CONNECTIONS = 16;
const WARM_UP_MS = 1500;
const RUN_MS = 3000;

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

/** Checks the response against `expected`, if that is given. */
async function measure(script, engine, expected) {
  const child = fork(new URL(`../children/${script}.js`, import.meta.url), [engine]);
  const agent = new Agent({ keepAlive: true, maxSockets: CONNECTIONS });
  try {
    const [port] = await once(child, "message");
    if (expected) checkOutput(engine, await (await fetch(`http://127.0.0.1:${port}/`)).text(), expected);
    await load(port, agent, WARM_UP_MS);
    const latencies = await load(port, agent, RUN_MS);
    return [figure((latencies.length * 1000) / RUN_MS), figure(latencies[Math.floor(latencies.length * 0.99)])];
  } finally {
    agent.destroy();
    child.kill();
  }
}

const SHOP = {
  precompiled: "Precompiled, as in the example",
  environment: "`Environment`, checking its files on each render",
  liquidJs: "LiquidJS, cached",
};

const LARGE = {
  fixed: "A fixed buffer, with no rendering",
  renderBytes: "`renderBytes`",
  stream: "`stream`",
  render: "`render`",
  eta: "Eta",
  liquidJs: "LiquidJS, cached",
};

async function tableFor(page, script, engines, expected) {
  const rows = [];
  for (const [engine, label] of Object.entries(engines))
    rows.push([label, ...(await measure(script, engine, expected))]);
  return table([page, "Requests a second", "p99, ms"], rows);
}

export async function run() {
  const { output } = largeListing();
  const shop = await tableFor("The example shop", "server", SHOP);
  const large = await tableFor(
    `A listing of ${figure(Buffer.byteLength(output) / 1000)} kB`,
    "large-server",
    LARGE,
    output,
  );
  return { text: `${shop}\n\n${large}` };
}
