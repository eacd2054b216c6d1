import { defineNode } from '../engine/define-node.ts';
import { field } from '../engine/document/fields.ts';
import { type GasBearing, type GasFilm, solveGasFilm } from '../engine/numerics/films/gas.ts';
import { atMost, isWhole } from '../engine/numerics/round-off.ts';
import { listOf, NUMBER } from '../engine/values/type.ts';
import { degreesType, demand, journalFields, planFilm, refinementField, refinementOf } from './parts/film.ts';
import { ownPorts } from './parts/reported.ts';

const formulas = {
  ...journalFields,
  inset: field.formula('The distance from each end face to its row of feeders, over the bore `D`.'),
  feeders: field.formula('The number `n` of feeders in one row.'),
  diameter: field.formula("A feeder's diameter `d` over the bore."),
  ambient: field.formula('The absolute pressure at the end faces over that of the supply, `p_s`.'),
  feed: field.formula(
    'The feeder parameter, `24*mu*alpha*a*n*A/(pi*p_s*c^3)`: `alpha` is the discharge coefficient, `a` the speed of sound, `c` the radial clearance, and `A` the throat with the journal centred.',
  ),
  kappa: field.formula("The gas's ratio of specific heats."),
};

function refuseOutOfReach({ eccentricity, aspect, inset, feeders, diameter, ambient, feed, kappa }: GasBearing): void {
  demand(eccentricity >= 0 && atMost(eccentricity, 0.95), 'eccentricity', 'from 0 to 0.95', eccentricity);
  demand(aspect > 0 && atMost(aspect, 16), 'aspect', 'above 0 and at most 16', aspect);
  demand(inset > 0 && !atMost(aspect, 2 * inset), 'inset', 'above 0 and below half of "aspect"', inset);
  demand(isWhole(feeders) && feeders >= 3 && feeders <= 200, 'feeders', 'a whole number from 3 to 200', feeders);
  const apart = diameter > 0 && feeders * diameter < 1 && diameter < Math.min(inset, aspect - 2 * inset);
  demand(apart, 'diameter', 'above 0, and below 1/feeders, the inset and the distance between the rows', diameter);
  demand(ambient > 0 && ambient < 1, 'ambient', 'between 0 and 1', ambient);
  demand(feed > 0, 'feed', 'above 0', feed);
  demand(kappa > 1, 'kappa', 'above 1', kappa);
}

export const gasFilm = defineNode({
  kind: 'gas-film',
  title: 'Gas film',
  summary:
    'Solves the Reynolds equation for a gas-static journal bearing with two rows of drilled feeders. The journal is aligned, does not turn, and is displaced midway between two feeders. The results have no dimension.',
  fields: {
    ...formulas,
    restrictor: field.optional(
      field.choice(
        ['ring', 'pocket'],
        'The throat: the ring `pi*d*c` between the edge of a feeder and the journal (the default), or the drilling `pi*d^2/4`, behind a pocket too small to carry load.',
      ),
    ),
    refinement: refinementField,
  },
  ports: {
    load: 'The load over `L*D*(p_s - p_a)`.',
    flow: 'The mass flow of both rows over `pi*c^3*p_s^2*kappa/(12*mu*a^2)`.',
    angle: "Each feeder's angle from the thinnest film: a list.",
    pressure: 'The pressure behind each feeder over that of the supply.',
  },
  symbols: { load: '\\bar{W}', flow: '\\bar{Q}', angle: '\\varphi', pressure: '\\bar{p}' },
  example: {
    eccentricity: 0.3,
    aspect: 1,
    inset: 0.25,
    feeders: 8,
    diameter: 0.012,
    ambient: 0.3,
    feed: 1.4,
    kappa: 1.4,
  },
  plan(node, context) {
    const fixed = { refinement: refinementOf(node), pocketed: node.restrictor === 'pocket' };
    const names = Object.keys(formulas) as (keyof typeof formulas)[];
    function solve(...values: number[]): GasFilm {
      const given = Object.fromEntries(names.map((name, k) => [name, values[k]]));
      const bearing = { ...(given as Record<keyof typeof formulas, number>), ...fixed };
      refuseOutOfReach(bearing);
      return solveGasFilm({ ...bearing, feeders: Math.round(bearing.feeders) });
    }
    const args = names.map((name) => context.formula(name, { type: NUMBER }));
    return planFilm(context, solve, 4e4 * fixed.refinement ** 3, args, {
      load: NUMBER,
      flow: NUMBER,
      angle: listOf(degreesType()),
      pressure: listOf(NUMBER),
    });
  },
  report({ id, eccentricity, aspect, inset, feeders, diameter, ambient, feed, kappa }, step) {
    step.say(
      {
        en: 'The Reynolds equation of the gas film is solved on a grid, for the relative eccentricity {eccentricity=}; over the bore, the length {aspect=}, the distance to a row {inset=} and the feeder diameter {diameter=}; feeders in a row {feeders=}; the pressure ratio {ambient=}; the feeder parameter {feed=}; and the ratio of specific heats {kappa=}.',
        ru: 'Уравнение Рейнольдса для газового слоя решено на сетке: относительный эксцентриситет {eccentricity=}; в долях диаметра — длина {aspect=}, расстояние до ряда {inset=} и диаметр питателя {diameter=}; питателей в ряду {feeders=}; отношение давлений {ambient=}; конструктивный параметр {feed=}; показатель адиабаты {kappa=}.',
      },
      { eccentricity, aspect, inset, feeders, diameter, ambient, feed, kappa },
    );
    step.results(ownPorts(id, step, ['angle', 'pressure']));
  },
});
