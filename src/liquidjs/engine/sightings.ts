/** The hashes of recent texts. A collision only makes a cache take a text earlier or later. */
const hashes = new Int32Array(16_384);

/** Notes a text, and tells whether it has probably been seen before. No text is kept. */
export function wasSeenBefore(text: string): boolean {
  // FNV-1a.
  let hash = 0x811c9dc5;
  for (let index = 0; index < text.length; index++) hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
  // Two places, so that two texts which take turns cannot keep displacing each other.
  const [first, second] = [(hash >>> 18) % hashes.length, (hash >>> 4) % hashes.length];
  const wasSeen = hashes[first] === hash || hashes[second] === hash;
  hashes[first] = hashes[second] = hash;
  return wasSeen;
}
