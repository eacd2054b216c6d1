/** A pure function that keeps its answers. A long report sets the same symbols, units and formulas many times over. */
export function remembered<Answer>(work: (key: string) => Answer, most = 20_000): (key: string) => Answer {
  const answers = new Map<string, Answer>();
  return (key) => {
    if (!answers.has(key)) {
      if (answers.size >= most) answers.clear();
      answers.set(key, work(key));
    }
    return answers.get(key)!;
  };
}
