import { compile } from 'nomograph';
import { htmlReport } from 'nomograph/report';

const inch = compile({ format: 1, id: 'inch', nodes: [{ id: 'x', kind: 'input', value: '1 in' }] });
console.log(inch.get('x', 'mm'), (await htmlReport(inch)).startsWith('<!doctype html>'));
