import { ANGLE, type Dimension, over, PURE, type Ratio } from './dimension.ts';
import { readUnit } from './read-unit.ts';
import { exactSymbol } from './symbols.ts';
import { NO_UNIT, type Unit, unitOf } from './unit.ts';

/** What engineers call a dimension, and the coherent SI unit that they write it in. */
const named = `m=a length|m^2=an area|m^3=a volume|m^4=a second moment of area|kg=a mass|s=a time|K=a temperature|rad=an angle
A=a current|mol=an amount of substance|cd=a luminous intensity|1/s=a frequency|rad/s=a rotational speed|rad/s^2=an angular acceleration
m/s=a speed|m/s^2=an acceleration|N=a force|Pa=a pressure or stress|N m=a torque or energy|W=a power|N/m=a stiffness or line load
N m/rad=a torsional stiffness|N s/m=a damping|kg/m^3=a density|kg/m=a mass per length|kg m^2=a moment of inertia|kg/s=a mass flow
m^3/s=a volume flow|Pa s=a dynamic viscosity|m^2/s=a kinematic viscosity|J/kg=a specific energy|J/(kg K)=a specific heat|J/K=a heat capacity
W/(m K)=a thermal conductivity|W/(m^2 K)=a heat transfer coefficient|W/m^2=a power per area|W/K=a thermal conductance|1/K=an expansion coefficient
N s=a momentum|N m s=an angular momentum|V=a voltage|ohm=a resistance|1/m=a reciprocal length|N/m^3=a force per volume|Pa^0.5=a root of a stress`;

let known: Map<Dimension, { name: string; unit: Unit }> | undefined;

function entry(dimension: Dimension): { name: string; unit: Unit } | undefined {
  known ??= new Map(
    named.split(/[|\n]/u).map((pair) => {
      const [text, name] = pair.split('=');
      const unit = readUnit(text);
      return [unit.dimension, { name, unit }];
    }),
  );
  return known.get(dimension);
}

const baseUnits = ['kg', 'm', 's', 'A', 'K', 'mol', 'cd', 'rad'];

/** The unit in which a value is shown when nothing names one. */
export function coherentUnit(dimension: Dimension): Unit {
  if (dimension === PURE) return NO_UNIT;
  const direct = entry(dimension);
  if (direct) return direct.unit;
  const part = (power: Ratio, k: number) => ({ unit: exactSymbol(baseUnits[k])!, power });
  return unitOf(dimension.powers.map(part).filter(({ power }) => power[0] !== 0));
}

/** A dimension in words: "a force", "a power times an angle", "a quantity in kg/s^3". */
export function describeDimension(dimension: Dimension): string {
  if (dimension === PURE) return 'a pure number';
  const direct = entry(dimension);
  if (direct) return direct.name;
  const withoutAngle = entry(over(dimension, ANGLE));
  return withoutAngle ? `${withoutAngle.name} times an angle` : `a quantity in ${coherentUnit(dimension).text}`;
}

/** The power of angle by which two dimensions differ, if that is all they differ by. */
export function angleBetween(actual: Dimension, wanted: Dimension): number | undefined {
  const { powers } = over(actual, wanted);
  const [n, d] = powers.at(-1)!;
  return n !== 0 && powers.slice(0, -1).every(([other]) => other === 0) ? n / d : undefined;
}

/** Whether a mass stands where its weight is wanted, as in kg/cm^2 for kgf/cm^2. */
export function lacksGravity(actual: Dimension, wanted: Dimension): boolean {
  return actual.powers[0][0] !== 0 && over(wanted, actual) === readUnit('m/s^2').dimension;
}
