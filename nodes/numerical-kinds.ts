import type { NodeKind } from '../engine/define-node.ts';
import { eigen } from './eigen.ts';
import { fit } from './fit.ts';
import { integrate } from './integrate.ts';
import { linear } from './linear.ts';
import { minimise } from './minimise.ts';
import { ode } from './ode.ts';
import { system } from './system.ts';

export const numericalKinds: readonly NodeKind[] = [system, integrate, ode, minimise, fit, linear, eigen];
