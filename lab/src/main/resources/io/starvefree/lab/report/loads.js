// How the page of loads shaped like programs names a load, and draws a figure or the means of several.

const SYMBOLS = ['circle', 'diamond', 'triangle', 'rect', 'emptyCircle'];

function describeCell({threads, writePercent, hold, think, sleepNanos, shape}) {
  const crowd = plural(threads, 'thread') + (shape.stripes > 1 ? ` on ${plural(shape.stripes, 'lock')}` : '');
  const load = {
    cache: `${crowd}, ${writePercent}% writes`,
    mutex: crowd + (shape.skewed ? ', the low ones hottest' : ''),
    queue: `${plural(shape.producers, 'producer')}, ${plural(shape.consumers, 'consumer')}, capacity ${shape.capacity}`,
    pool: `${crowd} on ${plural(shape.permits, 'permit')}`,
    service: {
      'mutex': `${crowd} on a mutex`,
      'reader-writer': `${crowd} on a reader-writer lock, ${writePercent}% writes`,
      'semaphore': `${crowd} on ${plural(shape.permits, 'permit')}`,
    }[shape.primitive],
    request: {
      mutex: `a mutex beside ${plural(threads, 'busy thread')}`,
      read: `a read beside ${plural(threads, 'busy writer')}`,
      write: `a write beside ${plural(threads, 'busy reader')}`,
      pool: `a pool's one item beside ${plural(threads, 'busy borrower')}`,
      semaphore: `a permit beside ${plural(threads, 'busy thread')} on ${plural(shape.permits, 'permit')}`,
    }[shape.request],
  }[shape.workload];
  return `${shape.workload}: ${load},\nhold ${work(hold)}, think ${work(think)}${sleep(sleepNanos)}`;
}

const policyOf = row =>
    [...result.means, ...result.requestMeans].find(means => means.locks.includes(row.lock))?.policy ?? row.lock;
const policies = distinct([...rows, ...result.requestRows].map(policyOf));
const range = ratios => ratios ? `${ratio(ratios.geometricMean)} (${ratio(ratios.min)} to ${ratio(ratios.max)})` : '–';

/** A percentile of the requests, over its ratios to the JDK's two classes. */
const besidePeers = name => ({request, waitNanos}) => request
    ? `${time(waitNanos[name])}\n${ratio(request.toFair[name])}\n${ratio(request.toUnfair[name])}` : '–';

/** A dot for each lock under each load. Gives whether there was anything to draw. */
function dots(shown, title, hint, format, figureOf, axisOf) {
  const loads = distinct(shown.map(row => describeCell(row.cell)));
  const points = shown.filter(row => row.figures && figureOf(row.figures) > 0);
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

function throughputDots(shown, title) {
  const relative = dots(shown, title, "As a multiple of the JDK's unfair class. Further right is better.", ratio,
      figures => figures.ratioToUnfair, () => ({type: 'value', min: 0, axisLabel: {formatter: ratio}}));
  if (!relative) {
    dots(shown, title, 'Operations a second. Further right is better.', count,
        figures => figures.opsPerSecond.median, values => logAxis('', count, values));
  }
}

/** A table with a line for each policy. */
function addPolicies(title, hint, all, ownColumns) {
  const columns = {'policy': means => means.policy, ...ownColumns};
  add(main, 'h2', title);
  add(main, 'p', hint, 'hint');
  const table = add(add(main, 'div', '', 'scroll'), 'table');
  const headings = add(add(table, 'thead'), 'tr');
  Object.keys(columns).forEach(name => add(headings, 'th', name));
  const body = add(table, 'tbody');
  for (const means of all) {
    const line = add(body, 'tr');
    Object.values(columns).forEach(column => add(line, 'td', column(means)));
  }
}
