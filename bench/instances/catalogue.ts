import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { type Shape, shapeOf } from './shapes.js';

const FORMATS = ['orlib', 'rail', 'lines', 'steiner', 'mps', 'hgr', 'gr'] as const;
export type Format = (typeof FORMATS)[number];

export interface Instance {
  readonly name: string;
  /** The subfolder that holds it. */
  readonly family: string;
  /** Its path inside the instance folder. */
  readonly file: string;
  readonly format: Format;
  readonly bestKnown: number;
  /** If it is made and not stored: how many copies of the file it joins. */
  readonly copies?: number;
  /** If it is generated, and has neither a file nor a best known cost. */
  readonly shape?: Shape;
}

export const DEFAULT_FOLDER =
  process.env.BENCH_INSTANCES ?? fileURLToPath(new URL('../../bench-results/instances', import.meta.url));

const ORLIB_COSTS = {
  scp4: [429, 512, 516, 494, 512, 560, 430, 492, 641, 514],
  scp5: [253, 302, 226, 242, 211, 213, 293, 288, 279, 265],
  scp6: [138, 146, 145, 131, 161],
  scpa: [253, 252, 232, 234, 236],
  scpb: [69, 76, 80, 79, 72],
  scpc: [227, 219, 243, 219, 215],
  scpd: [60, 66, 72, 62, 61],
  scpnre: [29, 30, 27, 28, 28],
  scpnrf: [14, 15, 14, 14, 13],
  scpnrg: [176, 154, 166, 168, 168],
  scpnrh: [63, 63, 59, 58, 55],
};

function stored(family: string, format: Format, costs: Record<string, number>): Instance[] {
  const extension = ['mps', 'hgr', 'gr'].includes(format) ? format : 'txt';
  return Object.entries(costs).map(([name, bestKnown]) => {
    return { name, family, file: `${family}/${name}.${extension}.gz`, format, bestKnown };
  });
}

function tiled(name: string, copies: number): Instance {
  return { name, family: 'tiled', file: 'rail/rail582.txt.gz', format: 'rail', bestKnown: 211 * copies, copies };
}

/** The generated instance of this name, if it is the name of one. */
export function generated(name: string): Instance | undefined {
  const shape = shapeOf(name);
  return shape && { name, family: 'shapes', file: '', format: 'rail', bestKnown: Infinity, shape };
}

/** The public instances with their best known costs. docs/running-benchmarks.md credits them. */
export const CATALOGUE: readonly Instance[] = [
  ...Object.entries(ORLIB_COSTS).flatMap(([group, costs]) =>
    costs.flatMap((cost, i) => stored('orlib', 'orlib', { [`${group}${i + 1}`]: cost })),
  ),
  ...stored('rail', 'rail', { rail507: 174, rail516: 182, rail582: 211, core2536: 689, core4872: 1530 }),
  ...stored('airline', 'lines', { a320: 12620100, a320coc: 14495500, alitalia: 27258300, aa03: 33155 }),
  ...stored('airline', 'lines', { bus2: 67760, sasjump: 7338844, sasd9imp2: 5262040 }),
  ...stored('routing', 'rail', { cvrp469: 223324 }),
  ...stored('unicost', 'orlib', { scpcyc08: 342, scpcyc09: 772, scpcyc10: 1792, scpcyc11: 3968 }),
  ...stored('unicost', 'orlib', { scpclr12: 23, scpclr13: 23 }),
  ...stored('unicost', 'steiner', { stn135: 103, stn243: 198, stn405: 335, stn729: 617 }),
  ...stored('unicost', 'mps', { seymour: 423, ramos3: 186 }),
  ...stored('pace', 'hgr', { hs003: 760, hs001: 52786 }),
  ...stored('pace', 'gr', { ds087: 75806, ds081: 183926 }),
  ...stored('pace', 'hgr', { hs040: 4055, phs012: 1148, phs027: 26294, phs085: 25162 }),
  ...stored('pace', 'gr', { pds029: 86527, pds061: 995, pds086: 63209 }),
  tiled('tiled582', 18),
  tiled('tiled582x180', 180),
];

/** The instances that the folder's own index.tsv lists, if it has one. */
function listedIn(folder: string): Instance[] {
  const index = join(folder, 'index.tsv');
  if (!existsSync(index)) return [];
  const lines = readFileSync(index, 'utf8').trim().split(/\r?\n/);
  const [head, ...rows] = lines.map((line) => line.split('\t'));
  return rows.map((row, i) => {
    const [name, file, format, cost] = ['instance', 'file', 'format', 'best_known'].map((c) => row[head.indexOf(c)]);
    if (!name || !file || !FORMATS.includes(format as Format) || !(Number.parseFloat(cost) >= 0)) {
      throw new Error(`${index}, line ${i + 2}: expected instance, file, format (${FORMATS.join(', ')}), best_known`);
    }
    return { name, family: file.split('/')[0], file, format: format as Format, bestKnown: Number.parseFloat(cost) };
  });
}

/** The catalogue, with what the folder's index adds to it or corrects. */
export function instancesFor(folder: string): Instance[] {
  return [...new Map([...CATALOGUE, ...listedIn(folder)].map((instance) => [instance.name, instance])).values()];
}

/** Where an instance's file lies, gzipped or not, if it is there. */
export function findFile(folder: string, { file }: Instance): string | undefined {
  return [file, file.replace(/\.gz$/, '')].map((path) => join(folder, path)).find((path) => existsSync(path));
}
