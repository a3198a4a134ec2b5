/** How fast problems are read. Usage: npm run bench -- reading [--against OTHER/dist/index.js] [FILE...] */
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { Random } from '../dist/shared/random.js';
import { markdownTable } from './markdown.js';
import { ROOT } from './options.js';
import { median } from './statistics.js';

const RUNS = 5;
const POINTS = 100_000;
/** In a square degree at 50° north, this radius holds about 100 of the points. */
const RADIUS = 1600;
const POINTS_BAR_SECONDS = 5;
/** Two runs of one build differ by about this much. */
const NOISE = 1.05;

const READ = `
const { readProblem } = await import(process.argv[1]);
const [start, before] = [performance.now(), process.cpuUsage()];
await readProblem(process.argv[2], JSON.parse(process.argv[3]));
const { user, system } = process.cpuUsage(before);
console.log(JSON.stringify([(performance.now() - start) / 1e3, (user + system) / 1e6]));`;

/** For each build, the median wall and processor seconds of one read in a fresh process. The builds take turns. */
function timeReading(builds: readonly string[], file: string, options: object = {}): number[][] {
  const timeOnce = (build: string): number[] =>
    JSON.parse(
      execFileSync(
        process.execPath,
        ['--input-type=module', '-e', READ, pathToFileURL(build).href, file, JSON.stringify(options)],
        { encoding: 'utf8' },
      ),
    );
  const runs = Array.from({ length: RUNS }, () => builds.map(timeOnce));
  return builds.map((_, build) => [0, 1].map((clock) => median(runs.map((run) => run[build][clock]))));
}

function timePoints(build: string): number[] {
  const random = new Random(1);
  const lines = Array.from(
    { length: POINTS },
    (_, at) => `p${at},${(50 + random.fraction()).toFixed(6)},${(8 + random.fraction()).toFixed(6)}\n`,
  );
  const folder = mkdtempSync(join(tmpdir(), 'islecover-reading-'));
  try {
    writeFileSync(join(folder, 'points.csv'), `name,lat,lon\n${lines.join('')}`);
    return timeReading([build], join(folder, 'points.csv'), { radius: RADIUS })[0];
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export function benchReading(args: string[]): void {
  const { values, positionals } = parseArgs({ args, allowPositionals: true, options: { against: { type: 'string' } } });
  const builds = [join(ROOT, 'dist/index.js'), ...(values.against ? [resolve(values.against)] : [])];
  const rowOf = (input: string, [wall, processor]: number[], bar = '', isMet?: boolean): string[] => [
    input,
    wall.toFixed(3),
    processor.toFixed(3),
    bar,
    isMet === undefined ? '' : isMet ? 'met' : 'MISSED',
  ];
  const points = timePoints(builds[0]);
  const rows = [rowOf(`${POINTS} points`, points, `${POINTS_BAR_SECONDS} s`, points[0] <= POINTS_BAR_SECONDS)];
  for (const file of positionals) {
    const [own, other] = timeReading(builds, file);
    rows.push(
      other ? rowOf(file, own, `${other[1].toFixed(3)} processor s`, own[1] <= NOISE * other[1]) : rowOf(file, own),
    );
  }
  console.log(markdownTable(['input', 'seconds', 'processor seconds', 'bar', ''], rows));
}
