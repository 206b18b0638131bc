// Draws a comparison under loads shaped like programs: the suite's means, a line of dots for each load, then every figure.

const SYMBOLS = ['circle', 'diamond', 'triangle', 'rect', 'emptyCircle'];

function describeCell({threads, writePercent, hold, think, shape}) {
  const crowd = plural(threads, 'thread') + (shape.stripes > 1 ? ` on ${plural(shape.stripes, 'lock')}` : '');
  const load = {
    cache: `${crowd}, ${writePercent}% writes`,
    mutex: crowd,
    queue: `${plural(shape.producers, 'producer')}, ${plural(shape.consumers, 'consumer')}, capacity ${shape.capacity}`,
    pool: `${crowd} on ${plural(shape.permits, 'permit')}`,
  }[shape.workload];
  return `${shape.workload}: ${load},\nhold ${work(hold)}, think ${work(think)}`;
}

const policyOf = row => result.means.find(means => means.locks.includes(row.lock))?.policy ?? row.lock;
const policies = distinct(rows.map(policyOf));
const loads = distinct(rows.map(row => describeCell(row.cell)));

/** A dot for each lock under each load. Gives whether there was anything to draw. */
function dots(title, hint, format, figureOf, axisOf) {
  const points = rows.filter(row => row.figures && figureOf(row.figures) > 0);
  if (points.length === 0) return false;
  add(main, 'h2', title);
  add(main, 'p', hint, 'hint');
  const element = add(main, 'div');
  element.style.height = `${90 + 38 * loads.length}px`;
  draw(element, 'svg', title, {
    legend: {type: 'scroll', top: 4},
    grid: {left: 350, right: 40, top: 40, bottom: 30},
    xAxis: axisOf(points.map(row => figureOf(row.figures))),
    yAxis: {type: 'category', data: loads, inverse: true, axisLabel: {interval: 0, lineHeight: 15}, splitArea: {show: true}},
    tooltip: {formatter: ({name, value}) => `${name}  ${format(value[0])}`},
    series: policies.map((policy, index) => ({
      type: 'scatter', name: policy, color: COLOURS[2 * index % COLOURS.length],
      symbol: SYMBOLS[index % SYMBOLS.length], symbolSize: 13,
      data: points.filter(row => policyOf(row) === policy).map(row => (
          {name: row.lock, value: [figureOf(row.figures), loads.indexOf(describeCell(row.cell))]})),
    })),
  });
  return true;
}

function addMeans() {
  const range = ratios => ratios ? `${ratio(ratios.geometricMean)} (${ratio(ratios.min)} to ${ratio(ratios.max)})` : '–';
  const columns = {
    'policy': means => means.policy,
    'locks': means => means.locks.join(', '),
    'loads': means => means.loads,
    'ops/s vs unfair': means => range(means.ratioToUnfair),
    'ops/s vs fair': means => range(means.ratioToFair),
    'longest op vs unfair': means => range(means.longestOperationToUnfair),
  };
  add(main, 'h2', 'Geometric means');
  add(main, 'p', 'With the range over the loads. The longest operation covers those with 64 threads or more.', 'hint');
  const table = add(add(main, 'div', '', 'scroll'), 'table');
  const headings = add(add(table, 'thead'), 'tr');
  Object.keys(columns).forEach(name => add(headings, 'th', name));
  const body = add(table, 'tbody');
  for (const means of result.means) {
    const line = add(body, 'tr');
    Object.values(columns).forEach(column => add(line, 'td', column(means)));
  }
}

if (result.means.length > 0) addMeans();
const relative = dots('Throughput', "As a multiple of the JDK's unfair class. Further right is better.", ratio,
    figures => figures.ratioToUnfair, () => ({type: 'value', min: 0, axisLabel: {formatter: ratio}}));
if (!relative) {
  dots('Throughput', 'Operations a second. Further right is better.', count,
      figures => figures.opsPerSecond.median, values => logAxis('', count, values));
}
dots('Longest operation', "A thread's longest time from the end of one operation to the end of the next. Further left is better.",
    time, figures => figures.longestOperationNanos.median, values => logAxis('', time, values));
addFigures({
  'vs unfair': figures => ratio(figures.ratioToUnfair),
  'longest op': figures => time(figures.longestOperationNanos.median),
  'longest vs unfair': figures => ratio(figures.longestOperationToUnfair),
}, describeCell);
fitCharts();
document.body.dataset.charts = charts.length;
