/** A sizeable file in each format, all of one random problem. No build's writers are used, so any build can be timed. */
import { crc32, deflateRawSync, gzipSync } from 'node:zlib';
import { Random } from '../dist/shared/random.js';

export interface Sample {
  /** With the extension that such a file has. */
  readonly name: string;
  readonly content: () => string | Buffer;
  readonly options?: object;
}

interface PlainSet {
  readonly name: string;
  readonly cost: number;
  /** Rising, from 1. */
  readonly items: number[];
  readonly elements: string[];
}

const ELEMENTS = 4000;
const random = new Random(1);
const below = (bound: number): number => Math.floor(bound * random.fraction());
const lines = <T>(all: readonly T[], lineOf: (one: T, at: number) => string): string =>
  `${all.map(lineOf).join('\n')}\n`;

function randomSets(count: number, elementCount = ELEMENTS): PlainSet[] {
  return Array.from({ length: count }, (_, at) => {
    const drawn = Array.from({ length: 4 + below(12) }, () => 1 + below(elementCount));
    const items = [...new Set([1 + (at % elementCount), ...drawn])].sort((a, b) => a - b);
    return { name: `s${at + 1}`, cost: 1 + below(100), items, elements: items.map((item) => `e${item}`) };
  });
}

/** For each element, the positions of its sets from 1. */
function holdersOf(sets: readonly PlainSet[]): number[][] {
  const holders = Array.from({ length: ELEMENTS }, (): number[] => []);
  for (const [at, { items }] of sets.entries()) for (const item of items) holders[item - 1].push(at + 1);
  return holders;
}

export function yamlWithKeys(count: number): string {
  return lines([...new Array(count).keys()], (at) => `s${at}:\n  - e${at % 97}\n  - f${at % 89}`);
}

export function samples(): Sample[] {
  const sets = randomSets(12_000);
  const [few, narrow] = [sets.slice(0, 4000), randomSets(1000, 400)];
  const holders = holdersOf(sets);
  const pairs = sets.flatMap((set) => set.elements.map((element) => ({ set: set.name, element, cost: set.cost })));
  const records = sets.map(({ name, cost, elements }) => ({ name, cost, elements }));
  const columns = Array.from({ length: 400 }, (_, at) => at + 1);
  const bits = narrow.map(({ items }) => columns.map((item) => Number(items.includes(item))));
  const edges = Array.from({ length: 100_000 }, (_, at) => [1 + (at % 15_000), 15_001 + below(15_000)]);
  const points = sets.map(({ name }) => ({ name, lat: 50 + below(1e6) / 1e6, lon: 8 + below(1e6) / 1e6 }));
  const pairsCsv = (): string => `set,element,cost\n${lines(pairs, (pair) => Object.values(pair).join())}`;
  const wrappedCosts = sets.map(({ cost }, at) => `${cost}${at % 12 === 11 ? '\n' : ' '}`).join('');
  const graph = { graph: 'dominating-set' };
  const table: [string, Sample['content'], object?][] = [
    ['pairs.csv', pairsCsv],
    ['pairs.csv.gz', () => gzipSync(pairsCsv())],
    [
      'sets.csv',
      () => `set,cost,elements\n${lines(sets, (set) => `${set.name},${set.cost},${set.elements.join(' ')}`)}`,
    ],
    ['matrix.csv', () => `site,${columns.map((item) => `e${item}`)}\n${lines(bits, (row, at) => `s${at},${row}`)}`],
    ['points.csv', () => `name,lat,lon\n${lines(points, (point) => Object.values(point).join())}`, { radius: 1600 }],
    ['points.geojson', () => geoJson(points), { radius: 1600 }],
    ['pairs.xlsx', () => workbook([['set', 'element', 'cost'], ...pairs.slice(0, 15_000).map(Object.values)])],
    ['sets.json', () => JSON.stringify({ sets: records })],
    ['lists.json', () => JSON.stringify(Object.fromEntries(sets.map((set) => [set.name, set.elements])), null, 2)],
    ['matrix.json', () => JSON.stringify(bits)],
    ['pairs.json', () => JSON.stringify(pairs.slice(0, 40_000))],
    ['sets.jsonl', () => lines(records, (record) => JSON.stringify(record))],
    ['sets.yaml', () => lines(few.slice(0, 1500), (set) => `${set.name}:\n  - ${set.elements.join('\n  - ')}`)],
    ['list.txt', () => lines(sets, (set) => `${set.name}: ${set.elements.join(' ')}`)],
    ['notation.txt', () => lines(few, (set) => `${set.name} = {${set.elements.join(', ')}}, cost = ${set.cost}`)],
    ['sets.gmt', () => lines(sets, (set) => [set.name, 'na', ...set.elements].join('\t'))],
    ['graph.edgelist', () => lines(edges, (edge) => edge.join(' ')), graph],
    ['graph.col', () => `p edge 30000 ${edges.length}\n${lines(edges, (edge) => `e ${edge.join(' ')}`)}`, graph],
    ['graph.gr', () => `p ds 30000 ${edges.length}\n${lines(edges, (edge) => edge.join(' '))}`],
    ['tests.lcov', () => lines(sets, lcovOf)],
    ['coverage.json', () => coverageJson(holders)],
    ['orlib.txt', () => `${ELEMENTS} ${sets.length}\n${wrappedCosts}${lines(holders, counted)}`],
    ['rail.txt', () => `${ELEMENTS} ${sets.length}\n${lines(sets, (set) => `${set.cost} ${counted(set.items)}`)}`],
    [
      'counted.dat',
      () =>
        `ROWS ${ELEMENTS}\nCOLUMNS ${sets.length}\n${lines(sets, (set, at) => `${at + 1} ${set.cost}.00 ${set.items.join(' ')}`)}`,
    ],
    ['sets.hgr', () => `p hs ${sets.length} ${ELEMENTS}\n${lines(holders, (list) => list.join(' '))}`],
    ['sets.mtx', () => marketOf(sets, pairs.length)],
    ['model.mps', () => mpsOf(sets, holders)],
    ['model.lp', () => lpOf(sets, holders)],
  ];
  return table.map(([name, content, options]) => ({ name, content, options }));
}

function counted(items: readonly number[]): string {
  return `${items.length} ${items.join(' ')}`;
}

function geoJson(points: readonly { name: string; lat: number; lon: number }[]): string {
  const features = points.map(({ name, lat, lon }) => ({
    type: 'Feature',
    properties: { name },
    geometry: { type: 'Point', coordinates: [lon, lat] },
  }));
  return JSON.stringify({ type: 'FeatureCollection', features });
}

function lcovOf({ name, items }: PlainSet): string {
  return `TN:${name}\nSF:main.c\n${lines(items, (item) => `DA:${item},1`)}end_of_record`;
}

function coverageJson(holders: readonly number[][]): string {
  const contexts = Object.fromEntries(holders.map((list, at) => [at + 1, list.map((set) => `test_${set}|run`)]));
  return JSON.stringify({ meta: { show_contexts: true }, files: { 'main.py': { contexts } } });
}

function marketOf(sets: readonly PlainSet[], nonzeros: number): string {
  const entries = lines(sets, ({ items }, at) => items.map((item) => `${item} ${at + 1}`).join('\n'));
  return `%%MatrixMarket matrix coordinate pattern general\n${ELEMENTS} ${sets.length} ${nonzeros}\n${entries}`;
}

function mpsOf(sets: readonly PlainSet[], holders: readonly number[][]): string {
  const columns = lines(sets, (set) =>
    [`cost ${set.cost}`, ...set.elements.map((row) => `${row} 1`)].map((entry) => ` ${set.name} ${entry}`).join('\n'),
  );
  const [rows, limits] = [lines(holders, (_, at) => ` G e${at + 1}`), lines(holders, (_, at) => ` rhs e${at + 1} 1`)];
  const bounds = lines(sets, (set) => ` BV bound ${set.name}`);
  return `NAME cover\nROWS\n N cost\n${rows}COLUMNS\n${columns}RHS\n${limits}BOUNDS\n${bounds}ENDATA\n`;
}

function lpOf(sets: readonly PlainSet[], holders: readonly number[][]): string {
  const objective = lines(sets, (set) => ` + ${set.cost} ${set.name}`);
  const rows = lines(holders, (list, at) => ` e${at + 1}: s${list.join(' + s')} >= 1`);
  return `Minimize\n${objective}Subject To\n${rows}Binaries\n${lines(sets, (set) => ` ${set.name}`)}End\n`;
}

function workbook(rows: readonly unknown[][]): Buffer {
  const cellOf = (cell: unknown, column: number, row: number): string =>
    `<c r="${'ABC'[column]}${row + 1}"${typeof cell === 'number' ? `><v>${cell}</v>` : ` t="inlineStr"><is><t>${cell}</t></is>`}</c>`;
  const data = lines(
    rows,
    (cells, row) => `<row r="${row + 1}">${cells.map((cell, at) => cellOf(cell, at, row)).join('')}</row>`,
  );
  const office = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
  const relation = (type: string, target: string): string =>
    `<Relationships><Relationship Id="r1" Type="${office}/${type}" Target="${target}"/></Relationships>`;
  return zip({
    '_rels/.rels': relation('officeDocument', 'xl/workbook.xml'),
    'xl/workbook.xml': `<workbook xmlns:r="${office}"><sheets><sheet name="Pairs" sheetId="1" r:id="r1"/></sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': relation('worksheet', 'sheet.xml'),
    'xl/sheet.xml': `<worksheet><sheetData>${data}</sheetData></worksheet>`,
  });
}

function zip(files: Record<string, string>): Buffer {
  const fields = (widths: string, ...values: number[]): Buffer =>
    Buffer.concat(values.map((value, at) => Buffer.from(Uint32Array.of(value).buffer, 0, Number(widths[at]))));
  const [entries, directory]: Buffer[][] = [[], []];
  for (const [name, text] of Object.entries(files)) {
    const packed = deflateRawSync(text);
    const header = fields(
      '222444422',
      20,
      0,
      8,
      0,
      crc32(text),
      packed.length,
      Buffer.byteLength(text),
      name.length,
      0,
    );
    const offset = Buffer.concat(entries).length;
    directory.push(fields('42', 0x02014b50, 20), header, fields('22244', 0, 0, 0, 0, offset), Buffer.from(name));
    entries.push(fields('4', 0x04034b50), header, Buffer.from(name), packed);
  }
  const [body, index, count] = [Buffer.concat(entries), Buffer.concat(directory), Object.keys(files).length];
  return Buffer.concat([body, index, fields('4422442', 0x06054b50, 0, count, count, index.length, body.length, 0)]);
}
