import { seededRandom } from "@pool/demo/replay";

/** Whole numbers below `bound`, the same for every contestant. */
export function randomNumbers(count: number, bound: number, seed = 1): Int32Array {
  const random = seededRandom(seed);
  return Int32Array.from({ length: count }, () => Math.floor(random() * bound));
}

/** Each number below `count` once, in random order. */
export function shuffled(count: number, seed = 1): Int32Array {
  const order = Int32Array.from({ length: count }, (_, index) => index);
  randomNumbers(count, count, seed).forEach((other, index) => {
    [order[index], order[other]] = [order[other], order[index]];
  });
  return order;
}

let copies = 0;

/**
 * A copy of a self-contained function, with type feedback of its own. It stands for the code that
 * a real program has written out for each of its classes.
 */
export function copyOf<F>(code: F): F {
  return new Function(`return ${code} // ${copies++}`)();
}
