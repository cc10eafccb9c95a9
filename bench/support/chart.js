import { ratio } from "./table.js";

const WIDTH = 720;
const LABEL_WIDTH = 230;
const VALUE_WIDTH = 60;
const ROW = 32;
const TOP = 46;

/** A bar for each row of the summary, and a line at LiquidJS's speed. */
export function drawChart(rows) {
  const scale = (WIDTH - LABEL_WIDTH - VALUE_WIDTH) / Math.max(1, ...rows.map(({ mean }) => mean));
  const bottom = TOP + rows.length * ROW;
  const liquidJs = LABEL_WIDTH + Math.round(scale);
  const bars = rows.map(({ label, mean }, index) => {
    const y = TOP + index * ROW;
    const end = LABEL_WIDTH + Math.round(mean * scale);
    return `  <text x="${LABEL_WIDTH - 10}" y="${y + 16}" text-anchor="end">${label.replaceAll("`", "")}</text>
  <rect x="${LABEL_WIDTH}" y="${y}" width="${end - LABEL_WIDTH}" height="22" rx="2" fill="#2f7d6d"/>
  <text x="${Math.max(end, liquidJs) + 8}" y="${y + 16}" font-weight="bold">${ratio(mean)}</text>`;
  });
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${bottom + 28}" font-family="sans-serif" font-size="13" fill="#1f2328">
  <rect width="100%" height="100%" fill="#fff"/>
  <text x="${LABEL_WIDTH}" y="26" font-size="15" font-weight="bold">Speed, as a multiple of LiquidJS's</text>
${bars.join("\n")}
  <path d="M${liquidJs} ${TOP - 6}V${bottom}" stroke="#1f2328" stroke-dasharray="3 3"/>
  <text x="${liquidJs}" y="${bottom + 16}" text-anchor="middle">LiquidJS, 1×</text>
</svg>
`;
}
