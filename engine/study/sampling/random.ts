/**
 * Random numbers by counting: Threefry-2x32 with 20 rounds (Salmon, Moraes, Dror and Shaw, SC11), which turns a key and a
 * sample's number into 64 bits. A sample so depends on nothing before it, and any thread can draw any sample.
 */
export function threefry(key0: number, key1: number, counter0: number, counter1: number, out: Uint32Array): void {
  let [first, second, third] = [key1 | 0, key0 ^ key1 ^ 0x1bd11bda, key0 | 0];
  let a = (counter0 + key0) | 0;
  let b = (counter1 + key1) | 0;
  for (let group = 1; group <= 5; group++) {
    // Four rounds, with rotations that alternate from group to group, and then the next words of the key.
    if (group & 1) {
      b = rotated(b, 13) ^ (a = (a + b) | 0);
      b = rotated(b, 15) ^ (a = (a + b) | 0);
      b = rotated(b, 26) ^ (a = (a + b) | 0);
      b = rotated(b, 6) ^ (a = (a + b) | 0);
    } else {
      b = rotated(b, 17) ^ (a = (a + b) | 0);
      b = rotated(b, 29) ^ (a = (a + b) | 0);
      b = rotated(b, 16) ^ (a = (a + b) | 0);
      b = rotated(b, 24) ^ (a = (a + b) | 0);
    }
    a = (a + first) | 0;
    b = (b + second + group) | 0;
    const used = first;
    first = second;
    second = third;
    third = used;
  }
  out[0] = a;
  out[1] = b;
}

const rotated = (word: number, by: number): number => (word << by) | (word >>> (32 - by));

/** Two independent numbers strictly between 0 and 1. */
export type Pair = Float64Array;

/** The random numbers of one name under one seed. They do not change when other names are added or put in another order. */
export function randomStream(seed: number, name: string): (sample: number) => Pair {
  const bits = new Uint32Array([seed >>> 0, Math.floor(seed / 2 ** 32)]);
  for (const letter of name) threefry(bits[0], bits[1], letter.codePointAt(0)!, 1, bits);
  const [key0, key1] = [bits[0] | 0, bits[1] | 0];
  const pair = new Float64Array(2);
  return (sample) => {
    threefry(key0, key1, sample, 0, bits);
    pair[0] = (bits[0] + 0.5) / 2 ** 32;
    pair[1] = (bits[1] + 0.5) / 2 ** 32;
    return pair;
  };
}
