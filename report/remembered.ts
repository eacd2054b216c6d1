const MOST_KEYS = 20_000;

/** A pure function that keeps its answers. A long report sets the same symbols, units and formulas many times over. */
export function remembered<Answer>(work: (key: string) => Answer): (key: string) => Answer {
  const answers = new Map<string, Answer>();
  return (key) => {
    if (!answers.has(key)) {
      if (answers.size >= MOST_KEYS) answers.clear();
      answers.set(key, work(key));
    }
    return answers.get(key)!;
  };
}
