import type { View } from '../view.ts';

export const reportViews: readonly View[] = [];
