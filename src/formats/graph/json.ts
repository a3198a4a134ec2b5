/** Reads a graph from JSON or YAML. The long lists of nodes and links are taken as they arrive. */
import type { Steps } from '../../shared/steps.js';
import type { Input } from '../input/input.js';
import { Document } from '../json/document.js';
import { JsonParser } from '../json/parser.js';
import { ignoredColumns } from '../options.js';
import { type Listing, type Reading, withWarnings } from '../reading.js';
import { plain } from '../table/headings.js';
import type { Format, ReadOptions } from '../types.js';
import { quote, quoteAll } from '../words.js';
import { needsLoneVertices, VERTICES_PER_STEP } from './graph.js';
import { endsAmong } from './headings.js';
import { type Fields, Links } from './links.js';
import { takeNested } from './nested.js';
import { edgeColumnsOf } from './table.js';

const NODE_KEYS = ['nodes', 'vertices'];
const LINK_KEYS = ['links', 'edges'];
/** Cytoscape and the JSON Graph Format have the two lists one level down. */
const WRAPPERS = ['elements', 'graph'];
const GRAPH_KEYS = [...NODE_KEYS, ...LINK_KEYS, ...WRAPPERS, 'adjacency', 'directed', 'multigraph', 'data'];

const COUNT_KEY = /^(n|(n|num|numberof)?(nodes|vertices)|(node|vertex)count)$/;

/** An array or an object around a value, and the value's key in it. */
interface Around {
  readonly container: unknown;
  readonly key: string | undefined;
}

interface RecordTable {
  readonly document: Document;
  readonly warnings: readonly string[];
}

/** What is none of a graph's own forms, such as a matrix, goes to `readOther`. */
export async function readJsonGraph(
  input: Input,
  options: ReadOptions,
  format: 'json' | 'jsonl',
  readOther: (root: unknown) => Promise<Reading | Listing>,
): Promise<Reading | Listing> {
  const document = new GraphDocument(input.file, options);
  let table: RecordTable | undefined;
  let isFirst = true;
  const offer: Document['offer'] = (value, around, line) => {
    if (isFirst && around.length === 1) {
      isFirst = false;
      if (Array.isArray(around[0].container)) table = recordTableOf(value, input, options);
    }
    return (table?.document ?? document).offer(value, around, line);
  };
  const root = await new JsonParser(input, offer, format === 'jsonl').parse(async () => table?.document.takeWaiting());
  if (table) return withWarnings(await table.document.finish(root, format), table.warnings);
  return (await input.finish(document.finish(root, format))) ?? readOther(root);
}

/** Reads data that has been parsed whole, with maps for its objects, if it has one of a graph's own forms. */
export async function readGraphData(
  input: Input,
  options: ReadOptions,
  root: unknown,
  format: Format,
): Promise<Reading | Listing | undefined> {
  const table = Array.isArray(root) ? recordTableOf(root[0], input, options) : undefined;
  if (table) return withWarnings(await table.document.finish(root, format), table.warnings);
  const document = new GraphDocument(input.file, options);
  function* read(): Steps<Reading | undefined> {
    return yield* document.finish(yield* document.offerWithin(root, []), format);
  }
  return input.finish(read());
}

/** A list is a table if its first entry is a record of plain values, or has one end with a list of others. */
function recordTableOf(first: unknown, input: Input, options: ReadOptions): RecordTable | undefined {
  if (!(first instanceof Map)) return undefined;
  const nested = [...first.keys()].filter((key) => typeof first.get(key) === 'object' && first.get(key) !== null);
  const isList = nested.length === 1 && Array.isArray(first.get(nested[0]));
  if (isList && endsAmong([...first.keys()])?.includes(nested[0]))
    return { document: new Document(input, options), warnings: [] };
  if (nested.length > 0) return undefined;
  const columns = edgeColumnsOf([...first.keys()], options);
  return { document: new Document(input, columns.options), warnings: columns.warnings };
}

class GraphDocument {
  private readonly links: Links;

  constructor(
    file: string | undefined,
    private readonly options: ReadOptions,
  ) {
    this.links = new Links(file, options);
  }

  /** Takes a value if it is a node, a link or a neighbour. A node that is a bare name may be something else, and waits. */
  offer(value: unknown, around: readonly Around[], line?: number): boolean {
    const { links } = this;
    if (typeof value !== 'object' || value === null || around.length > 3) return false;
    const [list, holder] = [around[around.length - 1], around[around.length - 2] as Around | undefined];
    if (!Array.isArray(list.container)) return false;
    links.line = line;
    const [top] = around;
    const fields = value instanceof Map ? unwrapped(value) : undefined;
    if (fields && around.length === 3 && top.key === 'adjacency' && Array.isArray(holder?.container)) {
      links.addNeighbour(holder.container.length, fields);
      return true;
    }
    if (around.length === 3 && !WRAPPERS.includes(top.key ?? '')) return false;
    const key = holder?.key ?? '';
    const isMixed = !holder || key === 'elements';
    if (LINK_KEYS.includes(key) || (isMixed && fields && links.endKeysOf(fields))) {
      if (links.isEmpty) this.takeBareNodes(holder?.container);
      links.addLink(fields ?? value);
    } else if (NODE_KEYS.includes(key) || (isMixed && fields && fields !== value)) {
      // NetworkX's links give a node's "value", of which its "id" is only the text.
      const isByValue = fields !== value && fields?.has('value') && (top.container as Fields).has?.('directed');
      links.addNode(fields ?? value, isByValue ? ['value'] : undefined);
    } else return false;
    return true;
  }

  /** Offers all that a value holds as the parser would, and returns what is left of it. */
  *offerWithin(value: unknown, around: readonly Around[]): Steps<unknown> {
    if (around.length === 3 || !(value instanceof Map || Array.isArray(value))) return value;
    const container = value instanceof Map ? new Map<string, unknown>() : ([] as unknown[]);
    let count = 0;
    for (const [key, entry] of value.entries()) {
      const inner = [...around, { container, key: value instanceof Map ? key : undefined }];
      const rest = typeof entry === 'object' ? yield* this.offerWithin(entry, inner) : entry;
      if (++count % VERTICES_PER_STEP === 0) yield;
      if (this.offer(rest, inner)) continue;
      if (container instanceof Map) container.set(key, rest);
      else container.push(rest);
    }
    return container;
  }

  /** `root` is what has not been taken. */
  *finish(root: unknown, format: Format): Steps<Reading | undefined> {
    const { links } = this;
    links.line = undefined;
    const holder = holderOf(root);
    const hasNoLinks = [...LINK_KEYS, 'adjacency'].some((key) => isEmptyList(holder?.get(key)));
    if (links.isEmpty && !(hasNoLinks && NODE_KEYS.some((key) => holder?.has(key)))) {
      const notes = yield* takeNested(root, links, this.options);
      return notes && (yield* links.finish(format, notes));
    }
    this.takeBareNodes(holder);
    for (const [key, value] of needsLoneVertices(this.options.graph) ? (holder ?? []) : [])
      if (COUNT_KEY.test(plain(key)) && Number.isInteger(value)) links.addCount(key, value as number);
    this.checkRest(holder ?? new Map([['links', root]]));
    return yield* links.finish(format, root instanceof Map && holder ? this.accountFor(root, holder) : []);
  }

  private takeBareNodes(holder: unknown): void {
    for (const key of holder instanceof Map ? NODE_KEYS : []) {
      const nodes = (holder as Fields).get(key);
      if (Array.isArray(nodes)) for (const node of nodes.splice(0)) this.links.addNode(node);
      else if (nodes instanceof Map) {
        for (const [id, data] of nodes) this.links.addNode(new Map([...(data instanceof Map ? data : []), ['id', id]]));
        nodes.clear();
      }
    }
  }

  /** Nothing may be left of the links, and the nodes must have some list of them. */
  private checkRest(holder: Fields): void {
    const { links } = this;
    const lists = [...LINK_KEYS, 'elements', 'adjacency'].filter((key) => holder.has(key));
    if (lists.length === 0)
      throw links.error(
        `the nodes come without "links", "edges" or "adjacency": the keys are ${quoteAll([...holder.keys()])}`,
      );
    for (const key of lists) {
      const rest = holder.get(key);
      if (!Array.isArray(rest) || !(key === 'adjacency' ? rest.every(isEmptyList) : rest.length === 0))
        throw links.error(
          `each entry of ${quote(key)} must be ${key === 'adjacency' ? 'a list of records with an "id"' : 'a link with two ends'}`,
        );
      if (key === 'adjacency' && rest.length !== links.nodeCount)
        throw links.error(`"adjacency" must have a list for each node, and has ${rest.length} for ${links.nodeCount}`);
    }
  }

  /** Warns of the keys that may hold more of the graph, and returns a note of all that are left out. */
  private accountFor(root: Fields, holder: Fields): string[] {
    const { links, options } = this;
    if ((root.get('directed') === true || holder.get('directed') === true) && options.graph === 'dominating-set')
      links.warnings.add('the graph is directed, and its edges are read without direction: each end covers the other');
    const others = [...new Map([...root, ...holder])].filter(
      ([key]) => !GRAPH_KEYS.includes(key) && !COUNT_KEY.test(plain(key)),
    );
    for (const [key, value] of others) {
      if (Array.isArray(value) && value.length > 0 && !ignoredColumns(options).includes(key))
        links.warnings.add(`the list ${quote(key)} is not used; give --ignore-column ${key} if that is right`);
    }
    return others.length > 0 ? [`${quoteAll(others.map(([key]) => key))} ignored`] : [];
  }
}

/** Cytoscape has all that it says of a node or a link under "data". */
function unwrapped(entry: Fields): Fields {
  const data = entry.get('data');
  return data instanceof Map && !entry.has('id') && !entry.has('source') ? data : entry;
}

/** The object that has the lists. */
function holderOf(root: unknown): Fields | undefined {
  if (!(root instanceof Map)) return undefined;
  const hasLists = (value: unknown): boolean =>
    value instanceof Map && LINK_KEYS.some((key) => Array.isArray(value.get(key)));
  return hasLists(root) ? root : (WRAPPERS.map((key) => root.get(key)).find(hasLists) ?? root);
}

function isEmptyList(value: unknown): boolean {
  return Array.isArray(value) && value.length === 0;
}
