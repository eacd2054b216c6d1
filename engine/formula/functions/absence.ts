import { BOOLEAN } from '../../values/type.ts';
import { commonType, described, refuse } from '../agreement.ts';
import { choose, type Term } from '../term.ts';
import { type Call, type FormulaFunction, together } from './call.ts';

function presence(call: Call): Term {
  const [arg] = call.args;
  const cell = cellUnder(arg);
  if (!cell) refuse('type-mismatch', `${call.name} needs the name of a node`, arg.span);
  return { form: 'given', cell, type: BOOLEAN, span: call.span, size: 1 };
}

/** The cell of a plain name, also where an empirical formula has converted it. */
function cellUnder(term: Term): Extract<Term, { form: 'read' }>['cell'] | undefined {
  if (term.form === 'read') return term.cell;
  return term.form === 'apply' && term.args[0].span === term.span ? cellUnder(term.args[0]) : undefined;
}

export const absenceFunctions: readonly FormulaFunction[] = [
  { usage: 'given(x)', summary: 'Whether the node x has a value, and is not absent.', arity: [1, 1], check: presence },
  {
    usage: 'default(x, fallback)',
    summary: 'The node x if it has a value, else the fallback.',
    arity: [2, 2],
    check(call) {
      const [value, fallback] = call.args;
      if (value.type.rank !== fallback.type.rank)
        refuse('type-mismatch', together(call)(described(call, value), described(call, fallback)), call.span);
      return choose([presence(call), value, fallback], commonType(call, call.args, together(call)), call.span);
    },
  },
];
