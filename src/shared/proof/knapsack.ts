const MOST_ITERATIONS = 40;
const TOLERANCE = 1e-7;

/**
 * Projects onto a knapsack constraint. Item i is taken to the degree wish[i] - price step[i] size[i], cut to between 0
 * and 1. This finds the least price from `floor` up at which the sizes taken fit the limit, by Newton's method inside
 * a bracket, and leaves the degrees in `wish`. From the last step's price that takes two or three passes.
 */
export function fitKnapsack(
  { wish, step, size }: { wish: Float64Array; step: Float64Array; size: Float64Array },
  limit: number,
  guess: number,
  floor: number,
): number {
  let low = -1;
  let high = Infinity;
  let price = Math.max(guess, floor);
  for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
    let excess = -limit;
    let slope = 0;
    for (let i = 0; i < wish.length; i++) {
      const rate = step[i] * size[i];
      const degree = wish[i] - price * rate;
      if (degree <= 0) continue;
      excess += size[i] * Math.min(1, degree);
      if (degree < 1) slope += size[i] * rate;
    }
    if (excess > 0) low = price;
    else high = price;
    if (high === floor || (limit > 0 && Math.abs(excess) <= TOLERANCE * limit)) break;
    const newton = Math.max(floor, price + excess / slope);
    price = newton > low && newton < high ? newton : high < Infinity ? (Math.max(low, floor) + high) / 2 : 2 * price;
  }
  for (let i = 0; i < wish.length; i++) wish[i] = Math.min(1, Math.max(0, wish[i] - price * step[i] * size[i]));
  return price;
}
