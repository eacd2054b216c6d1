import { readUnit } from '../../engine/units/read-unit.ts';

/** What is offered at a click. Any other unit can be typed. */
const USUAL = `%|um|mm|cm|m|in|ft|mm^2|cm^2|m^2|in^2|mm^3|cm^3|L|m^3|in^3|mm^4|cm^4|m^4|in^4|g|kg|t|lb|ms|s|min|h|year
K|degC|degF|deg|rad|rev|rpm|rad/s|Hz|1/min|mm/s|m/s|m/min|ft/s|m/s^2|ft/s^2|N|kN|kgf|tf|lbf|Pa|kPa|MPa|GPa|bar|kgf/cm^2|psi
N mm|N m|kN m|kgf m|lbf ft|J|kJ|W|kW|MW|hp|PS|N/um|N/mm|N/m|kN/m|lbf/in|kg/m^3|g/cm^3|lb/in^3|g/s|kg/s|kg/h|t/h
cm^3/s|L/min|m^3/h|m^3/s|gpm|Pa s|cP|cSt|m^2/s|J/kg|kJ/kg|kWh/kg|J/(kg K)|kJ/(kg K)|kg m^2|kg cm^2`.split(/[|\n]/u);

/** The usual units of the same dimension as a node's own, that one among them. */
export function usualUnits(own: string): string[] {
  const { dimension } = readUnit(own);
  const others = USUAL.filter((unit) => readUnit(unit).dimension === dimension);
  return others.includes(own) ? others : [own, ...others];
}
