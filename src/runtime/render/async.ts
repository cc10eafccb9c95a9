import { createContext, type IsolatedRoutine, type RenderOptions, type Settings } from "./context.js";
import { Driver } from "./driver.js";

export async function renderAsync(
  routine: IsolatedRoutine,
  settings: Settings,
  data: unknown,
  options?: RenderOptions,
): Promise<string> {
  const driver = new Driver(createContext(settings, data, options));
  const sink = { text: "" };
  try {
    const running = driver.finish(driver.start(routine, sink));
    if (running instanceof Promise) await running;
    return sink.text;
  } finally {
    driver.stop();
  }
}
