/**
 * A table of edges in a workbook or in JSON's records is read as a table of pairs, which puts the vertices of its left
 * column first. Checkpoints go by that order.
 */
import { ignoredColumns, isMeasured, namedColumns } from '../options.js';
import { plain, roleOf, topicOf } from '../table/headings.js';
import type { Row } from '../table/rows.js';
import type { ReaderOptions } from '../types.js';
import { quote } from '../words.js';
import { frameOf } from './header.js';
import { endsAmong, namesLength, namesNeighbours } from './headings.js';

interface EdgeColumns {
  /** With the columns named that a table of pairs would mistake. */
  readonly options: ReaderOptions;
  readonly warnings: readonly string[];
}

/** Where headings name the two ends, a weight or a cost is the edge's, and not that of a vertex. */
export function edgeColumnsOf(headings: readonly string[], options: ReaderOptions): EdgeColumns {
  const said = [...namedColumns(options), ...ignoredColumns(options)].map(plain);
  const isOpen = (heading: string): boolean =>
    !said.includes(plain(heading)) && !said.includes(String(headings.indexOf(heading) + 1));
  const isChosen = options.setColumn !== undefined || options.elementColumn !== undefined;
  const ends = endsAmong(isChosen ? headings : headings.filter(isOpen));
  if (!ends || ends.every(namesNeighbours)) return { options, warnings: [] };
  const [setColumn, elementColumn] = headings.filter((heading) => ends.includes(heading));
  const others = headings.filter((heading) => isOpen(heading) && !ends.includes(heading));
  const needsLength = isMeasured(options) && !others.some((heading) => topicOf(heading) === 'distance');
  const distanceColumn = options.distanceColumn ?? (needsLength ? others.find(namesLength) : undefined);
  const weights = others.filter((heading) => roleOf(heading) === 'cost' && heading !== distanceColumn);
  return {
    options: {
      ...options,
      ...(!isChosen && { setColumn, elementColumn }),
      distanceColumn,
      ignoreColumn: [...ignoredColumns(options), ...weights],
    },
    warnings: weights.map(
      (heading) =>
        `the numbers in column ${quote(heading)} are not used${isMeasured(options) ? '' : ', and every line is an edge'}; give --cost-column if they are the costs of vertices, --distance-column with --radius or --threshold to test them, or --ignore-column`,
    ),
  };
}

/** From the first rows of a sheet. */
export function edgeColumnsAbove(rows: readonly Row[], options: ReaderOptions): EdgeColumns {
  const lines = rows.map((row) => ({ ...row, rank: row.line }));
  const { headings = [] } = frameOf({ lines, options, delimiter: '', isStamped: false });
  return edgeColumnsOf(headings, options);
}
