import { Evaluator } from './evaluator.ts';
import type { Request } from './protocol.ts';

const evaluator = new Evaluator((answer) => postMessage(answer));

addEventListener('message', ({ data }: MessageEvent<Request>) => evaluator.answer(data));
