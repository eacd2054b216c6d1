import { type Calculation, compile, defineNode, field, open } from 'nomograph';
import { markdownReport } from 'nomograph/report';

const twice = defineNode({
  kind: 'twice',
  title: 'Twice',
  summary: 'Doubles a value.',
  fields: { of: field.formula('The value.') },
  example: { of: 1 },
  plan(_, context) {
    const value = context.formula('of');
    return { value: context.call((x: number) => 2 * x, [value], [value.type])[0] };
  },
});

const drive: Calculation = await open('reducer-drive');
const own = compile({ format: 1, id: 'own', nodes: [{ id: 'y', kind: 'twice', of: '3 mm' }] }, { kinds: [twice] });
// @ts-expect-error With no types this would pass.
void (() => drive.get(1));
console.log(drive.get('aw'), own.get('y'), (await markdownReport(own)).includes('mm'));
