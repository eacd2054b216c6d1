import { messageOf } from '../../engine/errors.ts';
import { htmlReport, markdownReport, wordReport } from '../../report/index.ts';
import { compileSource } from '../files/source.ts';
import type { Answer, Order } from './writer.ts';

const writers = { html: htmlReport, docx: wordReport, md: markdownReport };

async function answer({ source, format, options }: Order): Promise<Answer> {
  try {
    return { content: await writers[format](compileSource(source), options) };
  } catch (error) {
    return { error: messageOf(error) };
  }
}

addEventListener('message', async ({ data }: MessageEvent<Order>) => postMessage(await answer(data)));
