import type { View } from '../view.ts';

export const studyViews: readonly View[] = [];
