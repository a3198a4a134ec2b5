import type { Handler } from '../context.js';
import { evolveIsland } from './island.js';
import { breedShare } from './segments.js';
import { randomIndividuals } from './start.js';

export const paperHandlers: { [K in 'paperStart' | 'paperSegments' | 'paperIsland']: Handler<K> } = {
  paperStart: ({ seeds }, context) => ({ members: randomIndividuals(seeds, context) }),
  paperSegments: (share, context) => ({ cells: breedShare(share, context) }),
  paperIsland: (epoch, context) => ({ members: evolveIsland(epoch, context) }),
};
