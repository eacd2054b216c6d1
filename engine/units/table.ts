import { type Dimension, dimensionOf } from './dimension.ts';

/** One named unit. A value `x` in it is `x*factor + offset` in SI. */
export interface UnitDefinition {
  readonly symbol: string;
  readonly russian: string;
  readonly name: string;
  readonly dimension: Dimension;
  readonly factor: number;
  readonly offset: number;
  /** Further spellings, which take no prefix. */
  readonly aliases: readonly string[];
  readonly prefixed: boolean;
}

type Row = [symbol: string, russian: string, name: string, factor: number, aliases?: string, offset?: number];

/** A `*` before a symbol lets it take SI prefixes. */
function family(powers: Parameters<typeof dimensionOf>[0], rows: Row[]): UnitDefinition[] {
  const dimension = dimensionOf(powers);
  return rows.map(([marked, russian, name, factor, aliases, offset = 0]) => ({
    symbol: marked.replace('*', ''),
    russian,
    name,
    dimension,
    factor,
    offset,
    aliases: aliases?.split(' ') ?? [],
    prefixed: marked.startsWith('*'),
  }));
}

// Exact by definition: standard gravity, and the yard and pound of 1959.
const GRAVITY = 9.80665;
const INCH = 0.0254;
const FOOT = 0.3048;
const POUND = 0.45359237;
const POUND_FORCE = POUND * GRAVITY;
const TURN = 2 * Math.PI;

export const definitions: readonly UnitDefinition[] = [
  ...family({}, [
    ['%', '%', 'per cent', 0.01, 'percent'],
    ['ppm', 'ppm', 'part per million', 1e-6],
  ]),
  ...family({ length: 1 }, [
    ['*m', 'м', 'metre', 1, 'metre metres meter meters'],
    ['micron', 'мк', 'micron', 1e-6, 'microns'],
    ['in', 'дюйм', 'inch', INCH, 'inch inches'],
    ['ft', 'фут', 'foot', FOOT, 'foot feet'],
    ['yd', 'ярд', 'yard', 0.9144],
    ['mi', 'миля', 'mile', 1609.344, 'mile'],
    ['mil', 'мил', 'thousandth of an inch', 2.54e-5, 'thou mils'],
    ['uin', 'мкдюйм', 'microinch', 2.54e-8, 'μin µin'],
  ]),
  ...family({ mass: 1 }, [
    ['*g', 'г', 'gram', 1e-3, 'gram'],
    ['t', 'т', 'tonne', 1e3, 'tonne tonnes'],
    ['lb', 'фунт', 'pound', POUND, 'lbm lbs'],
    ['oz', 'унция', 'ounce', POUND / 16],
    ['slug', 'слаг', 'slug', POUND_FORCE / FOOT],
  ]),
  ...family({ time: 1 }, [
    ['*s', 'с', 'second', 1, 'sec second seconds сек'],
    ['min', 'мин', 'minute', 60, 'minute minutes'],
    ['h', 'ч', 'hour', 3600, 'hr hrs hour hours час часа часов'],
    ['day', 'сут', 'day', 86_400, 'days'],
    ['year', 'год', 'year of 365.25 days', 31_557_600, 'years yr года лет'],
  ]),
  ...family({ temperature: 1 }, [
    ['*K', 'К', 'kelvin', 1, 'kelvin °K °К'],
    ['degC', '°C', 'degree Celsius', 1, '°С ℃', 273.15],
    ['degF', '°F', 'degree Fahrenheit', 5 / 9, '℉', (459.67 * 5) / 9],
    ['degR', '°R', 'degree Rankine', 5 / 9],
  ]),
  ...family({ angle: 1 }, [
    ['*rad', 'рад', 'radian', 1, 'radian radians'],
    ['deg', '°', 'degree', Math.PI / 180, 'degree degrees град'],
    ['arcmin', '′', 'minute of arc', Math.PI / 10_800],
    ['arcsec', '″', 'second of arc', Math.PI / 648_000],
    ['rev', 'об', 'revolution', TURN, 'revs turn turns'],
  ]),
  ...family({ angle: 1, time: -1 }, [
    ['rpm', 'об/мин', 'revolution per minute', TURN / 60],
    ['rps', 'об/с', 'revolution per second', TURN],
  ]),
  ...family({ time: -1 }, [['*Hz', 'Гц', 'hertz', 1]]),
  ...family({ length: 1, time: -1 }, [
    ['mph', 'миля/ч', 'mile per hour', 0.44704],
    ['fpm', 'фут/мин', 'foot per minute', FOOT / 60],
  ]),
  ...family({ length: 3 }, [
    ['*L', 'л', 'litre', 1e-3, 'l litre litres liter liters'],
    ['cc', 'см³', 'cubic centimetre', 1e-6, 'ml'],
    ['gal', 'гал', 'US gallon', 231 * INCH ** 3],
  ]),
  ...family({ length: 3, time: -1 }, [
    ['gpm', 'гал/мин', 'US gallon per minute', (231 * INCH ** 3) / 60],
    ['cfm', 'фут³/мин', 'cubic foot per minute', FOOT ** 3 / 60],
  ]),
  ...family({ mass: 1, length: 1, time: -2 }, [
    ['*N', 'Н', 'newton', 1, 'newton newtons'],
    ['kgf', 'кгс', 'kilogram-force', GRAVITY, 'kp кГ'],
    ['gf', 'гс', 'gram-force', GRAVITY / 1e3],
    ['tf', 'тс', 'tonne-force', GRAVITY * 1e3],
    ['dyn', 'дин', 'dyne', 1e-5],
    ['lbf', 'фунт-сила', 'pound-force', POUND_FORCE],
    ['ozf', 'унция-сила', 'ounce-force', POUND_FORCE / 16],
    ['kip', 'кип', 'thousand pounds-force', POUND_FORCE * 1e3, 'kips'],
  ]),
  ...family({ mass: 1, length: -1, time: -2 }, [
    ['*Pa', 'Па', 'pascal', 1],
    ['*bar', 'бар', 'bar', 1e5, 'bara'],
    ['at', 'ат', 'technical atmosphere', GRAVITY * 1e4, 'ata ата'],
    ['atm', 'атм', 'standard atmosphere', 101_325],
    ['mmHg', 'мм рт. ст.', 'conventional millimetre of mercury', 133.322387415],
    ['torr', 'торр', 'torr', 101_325 / 760, 'Torr'],
    ['mmH2O', 'мм вод. ст.', 'conventional millimetre of water', GRAVITY],
    ['mH2O', 'м вод. ст.', 'conventional metre of water', GRAVITY * 1e3],
    ['psi', 'psi', 'pound-force per square inch', POUND_FORCE / INCH ** 2, 'psia'],
    ['ksi', 'ksi', 'kip per square inch', (POUND_FORCE * 1e3) / INCH ** 2, 'kpsi'],
    ['Mpsi', 'Mpsi', 'million psi', (POUND_FORCE * 1e6) / INCH ** 2],
  ]),
  ...family({ mass: 1, length: 2, time: -2 }, [
    ['*J', 'Дж', 'joule', 1],
    ['*Nm', 'Н·м', 'newton metre', 1, 'Нм'],
    ['Nmm', 'Н·мм', 'newton millimetre', 1e-3, 'Нмм'],
    ['*Wh', 'Вт·ч', 'watt hour', 3600],
    ['*cal', 'кал', 'calorie (International Table)', 4.1868],
    ['Btu', 'БТЕ', 'British thermal unit (International Table)', 1055.05585262, 'BTU'],
    ['erg', 'эрг', 'erg', 1e-7],
  ]),
  ...family({ mass: 1, length: 2, time: -3 }, [
    ['*W', 'Вт', 'watt', 1, 'watt watts'],
    ['hp', 'hp', 'horsepower, 550 ft lbf/s', 550 * FOOT * POUND_FORCE],
    ['PS', 'л.с.', 'metric horsepower, 75 kgf m/s', 75 * GRAVITY],
  ]),
  ...family({ mass: 1, length: -1, time: -1 }, [
    ['P', 'П', 'poise', 0.1, 'poise Пз'],
    ['cP', 'сП', 'centipoise', 1e-3, 'сПз'],
    ['reyn', 'рейн', 'reyn', POUND_FORCE / INCH ** 2],
    ['ureyn', 'мкрейн', 'microreyn', (POUND_FORCE * 1e-6) / INCH ** 2, 'μreyn µreyn'],
  ]),
  ...family({ length: 2, time: -1 }, [
    ['St', 'Ст', 'stokes', 1e-4],
    ['cSt', 'сСт', 'centistokes', 1e-6],
  ]),
  ...family({ current: 1 }, [['*A', 'А', 'ampere', 1]]),
  ...family({ mass: 1, length: 2, time: -3, current: -1 }, [['*V', 'В', 'volt', 1]]),
  ...family({ mass: 1, length: 2, time: -3, current: -2 }, [['*ohm', 'Ом', 'ohm', 1, 'Ω Ohm']]),
  ...family({ time: 1, current: 1 }, [['*C', 'Кл', 'coulomb', 1]]),
  ...family({ mass: -1, length: -2, time: 4, current: 2 }, [['*F', 'Ф', 'farad', 1]]),
  ...family({ mass: 1, length: 2, time: -2, current: -2 }, [['*H', 'Гн', 'henry', 1]]),
  ...family({ mass: -1, length: -2, time: 3, current: 2 }, [['*S', 'См', 'siemens', 1]]),
  ...family({ mass: 1, length: 2, time: -2, current: -1 }, [['*Wb', 'Вб', 'weber', 1]]),
  ...family({ mass: 1, time: -2, current: -1 }, [['*T', 'Тл', 'tesla', 1]]),
  ...family({ amount: 1 }, [['*mol', 'моль', 'mole', 1]]),
  ...family({ luminosity: 1 }, [['cd', 'кд', 'candela', 1]]),
];

/** The first Latin spelling is the one written; the micro sign and the Greek mu are different characters. */
export const prefixes: readonly (readonly [latin: readonly string[], russian: string, factor: number])[] = [
  [['T'], 'Т', 1e12],
  [['G'], 'Г', 1e9],
  [['M'], 'М', 1e6],
  [['k'], 'к', 1e3],
  [['h'], 'г', 1e2],
  [['da'], 'да', 10],
  [['d'], 'д', 0.1],
  [['c'], 'с', 0.01],
  [['m'], 'м', 1e-3],
  [['u', 'µ', 'μ'], 'мк', 1e-6],
  [['n'], 'н', 1e-9],
  [['p'], 'п', 1e-12],
];

/** Pressures above an atmosphere that the unit does not state, in lower case. */
export const gaugeUnits = /^(?:(?:m?bar|psi|[km]?pa|at[m]?)\s*(?:g|\(g\)|gauge)|ати|atü|.*изб\.?\)?)$/u;
