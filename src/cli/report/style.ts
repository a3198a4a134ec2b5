const PAGE = `
:root { --ink: #16263f; --grey: #5b6b82; --line: #e1e6ee; --blue: #2563c9; --sky: #6aa5f0; --orange: #e8710a; }
* { box-sizing: border-box; }
body {
  max-width: 1320px; margin: 0 auto; padding: 28px clamp(12px, 2.5vw, 32px); background: #f4f6f9; color: var(--ink);
  font: 15px/1.4 Inter, system-ui, -apple-system, "Segoe UI", Roboto, sans-serif; print-color-adjust: exact;
}
h1 { margin: 4px 0 10px; font-size: clamp(24px, 3vw, 36px); font-weight: 400; line-height: 1.2; letter-spacing: -0.02em; }
h1 b { font-weight: 700; }
h2 { margin: 0; font-size: 18px; }
p { margin: 2px 0 0; color: var(--grey); overflow-wrap: anywhere; }
p b { color: var(--ink); font-weight: 600; }
code { font-size: 12px; }
.badge { display: inline-block; margin-right: 8px; padding: 3px 12px; border-radius: 20px; background: #dde8fa; color: #1b4a99; font-weight: 600; }
.badge.proven { background: #d3f0e6; color: #0b6350; }
aside { margin-top: 18px; padding: 12px 20px; border: 1px solid #f0cf8e; border-radius: 10px; background: #fff6e0; }
aside h2 { font-size: 15px; color: #7d4b00; }
aside ul { margin: 4px 0 0; padding-left: 18px; overflow-wrap: anywhere; }
main { display: flex; flex-wrap: wrap; }
.panels { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(100%, max(40%, 440px)), 1fr)); }
main, .panels { gap: 16px; margin: 20px 0 0; }
section {
  display: flex; flex: 1 1 max(40%, 440px); flex-direction: column; min-width: 0; padding: 16px 20px;
  border: 1px solid var(--line); border-radius: 10px; background: #fff; break-inside: avoid;
}
section.wide { flex-basis: 100%; }
section > p { margin-bottom: 8px; font-size: 13px; }
section > p:last-child { margin-bottom: 0; }
.scroll + p { margin-top: 8px; }
figure { margin: 0; }
section > svg, figure > svg:last-child { width: 100%; max-height: 330px; }
figure > div:first-child, figure > svg:first-child { font-family: inherit; font-size: 12px; }
#search { margin-top: 36px; }
#search h2 { font-size: 24px; letter-spacing: -0.01em; }
footer { margin-top: 16px; color: var(--grey); font-size: 13px; }
`;

/** A long table scrolls within the height that its neighbour gives the row. */
const TABLES = `
.scroll { max-height: 310px; overflow: auto; }
#map + #sets .scroll { flex: 1 1 310px; max-height: none; contain: size; }
table { width: 100%; border-collapse: separate; border-spacing: 0; font-size: 14px; font-variant-numeric: tabular-nums; }
th, td { padding: 6px 8px; border-bottom: 1px solid #eef1f6; text-align: left; white-space: nowrap; }
th:first-child { padding-left: 0; }
thead th { position: sticky; top: 0; border-color: var(--line); background: #fff; color: var(--grey); font-size: 12px; font-weight: 500; vertical-align: bottom; }
tbody th { font-weight: 600; }
tbody th, td.names { max-width: 200px; overflow: hidden; text-overflow: ellipsis; }
.number { text-align: right; }
.bar { width: 72px; min-width: 72px; padding: 0 8px 0 0; }
.bar i { display: block; height: 8px; border-radius: 2px; background: var(--sky); }
td.names { width: 100%; max-width: 0; min-width: 90px; padding-right: 0; color: var(--grey); font-size: 13px; }
#left-out .bar i { background: #f5a962; }
tr.lit { background: #eef4fd; }
#alternatives > p { font-size: 15px; }
#alternatives .scroll { max-height: 440px; }
#alternatives table { width: auto; }
#alternatives thead b { display: block; color: var(--ink); font-size: 13px; font-weight: 600; }
#alternatives tr > :nth-child(n + 4) { min-width: 68px; text-align: center; }
#alternatives tr > :nth-child(4) { background: #eef4fd; }
#alternatives td:nth-child(n + 4) { color: var(--blue); }
@media print { .scroll, #alternatives .scroll, #map + #sets .scroll { max-height: none; contain: none; } .zoom { display: none; } }
`;

const MAP = `
.frame { position: relative; overflow: hidden; border-radius: 6px; background: #f7f9fc; }
.frame svg { display: block; width: 100%; cursor: grab; }
.frame path, .frame ellipse { stroke-linecap: round; vector-effect: non-scaling-stroke; }
.frame text {
  fill: var(--ink); font-size: calc(210px / var(--zoom, 1)); font-weight: 600; text-anchor: middle;
  stroke: #fff; stroke-width: 0.28em; stroke-linejoin: round; paint-order: stroke;
}
.reaches g { fill: var(--blue); fill-opacity: 0.06; stroke: var(--blue); stroke-opacity: 0.35; }
.reaches g.lit { fill-opacity: 0.22; stroke-opacity: 1; stroke-width: 2; }
.covered { --dot: var(--sky); }
.left-out { --dot: var(--orange); }
.site { --dot: var(--ink); }
.halo { --dot: #fff; }
.frame svg > g > path { stroke: var(--dot); pointer-events: none; }
.handles path { stroke: transparent; stroke-width: 15; }
.handles path.lit { stroke: var(--ink); }
.legend span { margin-right: 10px; color: var(--ink); white-space: nowrap; }
.legend span::before { content: ""; display: inline-block; width: 9px; height: 9px; margin-right: 5px; border-radius: 50%; background: var(--dot); }
.scale { position: absolute; bottom: 10px; left: 12px; padding-left: 4px; border: solid var(--grey); border-width: 0 0 2px; color: var(--grey); font-size: 12px; white-space: nowrap; }
.zoom { position: absolute; top: 8px; right: 8px; display: grid; gap: 4px; }
.zoom button { width: 28px; height: 28px; border: 1px solid var(--line); border-radius: 6px; background: #fff; color: var(--ink); font: inherit; cursor: pointer; }
`;

export const STYLE = PAGE + TABLES + MAP;
