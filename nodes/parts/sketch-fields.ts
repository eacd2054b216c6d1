import { field } from '../../engine/document/fields.ts';

const { optional, formula, group } = field;

const when = optional(formula('A condition. While it is false, this is not drawn.'));
const centre = { x: formula('The x of its centre.'), y: formula('The y of its centre.') };
const twoPoints = (first: string, second: string) => ({
  x1: formula(`The x of ${first}.`),
  y1: formula(`The y of ${first}.`),
  x2: formula(`The x of ${second}.`),
  y2: formula(`The y of ${second}.`),
});

const shapeFields = {
  line: optional(
    group(
      {
        x: formula('The x of each point: a list, or a matrix with a row for each of several lines.'),
        y: formula('The y of each point, likewise.'),
      },
      'A line through points. With a `fill` it is closed.',
    ),
  ),
  rectangle: optional(group(twoPoints('one corner', 'the opposite corner'), 'A rectangle; with lists, several.')),
  circle: optional(group({ ...centre, diameter: formula('Its diameter.') }, 'A circle; with lists, several.')),
  arc: optional(
    group(
      {
        ...centre,
        radius: formula('Its radius.'),
        from: formula('The angle of one end, anticlockwise from x.'),
        to: formula('The angle of the other end.'),
      },
      'An arc; with lists, several.',
    ),
  ),
  style: optional(field.choice(['outline', 'thin', 'centre', 'hidden'], 'Its kind of line; an outline unless stated.')),
  fill: optional(
    field.choice(['blank', 'shade', 'hatch', 'backhatch'], 'What is inside it. Any fill hides the shapes before it.'),
  ),
  when,
};

const dimensionFields = {
  ...twoPoints('one point', 'the other point'),
  side: field.choice(
    ['above', 'below', 'left', 'right', 'along'],
    'Where its line runs. Above and below it measures along x, left and right along y, and `along` from point to point.',
  ),
  at: optional(formula('The y or x of its line. Without it, the line runs outside all the shapes.')),
  tier: optional(field.count('How many rows further out its line runs, to clear others.')),
  prefix: optional(field.string('What stands before its number, such as Ø.')),
  when,
};

const labelFields = {
  x: formula('The x of the point that it names.'),
  y: formula('The y of that point.'),
  text: field.text('Its words. `{1}` stands for the first of its values, and so on.'),
  values: optional(field.list(formula('A value.'), 'The values in its words, each shown with its unit.')),
  right: optional(field.number('How many pixels to the right of the point the words stand, on a leader.')),
  up: optional(field.number('How many pixels above it.')),
  when,
};

export const sketchFields = {
  unit: optional(field.unit('The unit of its dimensions; mm unless stated.')),
  shapes: field.list(
    group(shapeFields, 'One of a line, a rectangle, a circle or an arc.'),
    'What it shows, from back to front.',
  ),
  dimensions: optional(
    field.list(
      group(dimensionFields, 'A dimension.'),
      'Dimension lines. Each gives the distance between its two points.',
    ),
  ),
  labels: optional(field.list(group(labelFields, 'A label.'), 'Words on the drawing.')),
};
