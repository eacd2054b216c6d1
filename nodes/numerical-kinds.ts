import type { NodeKind } from '../engine/define-node.ts';

export const numericalKinds: readonly NodeKind[] = [];
