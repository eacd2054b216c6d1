// The calculation of reducer-helical-stage as one would write it without an engine: plain numbers in mm, N m, rpm and MPa,
// no units, no checks of the inputs and no explanations. The sizes that a designer may impose are left out.
import { readFileSync } from 'node:fs';

const { PI, abs, acos, asin, atan, cbrt, cos, floor, max, min, round, sin, sqrt, tan } = Math;
const DEG = PI / 180;
const ALPHA = 20 * DEG;

function rowsOf(name) {
  const file = new URL(`../graphs/conveyor-reducer/tables/${name}.json`, import.meta.url);
  return JSON.parse(readFileSync(file, 'utf8')).rows;
}
const steels = new Map(
  rowsOf('gear-steels').map(([name, , hardened, HB, HRC, , maxD, maxS]) => [name, { hardened, HB, HRC, maxD, maxS }]),
);
const spectra = new Map(
  rowsOf('load-spectra').map(([name, contact, bending6, bending9]) => [name, { contact, bending6, bending9 }]),
);
const [distances, modules, sizes, ratios] = [
  'gear-centre-distances',
  'gear-modules',
  'normal-sizes-ra20',
  'gear-width-ratios',
].map(rowsOf);
const speeds = [1, 2, 4, 6, 8, 10];
/** By accuracy grade and then by spur or helical teeth, the dynamic factor at each of the speeds. */
const dynamicFactors = [];
for (const [grade, oblique, , factor] of rowsOf('gear-dynamic-factors'))
  (dynamicFactors[grade] ??= [[], []])[Number(oblique)].push(factor);

const clamp = (x, low, high) => min(max(x, low), high);

function indexUp(series, x) {
  let k = 0;
  while (k < series.length - 1 && series[k] < x * (1 - 1e-9)) k++;
  return k;
}

function nearest(series, x) {
  const k = indexUp(series, x);
  return k > 0 && x < ((series[k - 1] + series[k]) / 2) * (1 - 1e-9) ? series[k - 1] : series[k];
}

function allowedStresses(steel, blank, n, { t_life, duty, reversing }) {
  const { hardened, HB, HRC } = steel;
  const spectrum = spectra.get(duty);
  const cycles = 60 * n * t_life;
  const base = hardened ? 340 * HRC ** 3.15 + 8e6 : 30 * HB ** 2.4;
  const K_HL = clamp((base / (cycles * spectrum.contact)) ** (1 / 6), 1, hardened ? 1.8 : 2.6);
  const K_FL = clamp(
    (4e6 / (cycles * (hardened ? spectrum.bending9 : spectrum.bending6))) ** (hardened ? 1 / 9 : 1 / 6),
    1,
    hardened ? 1.63 : 2.08,
  );
  const safety = 1.65 * (blank === 'forged' ? 1 : blank === 'rolled' ? 1.15 : 1.3);
  const K_FC = reversing ? (hardened ? 0.75 : 0.65) : 1;
  return {
    contact: hardened ? ((17 * HRC + 200) * K_HL) / 1.2 : ((2 * HB + 70) * K_HL) / 1.1,
    bending: ((hardened ? 600 : 1.35 * HB + 100) * K_FL * K_FC) / safety,
  };
}

const toothForm = (x, zv) => 3.6 * (1 - (2.8 * x + 0.93) / zv + (112 * x * x - 154 * x + 71) / (zv * zv));

function dynamicFactor(grade, helical, v) {
  const factors = dynamicFactors[grade][Number(helical)];
  const at = clamp(v, 1, 10);
  const k = max(1, indexUp(speeds, at));
  const tabulated =
    factors[k - 1] + ((factors[k] - factors[k - 1]) * (at - speeds[k - 1])) / (speeds[k] - speeds[k - 1]);
  return 1 + (tabulated - 1) * max(1, v / 10);
}

/** The geometry and the stresses of one pair of wheels. */
function pair(aw, m, { T2, n2, U2, psi_ba0, K_cx }, helical, allowed) {
  let psi = psi_ba0;
  let bw4 = nearest(sizes, psi * aw);
  const leastWidth = helical ? (1.1 * PI * m) / sin(16 * DEG) : 0;
  for (let k = 0; k < ratios.length && bw4 < leastWidth; k++) {
    if (ratios[k] > psi) bw4 = nearest(sizes, (psi = ratios[k]) * aw);
  }
  const bw3 = nearest(sizes, 1.1 * bw4);
  const betaMin = asin(min(1, (1.1 * PI * m) / bw4));
  const beta0 = helical ? (betaMin < 8 * DEG ? 12 * DEG : min(betaMin, 16 * DEG)) : 0;
  let zSum = round((2 * aw * cos(beta0)) / m);
  const z3 = round(zSum / (U2 + 1) + 1e-9);
  const tolerance = U2 <= 4.5 ? 0.025 : 0.04;
  const deviation = (zSum - z3) / (z3 * U2) - 1;
  if (deviation > tolerance + 1e-12) zSum--;
  else if (deviation < -tolerance - 1e-12 && (!helical || ((zSum + 1) * m) / (2 * aw) <= cos(8 * DEG))) zSum++;
  const z4 = zSum - z3;
  const U = z4 / z3;
  const a0 = (zSum * m) / 2;
  const beta = helical ? acos(a0 / aw) : 0;
  const cosBeta = cos(beta);
  const alphaTw = helical ? atan(tan(ALPHA) / cosBeta) : acos((a0 * cos(ALPHA)) / aw);
  const xSum = helical ? 0 : (zSum * (tan(alphaTw) - tan(ALPHA) - (alphaTw - ALPHA))) / (2 * tan(ALPHA));
  const dy = helical ? 0 : xSum - (aw - a0) / m;
  const share = 0.5 * (xSum - ((z4 - z3) / zSum) * (xSum - dy));
  const x3 = z3 < 17 ? max(share, 1 - z3 / 17) : share;
  const x4 = xSum - x3;
  const d3 = (m * z3) / cosBeta;
  const d4 = (m * z4) / cosBeta;
  const df3 = d3 - (2.5 - 2 * x3) * m;
  let epsAlpha = (0.95 - 1.6 * (1 / z3 + 1 / z4)) * (cosBeta * cosBeta + cosBeta);
  if (!helical) {
    const [rb3, rb4] = [(d3 * cos(ALPHA)) / 2, (d4 * cos(ALPHA)) / 2];
    const [ra3, ra4] = [d3 / 2 + (1 + x3 - dy) * m, d4 / 2 + (1 + x4 - dy) * m];
    epsAlpha =
      (sqrt(ra3 * ra3 - rb3 * rb3) + sqrt(ra4 * ra4 - rb4 * rb4) - (rb3 + rb4) * tan(alphaTw)) / (PI * m * cos(ALPHA));
  }
  const epsBeta = min((bw4 * sin(beta)) / (PI * m), 1);

  const v = (((n2 * PI) / 30) * aw) / 1000 / (U2 + 1);
  const grade = clamp(floor(10.1 - (helical ? 0.12 : 0.2) * v), 6, 9);
  const K_Hbeta = 1 + (0.47 / K_cx) * (0.5 * psi * (U2 + 1)) ** (4 / 3);
  const K_Hv = dynamicFactor(grade, helical, v);
  const K_Halpha = helical ? 1 + 2.1e-6 * grade * grade * grade * grade * v + 0.02 * (grade - 6) ** 1.35 : 1;
  const K_Falpha = helical ? (4 + (epsAlpha - 1) * (grade - 5)) / (4 * epsAlpha) : grade <= 7 ? 0.75 : 1;
  const K_F = K_Falpha * (1 + 1.5 * (K_Hbeta - 1)) * (1 + (helical ? 3 : 8 / 3) * (K_Hv - 1));
  const Z = sqrt((2 * cosBeta) / sin(2 * alphaTw)) * sqrt(((4 - epsAlpha) * (1 - epsBeta)) / 3 + epsBeta / epsAlpha);
  const sigmaH = ((6150 * Z) / aw) * sqrt((T2 * (U + 1) * (U + 1) * (U + 1) * K_Halpha * K_Hbeta * K_Hv) / (U * bw4));
  const cubed = cosBeta * cosBeta * cosBeta;
  const Y3 = toothForm(x3, z3 / cubed);
  const Ft = (1000 * T2 * zSum) / (aw * z3);
  const sigmaF3 = (Y3 * (1 - beta / (140 * DEG)) * Ft * K_F) / (bw3 * m);
  const sigmaF4 = (sigmaF3 * bw3 * toothForm(x4, z4 / cubed)) / (bw4 * Y3);
  const contactOk = sigmaH <= 1.05 * allowed.contact;
  const bendingOk = sigmaF3 <= 1.05 * allowed.pinion && sigmaF4 <= 1.05 * allowed.wheel;
  const ratioOk = abs(U / U2 - 1) <= tolerance + 1e-12;
  return { aw, m, z3, z4, beta, bw4, df3, sigmaH, sigmaF3, sigmaF4, Ft, contactOk, bendingOk, ratioOk };
}

/** The pair with the least module that is strong enough in bending. */
function trial(aw, inputs, helical, allowed) {
  const { T2, U2, psi_ba0 } = inputs;
  const bw3 = nearest(sizes, 1.1 * nearest(sizes, psi_ba0 * aw));
  const estimate = ((helical ? 4400 : 5600) * T2 * (U2 + 1)) / (aw * bw3 * allowed.pinion);
  const largest = ((2 * aw) / (13 * (U2 + 1))) * (1 + 1e-9);
  let k = indexUp(modules, estimate);
  let found = pair(aw, modules[k], inputs, helical, allowed);
  while (!found.bendingOk && k + 1 < modules.length && modules[k + 1] <= largest)
    found = pair(aw, modules[++k], inputs, helical, allowed);
  return found;
}

export function helicalStage(inputs) {
  const { T2, n2, U2, psi_ba0, K_cx, df3_min } = inputs;
  const helical = inputs.cyl_teeth === 'helical';
  const [pinionSteel, wheelSteel] = [steels.get(inputs.pinion_steel), steels.get(inputs.wheel_steel)];
  const pinion = allowedStresses(pinionSteel, inputs.pinion_blank, n2, inputs);
  const wheel = allowedStresses(wheelSteel, inputs.wheel_blank, n2 / U2, inputs);
  const lower = min(pinion.contact, wheel.contact);
  const contact = helical ? clamp(0.45 * (pinion.contact + wheel.contact), lower, 1.23 * lower) : lower;
  const allowed = { contact, pinion: pinion.bending, wheel: wheel.bending };
  const K_Hbeta = 1 + (0.47 / K_cx) * (0.5 * psi_ba0 * (U2 + 1)) ** (4 / 3);
  const estimate = (helical ? 430 : 495) * (U2 + 1) * cbrt((T2 * K_Hbeta) / (U2 * psi_ba0 * contact * contact));

  // A centre distance that fails gives way to the next; the first one, if it has much to spare, to the one below.
  let k = distances.indexOf(nearest(distances, estimate));
  let found;
  for (let first = true; ; first = false) {
    found = trial(distances[k], inputs, helical, allowed);
    const good = found.contactOk && found.bendingOk && found.z3 >= 12 && found.df3 >= df3_min;
    if (!good && k + 1 < distances.length) k++;
    else if (good && first && k > 0 && 1 - found.sigmaH / contact > 0.15) k--;
    else break;
  }
  const size = cbrt(T2 / U2);
  const blankOk = 24 * size <= pinionSteel.maxD && 1.2 * (1 + U2) * size <= wheelSteel.maxS;
  const { aw, m, z3, z4, bw4, sigmaH, sigmaF3, sigmaF4, Ft } = found;
  const ok = found.contactOk && found.bendingOk && z3 >= 12 && found.ratioOk && blankOk;
  return {
    aw,
    m_n: m,
    z3,
    z4,
    beta: found.beta / DEG,
    bw4,
    sigma_H_h: sigmaH,
    sigma_F3: sigmaF3,
    sigma_F4: sigmaF4,
    Ft3: Ft,
    helical_ok: ok,
  };
}
