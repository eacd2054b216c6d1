import type { NodeKind } from '../engine/define-node.ts';

export const figureKinds: readonly NodeKind[] = [];
