import type { Name } from '../../shared/problem.js';
import { NameTable } from '../build/names.js';
import type { Input } from '../input/input.js';
import { type Frame, type Json, JsonParser } from '../json/parser.js';
import { isName } from '../json/values.js';
import { isMeasured } from '../options.js';
import type { Reading } from '../reading.js';
import type { ReadOptions } from '../types.js';
import { quote } from '../words.js';
import { Graph, questionOf } from './graph.js';

/** Reads JSON with "nodes" and with "links" or "edges", as NetworkX and D3 have it. */
export async function readLinks(input: Input, options: ReadOptions): Promise<Reading> {
  if (isMeasured(options))
    throw input.error('--radius and --threshold do not test the links of JSON; write them as a table');
  const graph = new Graph(questionOf(options.graph, input), input);
  const vertices = new NameTable('set', input);
  const warnings = new Set<string>();

  function nameOf(value: Json | undefined, line: number): Name {
    if (isName(value)) return value;
    throw input.error('a node needs an "id", and a link a "source" and a "target"', line);
  }

  function offer(value: Json, around: readonly Frame[], line: number): boolean {
    const list = around.length === 2 ? around[0].key : undefined;
    const fields = value instanceof Map ? value : undefined;
    if (list === 'nodes' || list === 'vertices') {
      vertices.indexOf(nameOf(fields ? (fields.get('id') ?? fields.get('name')) : value, line));
      const cost = ['cost', 'weight'].find((key) => fields?.has(key));
      if (cost) warnings.add(`the key ${quote(cost)} of the nodes is not used; give their costs with --set-table`);
    } else if (list === 'links' || list === 'edges') {
      const [from, to] = Array.isArray(value)
        ? value
        : [fields?.get('source') ?? fields?.get('from'), fields?.get('target') ?? fields?.get('to')];
      graph.addEdge(vertices.indexOf(nameOf(from, line)), vertices.indexOf(nameOf(to, line)));
    } else return false;
    return true;
  }

  await new JsonParser(input, offer).parse();
  if (vertices.names.some((name) => typeof name !== typeof vertices.names[0]))
    warnings.add('some vertices are numbers and some are text; a link must name its ends, not give their positions');
  return input.finish(graph.finish('json', { count: vertices.size, names: vertices.names }, [], [...warnings]));
}
