// Runs one section in whichever runtime started this script, and prints the section's main ratios as JSON.

const { run } = await import(`../sections/${process.argv[2]}.js`);
const { headlines } = await run();
const { bun, node } = process.versions;
console.log(JSON.stringify({ name: bun ? `Bun ${bun}` : `Node ${node}`, headlines }));
