import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { JSDOM } from 'jsdom';
import { describe, expect, it } from 'vitest';
import { openReport } from '../../../src/cli/report/index.js';
import { problemFromData } from '../../../src/formats/index.js';
import { solve } from '../../../src/index.js';
import { folderWith, islecover } from '../../support/cli.js';

const MARKUP = '</script><img src=x onerror="window.ran=1"><!--$&';

/** Parses a page and runs its scripts. jsdom has neither modules nor the canvas that a colour ramp is drawn on. */
function open(file) {
  const { window } = new JSDOM(readFileSync(file, 'utf8'), { runScripts: 'dangerously' });
  Object.assign(window.HTMLCanvasElement.prototype, { getContext: () => ({ fillRect() {} }), toDataURL: () => '' });
  for (const script of window.document.querySelectorAll('script[type=module]')) {
    window.eval(script.textContent.replace(/^export /gm, ''));
  }
  return window.document;
}

/** The report on a problem with these further fields. */
async function reportOn(data, fields = {}, options = {}) {
  const problem = { ...(await problemFromData(data)), ...fields };
  const file = join(folderWith(), 'r.html');
  const { onEvent, close } = openReport(file, problem, options, 'title');
  close(await solve(problem, { ...options, onEvent, threads: 1 }));
  return open(file);
}

const panels = (page, having = '') => [...page.querySelectorAll(`section${having}`)].map(({ id }) => id);
const texts = (page, selector) => [...page.querySelectorAll(selector)].map(({ textContent }) => textContent);
const rows = (page, id) =>
  [...page.querySelectorAll(`#${id} tbody tr`)].map((row) => texts(row, ':scope > :not(.bar)'));
const dots = (page, kind) =>
  [...page.querySelectorAll(`#map path.${kind}`)].flatMap((path) =>
    [...path.getAttribute('d').matchAll(/M(-?\d+) (-?\d+)/g)].map(([, x, y]) => ({ x: Number(x), y: Number(y) })),
  );

describe('the answer', () => {
  const sets = [
    { name: 'a', cost: 6, elements: ['x', 'y'] },
    { name: 'b', cost: 2, elements: ['y', 'z', 'w'] },
    { name: 'twin', cost: 2, elements: ['y', 'z', 'w'] },
  ];

  it('is all that the page shows of a problem that needed no search', async () => {
    const page = await reportOn({ sets: sets.slice(0, 2) });
    expect(texts(page, 'h1, .badge')).toEqual(['2 sets cover all 4 elements at a cost of 8', 'Proven optimal']);
    expect(panels(page)).toEqual(['sets', 'curve']);
    expect(rows(page, 'sets')).toEqual([
      ['b', '2', '3', '2', 'z, w'],
      ['a', '6', '2', '1', 'x'],
    ]);
  });

  it('has a curve that adds the best value first', async () => {
    const page = await reportOn({ sets });
    const { points } = JSON.parse(page.body.innerHTML.match(/^drawCurve\((.*)\);/m)[1]);
    expect(points).toMatchObject([
      { cost: 2, percent: 75 },
      { cost: 8, percent: 100 },
    ]);
  });

  it('names what is left out, and the sets that would cover it', async () => {
    const page = await reportOn({ sets }, {}, { forbid: ['a'], ignoreUncoverable: true });
    expect(texts(page, 'h1')).toEqual(['1 set covers 3 of 4 elements at a cost of 2']);
    expect(rows(page, 'left-out')).toEqual([['x', 'a']]);
  });

  it('speaks of weight under a budget, and shows the warnings as text', async () => {
    const page = await reportOn({ sets }, { weights: Float64Array.of(5, 1, 1, 1), warnings: [MARKUP] }, { budget: 7 });
    expect(texts(page, 'h1')).toEqual(['1 set covers 75% of the weight (6 of 8) at a cost of 6']);
    expect(texts(page, '.source')[0]).toContain('the most weight with a budget of 7');
    expect(rows(page, 'left-out').map((row) => row.slice(0, 2))).toEqual([
      ['z', '1'],
      ['w', '1'],
    ]);
    expect(texts(page, '#warnings li')).toEqual([MARKUP]);
  });

  it('says on request which sets serve each element', async () => {
    const page = await reportOn({ sets: sets.slice(0, 2) }, {}, { assign: true });
    expect(rows(page, 'assignment').map((row) => row.join(': '))).toEqual(['x: a', 'y: a, b', 'z: b', 'w: b']);
  });

  it('calls a set necessary only if the list of alternatives is complete', async () => {
    const whole = await reportOn({ sets }, {}, { alternatives: 5 });
    expect(texts(whole, '.schema')).toEqual(['All of them hold 1 set, which is therefore necessary: a.']);
    expect(rows(whole, 'alternatives').map((row) => row.slice(0, 2))).toEqual([
      ['b', '50%'],
      ['twin', '50%'],
    ]);
    const part = await reportOn({ sets: [...sets, { ...sets[1], name: 'triplet' }] }, {}, { alternatives: 2 });
    expect(part.querySelector('#alternatives').textContent).toMatch(/There may be more.*may do without it: a\./);
  });
});

describe('the map', () => {
  const data = { sets: [{ name: MARKUP, elements: ['near', 'north'] }], elements: ['near', 'north', 'east'] };
  const mapOf = (places) => reportOn(data, { places }, { ignoreUncoverable: true });

  it('has north up and east to the right, and a circle that holds just what is within reach', async () => {
    // At 60° north, both 0.1° of latitude and 0.2° of longitude are 11.1 km. The date line lies between the places.
    const elements = Float64Array.of(179.9, 60, 179.9, 60.1, -179.87, 60);
    const page = await mapOf({ geographic: true, elements, sets: elements.slice(0, 2), radius: 12_000 });
    const [[site], [, north], [east]] = ['site', 'covered', 'left-out'].map((kind) => dots(page, kind));
    const [rx, ry] = ['rx', 'ry'].map((name) => Number(page.querySelector('ellipse').getAttribute(name)));
    expect((site.y - north.y) / ry).toBeCloseTo(11.12 / 12, 2);
    expect((east.x - site.x) / rx).toBeCloseTo(12.79 / 12, 2);
    expect(texts(page, '#map title')).toEqual([MARKUP]);
    expect(page.querySelectorAll('img')).toHaveLength(0);
  });

  it('says what it cannot draw for want of coordinates', async () => {
    const page = await mapOf({ geographic: false, elements: Float64Array.of(5, 5, Number.NaN, Number.NaN, 5, 5) });
    expect([dots(page, 'covered').length, dots(page, 'left-out').length]).toEqual([1, 1]);
    expect(page.querySelector('.legend').textContent).toContain('1 element and 1 chosen set');
    expect(page.querySelector('#map').innerHTML).not.toContain('NaN');
  });
});

describe('the page', () => {
  it('draws the search after the answer, refers to nothing outside, and keeps names as text', async () => {
    const sets = Array.from({ length: 40 }, (_, set) => ({
      name: `${MARKUP}${set}`,
      cost: 1 + (set % 7),
      elements: [0, 1, 2, 3, 4, 5].map((k) => `${MARKUP}${(set * 2 + k * 13) % 80}`),
    }));
    const cwd = folderWith({ '<b>&amp;.json': JSON.stringify({ sets }) });
    const flags =
      '--algorithm paper --islands 2 --rounds 20 --seed 1 --deterministic --alternatives 3 --within 9 --json';
    const { stdout } = await islecover(['solve', '<b>&amp;.json', ...flags.split(' '), '--report', 'r.html'], { cwd });
    const result = JSON.parse(stdout);

    const page = open(join(cwd, 'r.html'));
    expect(panels(page).slice(0, 3)).toEqual(['sets', 'curve', 'alternatives']);
    expect(panels(page, ':has(svg)')).toEqual(['curve', 'cost', 'islands', 'genes', 'schema', 'segments', 'workers']);
    expect(page.querySelector('#cost').textContent).toContain(`best answer ${result.cost}`);
    expect(texts(page, '.source b')).toEqual(['<b>&amp;.json']);
    expect(texts(page, '#sets tbody th').sort()).toEqual(result.sets.sort());
    expect(page.querySelectorAll('img, link, [src], [onerror]')).toHaveLength(0);
  });

  it('stays below 2 MB for a day on 300 workers, with long names that all need escaping', async () => {
    const count = 5000;
    const sets = Array.from({ length: count }, (_, set) => ({ name: `${'<'.repeat(300)}${set}`, elements: [set] }));
    const file = join(folderWith(), 'r.html');
    const { onEvent, close } = openReport(file, await problemFromData({ sets }), {}, 'large');
    const workerOf = (i) => `${'<'.repeat(300)}${i % 300}`;
    for (let i = 0; i < 300; i++) onEvent({ type: 'join', seconds: 0, worker: workerOf(i), threads: 4 });
    const genes = Array.from({ length: 2000 }, (_, i) => i);
    const snapshot = { stride: 1, genes, frequency: genes.map((gene) => (gene % 2 ? 1 : 0.5)), segment: genes };
    for (let i = 1; i <= 100_000; i++) {
      const seconds = i * (6 / 7);
      onEvent({ type: 'improvement', seconds, cost: 1e9 - i / 7 });
      onEvent({ type: 'bound', seconds, lowerBound: 1e8 + i / 7 });
      onEvent({ type: 'island', seconds, island: i % 101, cost: 1e9 - i / 7 });
      onEvent({ type: 'task', seconds, worker: workerOf(i), duration: 500 });
      if (i % 200 === 0) onEvent({ type: 'genes', seconds, ...snapshot });
    }
    close({
      cost: 1,
      lowerBound: 1,
      gap: 0,
      seconds: 86_400,
      secondsToBest: 1,
      indices: genes,
      uncovered: [],
      covered: genes.length,
      total: count,
      warnings: [],
      stop: 'time',
      stats: { offspring: 1 },
    });
    expect(statSync(file).size).toBeLessThan(2e6);
  });
});
