import type { Steps } from '../../shared/steps.js';
import type { Input } from '../input/input.js';
import { headText } from '../input/lines.js';
import { type Frame, type Json, JsonParser } from '../json/parser.js';
import { RecordTable } from '../json/records.js';
import type { Listing, Reading } from '../reading.js';
import { topicOf } from '../table/headings.js';
import type { ReaderOptions } from '../types.js';

/** The reference systems whose coordinates are degrees are CRS84 and EPSG's 4000s. */
const PROJECTED = /"crs"\s*:[^}]*"name"\s*:\s*"[^"]*EPSG[^"]*?[:/](?!4\d{3}")\d+"/;
const AXES: readonly unknown[] = ['lon', 'lat', 'x', 'y'];

/** Reads features as a table of points, whose columns are the features' properties. */
export async function readGeoJson(input: Input, options: ReaderOptions): Promise<Reading | Listing> {
  const table = new RecordTable(input.file, options);
  const [east, north] = PROJECTED.test(headText(input)) ? ['x', 'y'] : ['lon', 'lat'];
  const features: { feature: Json; line: number }[] = [];
  const shapes = new Set<string>();
  let count = 0;

  function offer(feature: Json, around: readonly Frame[], line: number): boolean {
    const isFeature =
      feature instanceof Map && feature.has('geometry') && around.length <= 3 && around.at(-1)?.key === undefined;
    if (isFeature) count = features.push({ feature, line });
    return isFeature;
  }

  function* takeFeatures(): Steps<void> {
    for (const { feature, line } of features.splice(0)) {
      const [properties, geometry, id] = ['properties', 'geometry', 'id'].map((key) => memberOf(feature, key));
      const record = new Map(
        [...(properties instanceof Map ? properties : [])].filter(([key]) => !AXES.includes(topicOf(key))),
      );
      if (id !== undefined && !record.has('id')) record.set('id', id);
      const positions = positionsIn(memberOf(geometry, 'coordinates'));
      if (positions.length === 0) throw input.error('the feature has no coordinates', line);
      if (positions.length > 1) shapes.add(String(memberOf(geometry, 'type')));
      yield* table.take(record.set(east, middleOf(positions, 0)).set(north, middleOf(positions, 1)), line);
    }
  }

  await new JsonParser(input, offer, true).parse(() => input.finish(takeFeatures()));
  await input.finish(takeFeatures());
  if (count === 0) throw input.error('the GeoJSON has no features');
  const listing = await input.finish(table.finish('geojson'));
  if (!('entries' in listing)) throw input.error('the features must be points');
  for (const shape of shapes) listing.entries.warn(`each ${shape} is taken for the point in the middle of its bounds`);
  return listing;
}

function memberOf(object: Json | undefined, key: string): Json | undefined {
  return object instanceof Map ? object.get(key) : undefined;
}

function positionsIn(coordinates: Json | undefined): number[][] {
  if (!Array.isArray(coordinates)) return [];
  return typeof coordinates[0] === 'number' && typeof coordinates[1] === 'number'
    ? [coordinates as number[]]
    : coordinates.flatMap(positionsIn);
}

function middleOf(positions: readonly number[][], axis: number): number {
  const values = positions.map((position) => position[axis]);
  return (values.reduce((a, b) => Math.min(a, b)) + values.reduce((a, b) => Math.max(a, b))) / 2;
}
