/** Finds coordinates that no single heading vouches for: two columns that go together. */
import { plain, type Topic, topicOf } from './headings.js';

const WORDS = {
  lat: /lat(itud(e|ine)?)?|breite(ngrad)?|breedte(graad)?|szerokość|enlem|широта|[纬緯]度|위도/,
  lon: /longitud(e|ine)?|long?|lng|l(ä|ae)nge(ngrad)?|lengte(graad)?|długość|boylam|долгота|[经経經]度|경도/,
};
/** The last such word counts, since "plate" or "colony" may come before it. */
const LAST_WORDS = [WORDS.lon, WORDS.lat].map(({ source }) => new RegExp(`^(.*)(?:${source})(?<rest>.*)$`));
export const COLUMNS_SEEN = 200;

/** What each heading speaks of. Beside a distance, several such pairs of columns are the `ends` of a way. */
export function topicsOf(headings: readonly string[]): { topics: (Topic | undefined)[]; ends: number[] } {
  const topics = headings.map(topicOf);
  const pairs = topics.includes('lon') && topics.includes('lat') ? [] : degreeColumnsOf(headings);
  if (pairs.length === 1) [topics[pairs[0][0]], topics[pairs[0][1]]] = ['lon', 'lat'];
  return { topics, ends: pairs.length > 1 && topics.includes('distance') ? pairs.flat() : [] };
}

/** The columns of longitude and latitude whose headings are alike but for that word, as "stop_lon" and "stop_lat" are. */
export function degreeColumnsOf(headings: readonly string[]): (readonly [lon: number, lat: number])[] {
  const words = headings.slice(0, COLUMNS_SEEN).map((heading) => plain(heading).replace(/[([].*[)\]]$/, ''));
  const [lons, lats] = LAST_WORDS.map((last) =>
    words.map((word) => (last.test(word) ? word.replace(last, '$1\0$<rest>') : undefined)),
  );
  return lons.flatMap((stem, lon) => {
    const lat = stem === undefined ? -1 : lats.indexOf(stem);
    return lat < 0 ? [] : [[lon, lat] as const];
  });
}
