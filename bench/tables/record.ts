/** The table of the docs: islecover's runs beside the best cost that any run of a peer has had. */
import { readFileSync } from 'node:fs';
import type { Entry } from '../bars/bar.js';
import { costOf, secondsTo } from '../job.js';
import { markdownTable } from '../markdown.js';
import { groupBy, median } from '../statistics.js';
import { figure, megabytes, seconds } from './figures.js';

function peersOnRecord(): Map<string, string> {
  const lines = readFileSync(new URL('../../bench/records/peers.tsv', import.meta.url), 'utf8')
    .trim()
    .split('\n');
  return new Map(lines.map((line) => line.split('\t')).map(([instance, peer, cost]) => [instance, `${cost}, ${peer}`]));
}

export function recordTable(runs: Entry[]): string {
  const peers = peersOnRecord();
  const rows = [...groupBy(runs, ({ job }) => (job.suite === 'orlib' ? '' : job.instance))].map(([name, own]) => {
    const toBest = own.map((run) => secondsTo(run, run.bestKnown));
    const instances = new Set(own.map(({ job }) => job.instance)).size;
    return [
      name || `OR-Library’s ${instances}`,
      seconds(own[0].job.limit),
      ...(name ? [figure(own[0].bestKnown), figure(median(own.map(costOf)))] : ['', '']),
      `${toBest.filter(Number.isFinite).length} of ${own.length}`,
      seconds(median(toBest)),
      megabytes(Math.max(...own.map((run) => run.megabytes ?? Number.NaN))),
      peers.get(name) ?? '',
    ];
  });
  return markdownTable(
    ['instance', 'limit', 'best known', 'cost', 'reached it', 'after', 'memory', 'best of a peer'],
    rows,
  );
}
