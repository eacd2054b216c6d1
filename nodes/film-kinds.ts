import type { NodeKind } from '../engine/define-node.ts';

export const filmKinds: readonly NodeKind[] = [];
