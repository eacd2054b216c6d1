// Lengths are in twentieths of a point, and type sizes in half points.
import type { IParagraphStyleOptions, IStylesOptions } from 'docx';
import type { Language } from '../../engine/document/fields.ts';
import type { Tone } from '../blocks.ts';

/** A4, with the margins of the HTML report. */
export const PAGE = {
  size: { width: 11_906, height: 16_838 },
  margin: { top: 794, right: 850, bottom: 964, left: 1134, footer: 454 },
};
export const TEXT_WIDTH = PAGE.size.width - PAGE.margin.left - PAGE.margin.right;
export const COLUMN_GAP = 400;
export const INDENT = 340;

export const COLOURS: Readonly<Record<Tone, string>> = {
  aside: '59626D',
  good: '176B35',
  warning: '8A5300',
  error: 'B3261E',
};

type Look = Pick<IParagraphStyleOptions, 'run' | 'paragraph'>;

const heading = (size: number, before: number, italics = false): Look => ({
  run: { size, bold: true, italics, color: '1B1F24' },
  paragraph: { keepNext: true, spacing: { before, after: 60 } },
});

const tight = { before: 10, after: 10 };

const LOOKS: Readonly<Record<string, Look>> = {
  Opening: { run: { size: 17 } },
  Summary: { run: { size: 15 }, paragraph: { spacing: tight } },
  TableHeading: {
    run: { size: 15, bold: true, color: COLOURS.aside },
    paragraph: { keepNext: true, spacing: { before: 50, after: 10 } },
  },
  Data: { run: { size: 17 }, paragraph: { alignment: 'center', spacing: tight } },
  Gap: { run: { size: 6 }, paragraph: { spacing: tight } },
  Step: { paragraph: { keepNext: true, keepLines: true, spacing: { before: 120, after: 30 } } },
  StepText: { paragraph: { indent: { left: INDENT } } },
  Equation: { paragraph: { keepLines: true, indent: { left: INDENT } } },
  Aside: { run: { size: 17, color: COLOURS.aside }, paragraph: { indent: { left: INDENT } } },
  Caption: { run: { size: 17 }, paragraph: { alignment: 'center' } },
  Footer: { run: { size: 15, color: COLOURS.aside } },
};

/** Named styles, so that a user can give the whole report a house style. */
export function styles(language: Language): IStylesOptions {
  return {
    default: {
      document: {
        run: { font: 'Arial', size: 19, language: { value: language === 'ru' ? 'ru-RU' : 'en-GB' } },
        paragraph: { spacing: { after: 50 } },
      },
      title: heading(32, 0),
      heading1: heading(24, 280),
      heading2: heading(19, 120),
      heading3: heading(19, 160, true),
    },
    paragraphStyles: [
      { id: 'Normal', name: 'Normal' },
      ...Object.entries(LOOKS).map(([id, look]) => ({ id, name: id, basedOn: 'Normal', ...look })),
    ],
  };
}
