import { describe, expect, it } from 'vitest';
import { verdictOn } from '../../bench/bars/bar.js';
import { BARS } from '../../bench/bars/index.js';
import {
  atLeast,
  atMost,
  highest,
  keepsImproving,
  noWorse,
  provesSooner,
  reach,
  sooner,
} from '../../bench/bars/judges.js';
import { CATALOGUE } from '../../bench/instances/catalogue.js';
import { plan } from '../../bench/plan.js';
import { mean, median } from '../../bench/statistics.js';
import { tablesOf } from '../../bench/tables/index.js';

const instances = new Map(CATALOGUE.map((instance) => [instance.name, instance]));

function run(figures, job = {}) {
  const usual = { suite: 'weighted', instance: 'rail507', solver: 'islecover', seed: 1, limit: 30 };
  return { job: { ...usual, ...job }, bestKnown: 174, seconds: 30, setting: 'a machine', ...figures };
}

/** A run whose covers came at these [seconds, cost]. */
const found = (...improvements) => run({ cost: improvements.at(-1)[1], improvements });

function verdict(text, runs) {
  const bar = BARS.find((one) => one.text.includes(text));
  return verdictOn(bar, runs, plan(CATALOGUE), instances);
}

describe('statistics', () => {
  it('takes the median by value, and counts a run that never arrived as the slowest', () => {
    expect(median([10, 9, 100])).toBe(10);
    expect(median([4, 1, 2, 3])).toBe(2.5);
    expect(median([1, Infinity, 2])).toBe(2);
    expect(median([1, Infinity])).toBe(Infinity);
    expect(mean([1, 2, 6])).toBe(3);
  });
});

describe('judges', () => {
  it('counts a cost only if it came in time, and names what the run held at the deadline', () => {
    const slow = found([1, 180], [8, 176], [12, 174]);
    expect(reach(175, 10)([slow])).toEqual({ measured: '0 of 1; short: rail507 176', met: false });
    expect(reach(175, 12)([slow])).toEqual({ measured: '1 of 1; 12 s', met: true });
  });

  it('wants eight of ten seeds, and a failed run is not one of them', () => {
    const seeds = (hits) => Array.from({ length: 10 }, (_, i) => (i < hits ? found([5, 174]) : run({ error: 'died' })));
    expect(reach(174, 30, 0.8)(seeds(8)).met).toBe(true);
    expect(reach(174, 30, 0.8)(seeds(7)).met).toBe(false);
  });

  it('sets the median time to a cost against the peer’s whole run', () => {
    const ours = [found([1, 174]), found([2, 174]), found([1, 175])];
    const judge = sooner(0.2, () => 174);
    expect(judge(ours, [run({ seconds: 10 })])).toEqual({ measured: 'rail507 20%', met: true });
    expect(judge(ours, [run({ seconds: 9 })]).met).toBe(false);
  });

  it('lets no win make up for a loss, and takes no standard from a peer that failed', () => {
    const costs = (...values) => values.map((cost, i) => run({ cost }, { instance: `p${i}` }));
    expect(noWorse(costs(5, 7, 10), costs(9, 7, 9))).toEqual({
      measured: '1 better, 1 equal, 1 worse: p2 10 to 9',
      met: false,
    });
    expect(noWorse([run({ cost: 5 })], [run({ error: 'died' })]).met).toBeUndefined();
  });

  it('does not take a quick end without a proof for a quick proof', () => {
    const peer = [run({ optimal: true, seconds: 5 })];
    expect(provesSooner([run({ optimal: true, seconds: 1 })], peer).met).toBe(true);
    expect(provesSooner([run({ optimal: false, seconds: 1 })], peer).met).toBe(false);
  });

  it('calls a run stuck if nine tenths of its time bought nothing, unless there was nothing to buy', () => {
    expect(keepsImproving([found([1, 176], [20, 175]), found([1, 174])]).met).toBe(true);
    expect(keepsImproving([found([1, 175])]).met).toBe(false);
  });

  it('gives no verdict on a figure that was not measured, and a miss on a failed run', () => {
    const memory = highest((one) => one.megabytes);
    expect(atMost(500, String, memory)([run({ megabytes: 500 })]).met).toBe(true);
    expect(atLeast(501, String, memory)([run({ megabytes: 500 })])).toEqual({ measured: '500', met: false });
    expect(atMost(500, String, memory)([run({})]).met).toBeUndefined();
    expect(atMost(500, String, memory)([run({ error: 'died' })]).met).toBe(false);
  });
});

describe('bars', () => {
  it('has planned runs for every side of every bar', () => {
    const runs = plan(CATALOGUE).map((job) => run({}, job));
    for (const bar of BARS) {
      const probe = { ...bar, judge: () => ({ measured: '', met: true }) };
      expect(verdictOn(probe, runs, [], instances).verdict, bar.text).toBe('met');
    }
  });

  it('counts neither a trial nor a run on one thread', () => {
    const others = [run({ cost: 174 }, { trial: true }), run({ cost: 174 }, { solver: 'islecover-1' })];
    expect(verdict('8 of 10 seeds', others).verdict).toBe('not run');
  });

  it('says in the table when a verdict rests on part of the plan', () => {
    const { bars } = tablesOf([run({ cost: 174, seconds: 3 }, { target: 174 })], instances);
    expect(bars).toMatch(/8 of 10 seeds.*1 of 1; 3 s.*met \(1 of 10 runs\)/);
  });
});
