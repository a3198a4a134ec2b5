import { log } from '../../shared/portable-math.js';

const NOISE_BITS = 10;
const NOISE_COUNT = 1 << NOISE_BITS;
/**
 * Quantiles of the logistic distribution. A move is made if it costs less than the temperature times one of them, drawn
 * at random, which is the heat-bath rule without an exponential.
 */
export const NOISE = new Float64Array(NOISE_COUNT).map((_, i) => log((i + 0.5) / (NOISE_COUNT - i - 0.5)));
/** Shifts 32 random bits down to a position in `NOISE`. */
export const NOISE_SHIFT = 32 - NOISE_BITS;
