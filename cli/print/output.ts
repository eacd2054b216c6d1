// Node.js makes a standard stream when it is first named, and that is a twentieth of a short run. Files and pipes do without.
import { fstatSync, statSync, writeSync } from 'node:fs';

type Channel = 'stdout' | 'stderr';

const descriptors = { stdout: 1, stderr: 2 } as const;
const streams: Partial<Record<Channel, NodeJS.WriteStream>> = {};
const devices: Partial<Record<Channel, boolean>> = {};

function giveUp(channel: Channel, { code, message }: NodeJS.ErrnoException): never {
  // A reader that has seen enough, such as head, is no error.
  if (code === 'EPIPE') process.exit();
  if (channel === 'stdout') send('stderr', `error: cannot write the output: ${message}\n`);
  process.exit(2);
}

/** Once a channel has its stream, all goes through that, and so keeps its order. */
export function streamOf(channel: Channel): NodeJS.WriteStream {
  return (streams[channel] ??= process[channel].on('error', (error) => giveUp(channel, error)));
}

/** Only a device can be a terminal, which needs its stream; the null device is none. */
function isDevice(channel: Channel): boolean {
  if (devices[channel] !== undefined) return devices[channel];
  const file = fstatSync(descriptors[channel]);
  const isNull = (): boolean => file.rdev !== 0 && file.rdev === statSync('/dev/null', { throwIfNoEntry: false })?.rdev;
  return (devices[channel] = file.isCharacterDevice() && !isNull());
}

export const isTerminal = (channel: Channel): boolean => isDevice(channel) && Boolean(streamOf(channel).isTTY);

export function send(channel: Channel, text: string): void {
  let rest = Buffer.from(text);
  try {
    if (!streams[channel] && !isDevice(channel))
      while (rest.length > 0) rest = rest.subarray(writeSync(descriptors[channel], rest));
  } catch {
    // A full pipe that will not block needs the stream to wait for it. Any other fault comes again there.
  }
  if (rest.length > 0) streamOf(channel).write(rest);
}
