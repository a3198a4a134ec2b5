import type { Handler } from '../context.js';
import { evolveIsland } from './island.js';
import { breedShare } from './segments.js';
import { randomIndividuals } from './start.js';

export const paperHandlers: { [K in 'paperStart' | 'paperSegments' | 'paperIsland']: Handler<K> } = {
  paperStart: ({ seeds }, workshop) => ({ members: randomIndividuals(seeds, workshop) }),
  paperSegments: (share, workshop) => ({ cells: breedShare(share, workshop) }),
  paperIsland: (epoch, workshop) => ({ members: evolveIsland(epoch, workshop) }),
};
