export const russian: Readonly<Record<string, string>> = {};
