const WIDTH = 720;
const LABEL_WIDTH = 200;
const ROW = 24;
const TOP = 44;

/** A bar for each page: how many times LiquidJS's speed we render it at. */
export function drawChart(results) {
  const sorted = results.toSorted((a, b) => b.speedUp - a.speedUp);
  const scale = (WIDTH - LABEL_WIDTH - 60) / sorted[0].speedUp;
  const height = TOP + sorted.length * ROW + 12;
  const bars = sorted.map(({ name, speedUp }, index) => {
    const y = TOP + index * ROW;
    const length = Math.round(speedUp * scale);
    return `  <text x="${LABEL_WIDTH - 8}" y="${y + 14}" text-anchor="end">${name}</text>
  <rect x="${LABEL_WIDTH}" y="${y}" width="${length}" height="18" rx="2" fill="#2f7d6d"/>
  <text x="${LABEL_WIDTH + length + 6}" y="${y + 14}">${Math.round(speedUp)}×</text>`;
  });
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${height}" font-family="sans-serif" font-size="13" fill="#1f2328">
  <rect width="100%" height="100%" fill="#fff"/>
  <text x="${LABEL_WIDTH}" y="26" font-size="15" font-weight="bold">Warm render speed, as a multiple of LiquidJS's</text>
${bars.join("\n")}
</svg>
`;
}
