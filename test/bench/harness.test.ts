import { appendFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, it } from 'vitest';
import { readModel } from '../../bench/instances/read.js';
import { Store } from '../../bench/instances/store.js';
import { fillMarkedPlaces } from '../../bench/markdown.js';
import { SUITES } from '../../bench/plan.js';
import { Results } from '../../bench/results.js';
import { runJobs, verifiedCost } from '../../bench/runner.js';
import { cftImprovements } from '../../bench/solvers/peers.js';
import { tablesForDocs } from '../../bench/tables/index.js';

const folder = mkdtempSync(join(tmpdir(), 'islecover-harness-'));
afterAll(() => rmSync(folder, { recursive: true }));

function file(name, text) {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

/** Three sets: {1, 2} at 2, {2, 3} at 3 and {3} at 1. The cheapest cover is the first with the last, at 3. */
const model = readModel(file('small.txt', '3 3\n2 2 1 2\n3 2 2 3\n1 1 3\n'), 'rail');
const job = { suite: 'weighted', instance: 'small', solver: 'islecover', seed: 1, limit: 60, flags: '--format rail' };

describe('verification', () => {
  it('gives the cost of a true cover', () => {
    expect(verifiedCost(model, 3, { sets: [0, 2], statedCost: 3, lowerBound: 3, optimal: true })).toBe(3);
  });

  it.each([
    [{ sets: [0] }, 'misses element 3'],
    [{ sets: [0, 3] }, 'not a set'],
    [{ sets: [0, 2, 2] }, 'a set twice'],
    [{ sets: [0, 1], statedCost: 3 }, 'costs 5, not 3'],
    [{ sets: [0, 1], optimal: true }, 'called optimal'],
    [{ sets: [0, 1], lowerBound: 4 }, 'above a known cover'],
  ])('refuses %j', (claim, message) => {
    expect(() => verifiedCost(model, 3, claim)).toThrow(message);
  });

  it.each([
    ['orlib', '3 3\n2 3 1\n1 1\n2 1 2\n2 2 3\n'],
    ['lines', '3 3\n2 0 1\n3 1 2\n1 2\n'],
    ['mps', 'ROWS\n N c\n G x\n G y\n G z\nCOLUMNS\n a c 2 x 1\n a y 1\n b c 3 y 1\n b z 1\n d c 1 z 1\nENDATA\n'],
  ])('reads the same problem from %s', (format, text) => {
    expect(readModel(file(format, text), format)).toEqual(model);
  });
});

describe('the results file', () => {
  it('continues after a line that was cut off, and keeps the later run of a job', () => {
    const path = join(folder, 'resumed.jsonl');
    new Results(path).add({ job, cost: 5 });
    appendFileSync(path, '{"job":{"suite":"wei');
    new Results(path).add({ job: { ...job, seed: 2 }, cost: 4 });
    new Results(path).add({ job, cost: 3 });
    expect(new Results(path).runs.map((run) => run.cost)).toEqual([3, 4]);
  });

  it('refuses to add to another kind of file', () => {
    expect(() => new Results(join(folder, 'small.txt'))).toThrow('line 1: not a run');
  });
});

it('runs the command, and saves a cover that beats the best known cost', async () => {
  const instance = { name: 'small', family: 'own', file: 'small.txt', format: 'rail', bestKnown: 5 };
  const results = new Results(join(folder, 'record/runs.jsonl'));
  const bench = { instances: new Map([['small', instance]]), store: new Store(folder, folder), results, onRun() {} };
  await runJobs({ ...bench, command: 'dist/cli/main.js' }, [job]);
  expect(results.runs).toMatchObject([{ job, cost: 3, optimal: true }]);
  expect(JSON.parse(readFileSync(join(folder, 'record/records/small-3.json'), 'utf8')).indices).toEqual([0, 2]);
});

it('dates cft’s covers from its log, and adds what each pass has fixed', () => {
  const log = [
    '3PHS> Best solution:      240.00',
    '3PHS> Iteration time:     0.25s',
    '3PHS> Best solution: 236.00, time: 1.00s',
    'REFN>  0: Fixed cost 100.00, free rows 70%, time 1.50s',
    '3PHS> Best solution:      139.00',
    '3PHS> Iteration time:     0.25s',
    '3PHS> Best solution:      137.00',
    '3PHS> Iteration time:     0.25s',
    '3PHS> Best solution:      134.00',
    '3PHS> Iteration time:     0.25s',
  ];
  expect(cftImprovements(log).map(String)).toEqual(['0.25,240', '1,236', '2.25,234']);
});

describe('the benchmark page', () => {
  const instances = new Map([['small', { name: 'small', family: 'rail', bestKnown: 3 }]]);
  const run = (suite, setting, solver = 'islecover') => ({ job: { ...job, suite, solver }, cost: 3, setting });

  it('has a place for the table of covers, which names its commit', () => {
    const page = file('page.md', readFileSync('docs/benchmarks.md'));
    const runs = SUITES.map((suite) => run(suite, 'commit abc'));
    fillMarkedPlaces(page, tablesForDocs(runs, instances));
    expect(readFileSync(page, 'utf8').match(/commit abc\.\n<!-- \/bench:/g)).toHaveLength(1);
  });

  it('refuses a table of two commits, but not one whose peers ran earlier', () => {
    const beside = (solver) => tablesForDocs([run('orlib', 'commit a'), run('core', 'commit b', solver)], instances);
    expect(() => beside('islecover')).toThrow('would mix commit a with commit b');
    expect(Object.keys(beside('cft'))).toEqual(['record']);
  });
});
