import type { NodeKind } from '../engine/define-node.ts';
import { sketch } from './sketch.ts';

export const figureKinds: readonly NodeKind[] = [sketch];
