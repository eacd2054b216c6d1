import type { NodeKind } from '../engine/define-node.ts';
import { gasFilm } from './gas-film.ts';
import { oilFilm } from './oil-film.ts';

export const filmKinds: readonly NodeKind[] = [oilFilm, gasFilm];
