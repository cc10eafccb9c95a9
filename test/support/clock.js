import { onTestFinished } from "vitest";

/** For a render under a time limit that the test is not about: until the test ends, no time passes. */
export function stopClock() {
  const { now } = Date;
  const stoppedAt = now();
  Date.now = () => stoppedAt;
  onTestFinished(() => void (Date.now = now));
}
