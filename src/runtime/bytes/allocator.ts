// A busy process makes a buffer for each page, and V8 frees them some 32 MB at a time. glibc then gives that memory back to
// the system, so the next pages pay a page fault for every 4 kB, which can take several times as long as rendering them.
// glibc keeps twice the size of the largest block that has been freed: see M_MMAP_THRESHOLD in mallopt(3).

/** More than half of what V8 frees at a time, and less than the 32 MB past which glibc disregards a block. */
const LARGE_BLOCK_SIZE = 24e6;

/** A process that makes less output than this is left as it is. */
const BUSY_OUTPUT_SIZE = 4e6;

let outputSize = 0;

/** Counts the bytes of a result. Once there have been many, it makes one large block for the garbage collector to free. */
export function keepFreedMemoryWhenBusy(size: number): void {
  if (outputSize >= BUSY_OUTPUT_SIZE || (outputSize += size) < BUSY_OUTPUT_SIZE) return;
  // Hosts that only imitate Node have no libuv, and may count the block against a small limit.
  const { process } = globalThis as { process?: { platform?: string; versions?: { uv?: string } } };
  if (process?.platform !== "linux" || !process.versions?.uv) return;
  try {
    // Bundlers would remove an unused `new ArrayBuffer`.
    Reflect.construct(ArrayBuffer, [LARGE_BLOCK_SIZE]);
  } catch {
    // The block only makes later renders faster, so a lack of memory for it must not fail this one.
  }
}
