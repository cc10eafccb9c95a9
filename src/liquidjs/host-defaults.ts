let known: { setting: string | undefined; locale: string; timeZone: string } | undefined;

/** The host's locale and zone, in which LiquidJS shows dates. Asking `Intl` is slow, and Node can change zone as it runs. */
export function hostDefaults(): { locale: string; timeZone: string } {
  const setting = (globalThis.process as NodeJS.Process | undefined)?.env?.TZ;
  if (!known || known.setting !== setting) {
    const { locale, timeZone = "UTC" } = new Intl.DateTimeFormat().resolvedOptions();
    known = { setting, locale, timeZone: timeZone === "Etc/Unknown" ? "UTC" : timeZone };
  }
  return known;
}
