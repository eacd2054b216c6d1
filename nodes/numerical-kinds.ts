import type { NodeKind } from '../engine/define-node.ts';
import { integrate } from './integrate.ts';
import { minimise } from './minimise.ts';

export const numericalKinds: readonly NodeKind[] = [integrate, minimise];
