import { gzipSync } from "node:zlib";
import { bundleInterpreter, bundleLibrary, describeParts } from "../support/library-size.js";

export const title = "The interpreter's download";

const kilobytes = ({ code }) => (gzipSync(code).length / 1000).toFixed(1);

export function run() {
  const ours = bundleInterpreter();
  const liquidJs = bundleLibrary('export { Liquid } from "liquidjs";');
  const totals = `Gzipped, it is ${kilobytes(ours)} kB, and LiquidJS is ${kilobytes(liquidJs)} kB.`;
  return { text: `${totals}\n\n${describeParts(ours, 1)}` };
}
