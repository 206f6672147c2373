import { createRequire } from 'node:module';
import type * as PlotModule from '@observablehq/plot';
import type * as Linkedom from 'linkedom';
import { say } from '../../messages/message.js';
import { inWords } from '../../messages/render.js';
import type { ExperimentAnswer } from '../../openapi/experiments.js';
import { range } from '../../src/arithmetic.js';
import type { CultureModel } from '../../src/research/cultures.js';

const COLOURS = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9', '#000000', '#999999'];

/** An experiment as one SVG, with a panel for each model, as in the paper's Figures 2 to 4. */
export function experimentChart({ design, rows }: ExperimentAnswer): string {
  // These take a second to load, which only a chart should pay.
  const require = createRequire(import.meta.url);
  const Plot = require('@observablehq/plot') as typeof PlotModule;
  const { document } = (require('linkedom') as typeof Linkedom).parseHTML('<html></html>');

  const { experiment, n, m, k, elections, sizes } = design;
  const series = [...new Set(rows.map((row) => row.series))];
  const models = [...new Set(rows.map((row) => row.model))];
  const caption = say('chart-design', { n, m, k, elections });
  const dashes =
    experiment === 'threshold' && models.includes('ic')
      ? sizes.flatMap((size) => transitions(k, size).map((p) => ({ model: 'ic', x: p * m, series: `size ${size}` })))
      : [];
  const chart = Plot.plot({
    document,
    width: 150 + 300 * Math.max(1, models.length),
    height: 340,
    marginTop: 60,
    marginRight: 130,
    style: { background: 'white', color: 'black', fontSize: '12px' },
    ariaLabel: inWords(say('chart-title', { experiment, design: caption })),
    fx: { domain: models, label: null, tickFormat: (model: CultureModel) => inWords(say('chart-model', { model })) },
    x: { label: inWords(say('chart-x-axis')), labelAnchor: 'center', labelOffset: 36, domain: [0, m] },
    y: {
      label: inWords(say('chart-y-axis', { experiment, design: caption })),
      grid: true,
      zero: true,
    },
    marginBottom: 44,
    color: { domain: series, range: COLOURS },
    marks: [
      Plot.ruleX(dashes, { fx: 'model', x: 'x', stroke: 'series', strokeDasharray: '4 3' }),
      Plot.line(rows, { fx: 'model', x: 'meanApprovals', y: 'mean', stroke: 'series', sort: 'parameter' }),
      ...series.map((name, i) =>
        Plot.text([name], {
          fx: () => models.at(-1),
          frameAnchor: 'top-right',
          textAnchor: 'start',
          dx: 10,
          dy: 18 * i,
          fill: () => name,
        }),
      ),
    ],
  });
  chart.setAttribute('xmlns', 'http://www.w3.org/2000/svg');
  return `${chart.outerHTML}\n`;
}

/** The p at which p(1 − p)^size crosses 1/k: the transitions of Theorem 3.1. */
function transitions(k: number, size: number): number[] {
  const isAbove = (step: number): boolean => (step / 2000) * (1 - step / 2000) ** size > 1 / k;
  return range(2000)
    .filter((step) => isAbove(step) !== isAbove(step + 1))
    .map((step) => (step + 0.5) / 2000);
}
