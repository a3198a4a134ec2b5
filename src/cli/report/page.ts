import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import type { Answer } from '../solve/answer.js';
import { alternativesPanel } from './alternatives.js';
import { coverageCurve } from './curve.js';
import type { SearchData } from './data.js';
import { header } from './header.js';
import { mapPanel } from './map.js';
import { WIDTH } from './projection.js';
import { searchPanels, searchSummary } from './search.js';
import { STYLE } from './style.js';
import { assignmentPanel, leftOutPanel, listedSets, setsPanel } from './tables.js';
import { html, label, scriptJson } from './text.js';

interface Content {
  readonly title: string;
  readonly answer: Answer;
  readonly algorithm: string | undefined;
  readonly search: SearchData;
}

/** The page may load nothing, whatever it holds. */
const POLICY = "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:";

const CURVE_PANEL = html`<section id="curve"><h2>Coverage against cost</h2>
<p>The chosen sets, best value first. A run with a smaller budget may cover more than this.</p></section>`;

/** A library's bundle for browsers, which lies beside its entry point, under its licence. */
function library(name: string, bundle: string): string {
  const folder = dirname(dirname(createRequire(import.meta.url).resolve(name)));
  const read = (path: string): string => readFileSync(join(folder, path), 'utf8');
  return `<script>/* ${name}\n${read('LICENSE')}*/\n${read(`dist/${bundle}`)}</script>`;
}

/** One of the modules in browser/, and a call of it. The browser needs it built, also when this runs from its source. */
function script(module: string, call: string, data: unknown): string {
  const code = readFileSync(new URL(`../../../dist/cli/report/browser/${module}.js`, import.meta.url), 'utf8');
  return `<script type="module">${code}\n${call}(${scriptJson(data)});</script>`;
}

export function renderPage({ title, answer, algorithm, search }: Content): string {
  const listed = listedSets(answer);
  const map = mapPanel(answer, listed);
  const curve = coverageCurve(answer);
  const panels = searchPanels(search);
  const body = html`${header(title, answer)}
<main>${map}${setsPanel(answer, listed)}${curve && CURVE_PANEL}${leftOutPanel(answer)}
${alternativesPanel(answer)}${assignmentPanel(answer)}</main>
${searchSummary(answer.result, algorithm)}
<div class="panels">${panels}</div>
<footer>Solved by islecover. Drawn with Observable Plot.</footer>`;
  const scripts = [
    map && script('map', 'animateMap', WIDTH),
    curve && script('curve', 'drawCurve', curve),
    panels.length > 0 && script('search-charts', 'drawSearch', search),
  ].filter(Boolean);
  if (scripts.length > 0) scripts.unshift(library('d3', 'd3.min.js'), library('@observablehq/plot', 'plot.umd.min.js'));
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
${html`<title>${label(title)} · islecover</title>`.source}
<style>${STYLE}</style>
</head>
<body>
${body.source}
${scripts.join('\n')}
</body>
</html>
`;
}
