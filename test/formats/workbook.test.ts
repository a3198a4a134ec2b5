import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { crc32, deflateRawSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../src/shared/errors.js';
import { read, sketch } from './support.js';

/** openpyxl wrote the one, and LibreOffice saved it as the other. It has a margin, a title, merged cells and formulas. */
const [UNSAVED, SAVED] = ['unsaved', 'libreoffice'].map((name) =>
  fileURLToPath(new URL(`inputs/${name}.xlsx`, import.meta.url)),
);

function zip(parts: Record<string, string>) {
  const [bodies, index]: Buffer[][] = [[], []];
  const words = (...values: number[]) => Buffer.from(Uint32Array.from(values).buffer);
  for (const [name, text] of Object.entries(parts)) {
    const packed = deflateRawSync(text);
    const sizes = words(crc32(text), packed.length, Buffer.byteLength(text), name.length);
    const header = Buffer.concat([Buffer.from('14000000080000000000', 'hex'), sizes]);
    index.push(
      Buffer.from('PK\x01\x02\x14\x00'),
      header,
      Buffer.alloc(10),
      words(Buffer.concat(bodies).length),
      Buffer.from(name),
    );
    bodies.push(Buffer.from('PK\x03\x04'), header, Buffer.from(name), packed);
  }
  const [body, directory] = [Buffer.concat(bodies), Buffer.concat(index)];
  const end = words(0x06054b50, 0, 0x10001 * Object.keys(parts).length, directory.length, body.length);
  return Buffer.concat([body, directory, end, Buffer.alloc(2)]);
}

const workbook = (sheet: string) =>
  zip({
    'xl/workbook.xml': '<workbook><sheets><sheet name="One" r:id="a"/></sheets></workbook>',
    'xl/_rels/workbook.xml.rels':
      '<Relationships><Relationship Id="a" Type="http://x/worksheet" Target="/xl/one.xml"/></Relationships>',
    'xl/one.xml': `<x:worksheet>${sheet}</x:worksheet>`,
  });

const text = (words: string) => `<c t="inlineStr"><is><r><t>${words}</t></r><rPh><t>guide</t></rPh></is></c>`;
const MATRIX = `<sheetData><row>${['site', 'p', 'q', 'r'].map(text).join('')}</row>
<row>${text('a')}${text('x')}</row><row hidden="1">${text('b')}<c r="D3" t="b"><v>1</v></c></row></sheetData>
<mergeCells><mergeCell ref="B2:C2"/></mergeCells>`;

test('reads what LibreOffice saved, with a side table from another sheet', async () => {
  const problem = await read(readFileSync(SAVED), { sheet: 'plan', setTable: `${SAVED}#Sites` });
  expect([sketch(problem), problem.warnings]).toEqual(['Alder=0.3!:R&D <1>,gate Birch=1250.5:2024-03-01,gate', []]);
});

test('reads inline text, a mark that spans columns and a hidden row', async () => {
  const problem = await read(workbook(MATRIX));
  expect([sketch(problem), problem.warnings]).toEqual(['a:p,q b:r', [expect.stringContaining('1 hidden row')]]);
});

test('warns of an amount that is text with a point before three digits, and not of such a name', async () => {
  const sheetWith = (cells: string) =>
    workbook(
      `<sheetData><row>${['set', 'cost', 'element'].map(text).join('')}</row><row>${text('a')}${cells}</row></sheetData>`,
    );
  expect((await read(sheetWith(text('1.250') + text('x')))).warnings).toEqual([expect.stringContaining('cell B2')]);
  expect((await read(sheetWith(`<c><v>1.125</v></c>${text('1.250')}`))).warnings).toEqual([]);
});

test('reads the forms of a cell that the standard allows and few programs write', async () => {
  const cells = [
    '<c t="b"><v>false</v></c>',
    '<c t="d"><v>2024-03-01T00:00:00Z</v></c>',
    '<c><v>12345678901234567891</v></c>',
    '<c t="inlineStr"><v>p</v><is><t>p_x00e9_</t></is></c>',
  ];
  const rows = [text('set') + text('element'), ...cells.map((cell) => text('a') + cell)];
  const problem = await read(workbook(`<sheetData><row>${rows.join('</row><row>')}</row></sheetData>`));
  expect(sketch(problem)).toBe('a:12345678901234567891,2024-03-01,FALSE,pé');
});

test('finds the parts by their relations, and warns of formulas that were not calculated again', async () => {
  const relation = (type, target) => `<r><Relationship Id="a" Type="http://x/${type}" Target="${target}"/></r>`;
  const bytes = zip({
    '_rels/.rels': relation('officeDocument', 'book/main.xml'),
    'book/_rels/main.xml.rels': relation('worksheet', 'sheet%20one.xml'),
    'book/main.xml': '<workbook><sheet name="One" r:id="a"/><calcPr calcMode="manual" calcOnSave="0"/></workbook>',
    'book/sheet one.xml': `<sheet>${MATRIX.replace(' hidden="1"', '').replace('<v>', '<f>TRUE()</f><v>')}</sheet>`,
  });
  const problem = await read(bytes);
  expect([sketch(problem), problem.warnings]).toEqual(['a:p,q b:r', [expect.stringContaining('recalculate')]]);
});

test.each([
  [/several sheets hold data: "Plan", "Sites"; give --sheet/, readFileSync(SAVED), {}],
  [/there is no sheet "Other"/, readFileSync(SAVED), { sheet: 'Other' }],
  [/the sheet "Empty" is empty/, readFileSync(SAVED), { sheet: '3' }],
  [/line 5: the formula in cell C5 has no stored value/, readFileSync(UNSAVED), { sheet: 'Plan' }],
  [/truncated or damaged/, readFileSync(SAVED).subarray(0, 3000), {}],
  [/unpack it/, zip({ 'sets.csv': 'a,x' }), {}],
  [/past the limit/, workbook(' '.repeat(2 ** 26 + 1)), {}],
  [/applies to a workbook/, Buffer.from('a: x\n'), { sheet: 'Plan' }],
])('refuses with %s', async (message, bytes, options) => {
  await expect(read(bytes, options)).rejects.toThrow(message);
});

test('a workbook with damaged bytes or damaged XML gives a problem or an input error', async () => {
  const junk = fc.constantFrom(
    '',
    '<',
    '>',
    '"',
    '&',
    '</c>',
    '<c r="ZZZZ9">',
    '<row r="-1">',
    '<c t="s"><v>9</v></c>',
  );
  const property = fc.asyncProperty(
    fc.nat(MATRIX.length),
    fc.nat(9),
    junk,
    fc.option(fc.nat()),
    async (at, cut, added, flipped) => {
      const bytes = workbook(MATRIX.slice(0, at) + added + MATRIX.slice(at + cut));
      if (flipped !== null && flipped % 2) bytes[flipped % bytes.length] ^= 0xff;
      await read(bytes).catch((error) => expect(error).toBeInstanceOf(InputError));
    },
  );
  await fc.assert(property, { seed: 3, numRuns: 200 });
});

const EDGES = ['ad', 'cb', 'ae', 'cd', 'fa'].map((ends) => [...ends]);
const EDGE_TABLES = {
  workbook: (rows: string[][]) =>
    workbook(`<sheetData>${rows.map((row) => `<row>${row.map(text).join('')}</row>`).join('')}</sheetData>`),
  json: ([[left, right], ...rows]: string[][]) => JSON.stringify(rows.map(([a, b]) => ({ [left]: a, [right]: b }))),
  yaml: ([[left, right], ...rows]: string[][]) => rows.map(([a, b]) => `- ${left}: ${a}\n  ${right}: ${b}\n`).join(''),
  csv: (rows: string[][]) => rows.join('\n'),
};

// Checkpoints and a result's indices go by these orders, which are those of the released build.
test.each([
  ['workbook', 'source,target', 'acfdeb', 'ad ae af cb cd'],
  ['workbook', 'to,from', 'acfdeb', 'ad ae af cb cd'],
  ['json', 'source,target', 'acfdeb', 'ad ae af cb cd'],
  ['json', 'target,source', 'acfdeb', 'ad ae af cb cd'],
  ['yaml', 'from,to', 'acfdeb', 'ad ae af cb cd'],
  ['csv', 'source,target', 'adcbef', 'ad ae af dc cb'],
  ['csv', 'target,source', 'dabcef', 'da dc ae af bc'],
] as const)('keeps the order of a graph in %s with the headings %s', async (form, headings, vertices, edges) => {
  const table = EDGE_TABLES[form]([headings.split(','), ...EDGES]);
  const [dominated, covered] = [
    await read(table, { graph: 'dominating-set' }),
    await read(table, { graph: 'vertex-cover' }),
  ];
  expect([dominated.setNames, dominated.elementNames, covered.setNames]).toEqual(Array(3).fill([...vertices]));
  expect(covered.elementNames).toEqual(edges.split(' ').map((ends) => [...ends].join(' -- ')));
});
