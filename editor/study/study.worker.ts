import { answer } from './answer.ts';
import type { Request } from './protocol.ts';

addEventListener('message', ({ data }: MessageEvent<Request>) => void answer(data, (told) => postMessage(told, {})));
