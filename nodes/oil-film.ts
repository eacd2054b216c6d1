import { defineNode } from '../engine/define-node.ts';
import { field } from '../engine/document/fields.ts';
import { greatestEccentricity, type OilBearing, type OilFilm, solveOilFilm } from '../engine/numerics/films/oil.ts';
import { alike, atMost } from '../engine/numerics/round-off.ts';
import { listOf, NUMBER } from '../engine/values/type.ts';
import { degreesType, demand, journalFields, planFilm, refinementField, refinementOf } from './parts/film.ts';
import { ownPorts } from './parts/reported.ts';

const FULL_TURN = 2 * Math.PI;

/** The latest films. A subgraph that reads a bearing's chart asks for the same ones wherever it is called. */
const remembered = new Map<string, OilFilm>();
const MOST_REMEMBERED = 256;

function recalled(bearing: OilBearing): OilFilm {
  const key = Object.values(bearing).join();
  const film = remembered.get(key) ?? solveOilFilm(bearing);
  remembered.delete(key);
  remembered.set(key, film);
  if (remembered.size > MOST_REMEMBERED) remembered.delete(remembered.keys().next().value!);
  return film;
}

export const oilFilm = defineNode({
  kind: 'oil-film',
  title: 'Oil film',
  summary:
    'Solves the Reynolds equation for the steady liquid film of a rigid, aligned journal bearing, with cavitation. Its results have no dimension: `psi` is the clearance over the diameter, `c` the radial clearance and `omega` the angular speed.',
  fields: {
    ...journalFields,
    arc: field.optional(
      field.formula(
        "The liner's extent: 360 deg (the default), fed at the widest gap; or from 30 to 180 deg, with the load on its middle.",
      ),
    ),
    refinement: refinementField,
  },
  ports: {
    load: 'The Sommerfeld number of ISO 7902: the load over `l*d*mu*omega/psi^2`.',
    attitude: 'The angle from the load to the line of centres.',
    friction: 'The friction force on the journal over `l*d*mu*omega/psi`, with the whole arc full of oil.',
    inflow: 'The flow over the leading edge, over `(d/2)*c*l` for each revolution.',
    sideflow: 'The flow out of both ends, on the same scale.',
    angle: 'The angles of the grid from the widest gap, in the sense of rotation: a list.',
    pressure: 'The pressure on the mid-plane at those angles, over `mu*omega/psi^2`.',
  },
  symbols: {
    load: '\\mathrm{So}',
    attitude: '\\varphi_e',
    friction: '\\bar{F}_f',
    inflow: '\\bar{q}_\\text{in}',
    sideflow: '\\bar{q}_\\text{side}',
    angle: '\\varphi',
    pressure: '\\bar{p}',
  },
  example: { eccentricity: 0.6, aspect: 1 },
  plan(node, context) {
    const refinement = refinementOf(node);
    const degrees = degreesType();
    const greatest = Math.floor(1e4 * greatestEccentricity(refinement)) / 1e4;
    const reach = `from 0 to ${greatest}${refinement < 4 ? ' (more with a higher "refinement")' : ''}`;
    function solve(eccentricity: number, aspect: number, arc: number): OilFilm {
      demand(eccentricity >= 0 && atMost(eccentricity, greatest), 'eccentricity', reach, eccentricity);
      demand(atMost(0.01, aspect) && atMost(aspect, 16), 'aspect', 'from 0.01 to 16', aspect);
      const partial = atMost(FULL_TURN / 12, arc) && atMost(arc, FULL_TURN / 2);
      demand(partial || alike(arc, FULL_TURN), 'arc', '360 deg, or from 30 to 180 deg', arc, degrees);
      return recalled({ eccentricity, aspect, arc, refinement });
    }
    const args = [
      context.formula('eccentricity', { type: NUMBER }),
      context.formula('aspect', { type: NUMBER }),
      node.arc === undefined ? context.constant(degrees, FULL_TURN) : context.formula('arc', { type: degrees }),
    ];
    return planFilm(context, solve, 2e5 * refinement ** 3, args, {
      load: NUMBER,
      attitude: degrees,
      friction: NUMBER,
      inflow: NUMBER,
      sideflow: NUMBER,
      angle: listOf(degrees),
      pressure: listOf(NUMBER),
    });
  },
  report({ id, eccentricity, aspect, arc = '360 deg' }, step) {
    step.say(
      {
        en: 'The Reynolds equation with cavitation is solved on a grid, for the relative eccentricity {eccentricity=}, the length over the diameter {aspect=} and the arc {arc=}.',
        ru: 'Уравнение Рейнольдса с кавитацией решено на сетке при относительном эксцентриситете {eccentricity=}, отношении длины к диаметру {aspect=} и угле охвата {arc=}.',
      },
      { eccentricity, aspect, arc },
    );
    step.results(ownPorts(id, step, ['angle', 'pressure']));
  },
});
