import type { UserConfig } from "./types.js";

interface ExtensionMap {
  engineManager: { getEngine(name: string, extensionMap: ExtensionMap): Promise<{ extensionMap: ExtensionMap }> };
}

/**
 * Eleventy 3.1 gives its map of extensions to every engine except one that overrides a built-in engine, and an
 * incremental build fails without it. The map is made anew for each build.
 */
export function supplyExtensionMap(userConfig: UserConfig): void {
  userConfig.on("eleventy.extensionmap", async (extensionMap: ExtensionMap) => {
    const engine = await extensionMap.engineManager.getEngine("liquid", extensionMap);
    engine.extensionMap = extensionMap;
  });
}
