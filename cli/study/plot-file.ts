import type { Figure } from '../../engine/define-node.ts';
import type { Language } from '../../engine/document/fields.ts';
import { quoted } from '../../engine/wording.ts';
import { usageError } from '../command.ts';
import { writeAtomically } from '../files/text.ts';

/** Checks the name before the study runs, and gives the function that draws into the file after it. */
export function plotFile(
  file: string | undefined,
  language?: Language,
): ((figure: Figure) => Promise<void>) | undefined {
  if (file === undefined) return undefined;
  if (!/\.svg$/iu.test(file)) usageError(`--plot writes SVG, so its file must end in .svg, unlike ${quoted(file)}`);
  return async (figure) => {
    const { figureSvg } = await import('../../report/figure.ts');
    writeAtomically(file, `${figureSvg(figure, { language })}\n`);
  };
}
