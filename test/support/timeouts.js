// A timeout only guards against a hang. No test that passes comes near one, even on a very busy machine.

/** For a test or a hook. */
export const TEST_TIMEOUT = 600_000;

/** For one wait inside a test. It is shorter, so that the failure says what was awaited. */
export const WAIT_TIMEOUT = 180_000;
