import { createContext, type IsolatedFunction, type RenderOptions, type Settings } from "./context.js";
import { Driver } from "./driver.js";

export async function renderAsync(
  fn: IsolatedFunction,
  settings: Settings,
  data: unknown,
  options?: RenderOptions,
): Promise<string> {
  const driver = new Driver(createContext(settings, data, options));
  const sink = { text: "" };
  try {
    const running = driver.finish(driver.start(fn, sink));
    if (running instanceof Promise) await running;
    return sink.text;
  } finally {
    driver.stop();
  }
}
