// Lengths are in twentieths of a point, and type sizes in half points.
import type { IParagraphStyleOptions, IStylesOptions } from 'docx';
import type { Report, Tone } from '../blocks.ts';

/** A4, with the margins of the HTML report. */
export const PAGE = {
  size: { width: 11_906, height: 16_838 },
  margin: { top: 794, right: 850, bottom: 964, left: 1134, footer: 454 },
};
export const TEXT_WIDTH = PAGE.size.width - PAGE.margin.left - PAGE.margin.right;
export const COLUMN_GAP = 400;
export const INDENT = 340;
export const tabStops = [{ type: 'right', position: TEXT_WIDTH }] as const;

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

const flush = { before: 0, after: 0 };

const looks = (size: number): Readonly<Record<string, Look>> => ({
  Opening: { run: { size: 17 } },
  Listing: { run: { size }, paragraph: { spacing: flush } },
  ListingValue: { run: { size }, paragraph: { alignment: 'right', spacing: flush } },
  ListingGroup: { run: { size, bold: true, color: COLOURS.aside }, paragraph: { spacing: { before: 30, after: 0 } } },
  ListingTitle: { run: { size: 19, bold: true }, paragraph: { spacing: { before: 80, after: 10 } } },
  Data: { run: { size: 17 }, paragraph: { alignment: 'center', spacing: tight } },
  Gap: { run: { size: 6 }, paragraph: { spacing: tight } },
  Step: { paragraph: { keepLines: true, spacing: { before: 120, after: 30 } } },
  StepText: { paragraph: { indent: { left: INDENT } } },
  Equation: { paragraph: { keepLines: true, indent: { left: INDENT } } },
  Aside: { run: { size: 17, color: COLOURS.aside }, paragraph: { indent: { left: INDENT } } },
  Caption: { run: { size: 17 }, paragraph: { alignment: 'center' } },
  Footer: { run: { size: 15, color: COLOURS.aside } },
});

/** Named styles, so that a user can give the whole report a house style. */
export function styles({ language, listingSize }: Report): IStylesOptions {
  return {
    default: {
      document: {
        run: { font: 'Arial', size: 19, language: { value: language === 'ru' ? 'ru-RU' : 'en-GB' } },
        paragraph: { spacing: { after: 50 } },
      },
      title: heading(32, 0),
      heading1: heading(24, 280),
      heading2: heading(19, 160, true),
    },
    paragraphStyles: [
      { id: 'Normal', name: 'Normal' },
      ...Object.entries(looks(2 * listingSize)).map(([id, look]) => ({ id, name: id, basedOn: 'Normal', ...look })),
    ],
  };
}
