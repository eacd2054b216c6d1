import { filled, type Vector } from './vectors.ts';

type Complex = readonly [real: Float64Array, imaginary: Float64Array];

/** The discrete Fourier transform in place, for a length that is a power of two. */
function transform([real, imaginary]: Complex): void {
  const count = real.length;
  for (let k = 1, reversed = 0; k < count; k++) {
    let bit = count >> 1;
    for (; reversed & bit; bit >>= 1) reversed ^= bit;
    reversed ^= bit;
    if (k < reversed) for (const part of [real, imaginary]) [part[k], part[reversed]] = [part[reversed], part[k]];
  }
  for (let half = 1; half < count; half *= 2) {
    for (let k = 0; k < half; k++) {
      const [cosine, sine] = [Math.cos((Math.PI * k) / half), -Math.sin((Math.PI * k) / half)];
      for (let i = k; i < count; i += 2 * half) {
        const x = cosine * real[i + half] - sine * imaginary[i + half];
        const y = cosine * imaginary[i + half] + sine * real[i + half];
        real[i + half] = real[i] - x;
        imaginary[i + half] = imaginary[i] - y;
        real[i] += x;
        imaginary[i] += y;
      }
    }
  }
}

/** Zeros, enough of them for a convolution of two records of this length not to wrap round. */
function padding(count: number): Complex {
  const length = 2 ** Math.ceil(Math.log2(2 * count));
  return [new Float64Array(length), new Float64Array(length)];
}

/** The conjugate of the circular convolution. It spoils both arguments. */
function convolve(a: Complex, b: Complex): Complex {
  transform(a);
  transform(b);
  const [real, imaginary] = a;
  for (let k = 0; k < real.length; k++) {
    const x = real[k] * b[0][k] - imaginary[k] * b[1][k];
    imaginary[k] = -(real[k] * b[1][k] + imaginary[k] * b[0][k]) / real.length;
    real[k] = x / real.length;
  }
  transform(a);
  return a;
}

/** The amplitudes of the harmonics 0 to n/2 of a record of any length n, by Bluestein's form of the fast transform. */
export function amplitudes(record: Vector): number[] {
  const count = record.length;
  const [signal, chirp] = [padding(count), padding(count)];
  record.forEach((value, k) => {
    const angle = (Math.PI * ((k * k) % (2 * count))) / count;
    const mirror = (chirp[0].length - k) % chirp[0].length;
    signal[0][k] = value * (chirp[0][k] = chirp[0][mirror] = Math.cos(angle));
    signal[1][k] = -value * (chirp[1][k] = chirp[1][mirror] = Math.sin(angle));
  });
  const [real, imaginary] = convolve(signal, chirp);
  return filled(
    (count >> 1) + 1,
    (k) => ((k === 0 || 2 * k === count ? 1 : 2) * Math.hypot(real[k], imaginary[k])) / count,
  );
}

/** For each lag from 0 to `most`, the sum of the products of the items that far apart. */
export function laggedProducts(record: Vector, most: number): number[] {
  const [forward, backward] = [padding(record.length), padding(record.length)];
  forward[0].set(record);
  backward[0].set(record.toReversed());
  const [sums] = convolve(forward, backward);
  return filled(most + 1, (lag) => sums[record.length - 1 + lag]);
}
