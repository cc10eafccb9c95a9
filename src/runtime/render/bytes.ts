import { ByteWriter, writeString } from "../bytes/writer.js";
import { newVariables } from "../scope/variables.js";
import { resolveValue } from "../values/resolve.js";
import { createContext, type IsolatedFunction, type RenderOptions, type Settings } from "./context.js";
import { Driver } from "./driver.js";

export function renderBytes(
  fn: IsolatedFunction,
  settings: Settings,
  data: unknown,
  options?: RenderOptions,
): Uint8Array<ArrayBuffer> {
  const context = createContext(settings, data, options);
  context.data = resolveValue(context, data);
  const writer = new ByteWriter();
  try {
    writeString(writer, fn(context, newVariables(), 0, writer) as string);
    return writer.finish();
  } finally {
    writer.release();
  }
}

export async function renderBytesAsync(
  fn: IsolatedFunction,
  settings: Settings,
  data: unknown,
  options?: RenderOptions,
): Promise<Uint8Array<ArrayBuffer>> {
  const driver = new Driver(createContext(settings, data, options));
  const writer = new ByteWriter();
  try {
    const running = driver.finish(driver.start(fn, writer));
    if (running instanceof Promise) await running;
    return writer.finish();
  } finally {
    driver.stop();
    writer.release();
  }
}
