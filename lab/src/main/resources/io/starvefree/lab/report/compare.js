// Draws a comparison in the hot loop: charts for the load that the reader picks, then every figure in a table.

const SYMBOLS = ['circle', 'rect', 'triangle', 'diamond', 'emptyCircle'];
const PERCENTILES = {p50: '50%', p90: '90%', p99: '99%', p999: '99.9%', p9999: '99.99%', max: 'max'};

const DIMENSIONS = {
  Kind: row => row.kind,
  Threads: row => String(row.cell.threads),
  Writes: row => row.cell.writePercent + '%',
  Hold: row => work(row.cell.hold),
  Think: row => work(row.cell.think),
};
const valuesOf = dimension => distinct(rows.map(DIMENSIONS[dimension]));
const picked = Object.fromEntries(Object.keys(DIMENSIONS).map(name => [name, valuesOf(name)[0]]));
picked.Threads = valuesOf('Threads').includes('8') ? '8' : valuesOf('Threads').at(-1);
const locks = distinct(rows.map(row => row.lock));

// A sweep sets spinners against blockers of any kind, so it shows them all together.
if (result.findings.length > 0) delete picked.Kind;

/** The measured rows under the picked load, whatever their value in one free dimension. */
function slice(free) {
  return rows.filter(row => row.figures && speed(row) > 0 && Object.keys(picked).every(
      name => name === free || DIMENSIONS[name](row) === picked[name]));
}

function describeLoad(free) {
  const parts = {
    Threads: plural(Number(picked.Threads), 'thread'),
    Writes: `${picked.Writes} writes`,
    Hold: `hold ${picked.Hold}`,
    Think: `think ${picked.Think}`,
  };
  delete parts[free];
  return Object.values(parts).join(', ') + sleep(rows[0].cell.sleepNanos);
}

function style(lock) {
  const index = locks.indexOf(lock);
  return {name: lock, color: COLOURS[index % COLOURS.length], symbol: SYMBOLS[index % SYMBOLS.length], symbolSize: 9};
}

const categoryAxis = (name, data) => ({type: 'category', name, nameLocation: 'middle', nameGap: 28, data});

function panel(grid, title, hint, option) {
  if (!option) return;
  const section = add(grid, 'section');
  add(section, 'h2', title);
  add(section, 'p', hint, 'hint');
  const names = distinct(option.series.map(series => series.name));
  draw(add(section, 'div', '', 'chart'), 'svg', title, {
    legend: {type: names.length > 8 ? 'scroll' : 'plain', top: 0, itemWidth: 14, itemHeight: 12, data: names},
    grid: {left: 78, right: 30, top: 56, bottom: 48},
    ...option,
  });
}

/** A vertical bar through each point, from its slowest round to its fastest. */
function whiskers(lock, data) {
  const {name, color} = style(lock);
  return {
    type: 'custom', name, color, data, silent: true, encode: {x: 0, y: [1, 2]}, tooltip: {show: false},
    renderItem(params, api) {
      const [x, low] = api.coord([api.value(0), api.value(1)]);
      const [, high] = api.coord([api.value(0), api.value(2)]);
      const points = [[x - 6, low], [x + 6, low], [x, low], [x, high], [x - 6, high], [x + 6, high]];
      return {type: 'polyline', shape: {points}, style: {stroke: color, fill: 'none'}};
    },
  };
}

const listValues = format => points => [points[0].axisValueLabel, ...points
    .filter(point => point.seriesType === 'line')
    .sort((one, other) => other.value[1] - one.value[1])
    .map(point => `${point.marker}${point.seriesName}  ${format(point.value[1])}`)].join('\n');

/** A line for each lock along one dimension. A figure is {median}, perhaps with {min, max}. */
function linesAlong(dimension, axisName, format, figureOf) {
  const points = slice(dimension).filter(row => figureOf(row).median > 0);
  if (points.length === 0) return null;
  // With one value in the dimension, the locks stand side by side instead of in one stack.
  const alone = valuesOf(dimension).length === 1;
  const category = alone ? row => row.lock : DIMENSIONS[dimension];
  const categories = alone ? points.map(category) : valuesOf(dimension);
  const x = row => categories.indexOf(category(row));
  const hasRange = row => figureOf(row).min > 0;
  const series = distinct(points.map(row => row.lock)).flatMap(lock => {
    const own = points.filter(row => row.lock === lock);
    return [
      {type: 'line', ...style(lock), data: own.map(row => [x(row), figureOf(row).median])},
      whiskers(lock, own.filter(hasRange).map(row => [x(row), figureOf(row).min, figureOf(row).max])),
    ];
  });
  const extremes = points.map(figureOf).flatMap(figure => [figure.median, figure.min, figure.max]);
  return {
    xAxis: categoryAxis(dimension.toLowerCase(), categories),
    yAxis: logAxis(axisName, format, extremes.filter(value => value > 0)),
    tooltip: {trigger: 'axis', formatter: listValues(format)},
    series,
    ...(alone && {
      legend: {show: false},
      grid: {left: 78, right: 30, top: 20, bottom: 150},
      xAxis: {type: 'category', data: categories, axisLabel: {interval: 0, rotate: 60, fontSize: 11}},
    }),
  };
}

function percentiles(timed) {
  const waits = row => Object.keys(PERCENTILES).map(key => Math.max(1, row.figures.waitNanos[key]));
  return {
    xAxis: categoryAxis('percentile', Object.values(PERCENTILES)),
    yAxis: logAxis('wait', time, timed.flatMap(waits)),
    tooltip: {trigger: 'axis', formatter: listValues(time)},
    series: timed.map(row => ({type: 'line', ...style(row.lock), data: waits(row).map((wait, x) => [x, wait])})),
  };
}

function tradeOff(timed) {
  const longest = row => Math.max(1, row.figures.waitNanos.max);
  return {
    xAxis: {...logAxis('longest wait', time, timed.map(longest)), nameGap: 28},
    yAxis: logAxis('operations a second', count, timed.map(speed)),
    tooltip: {formatter: ({seriesName, value}) => `${seriesName}\n${count(value[1])} a second\nlongest wait ${time(value[0])}`},
    series: timed.map(row => ({
      type: 'scatter', ...style(row.lock), symbolSize: 14, data: [[longest(row), speed(row)]],
    })),
  };
}

function drawCharts(grid) {
  charts.splice(0).forEach(chart => chart.dispose());
  grid.replaceChildren();
  const bars = settings.rounds > 1 ? ' Bars span the rounds.' : '';
  for (const dimension of ['Hold', 'Threads', 'Think']) {
    if (dimension !== 'Threads' && valuesOf(dimension).length < 2) continue;
    const load = describeLoad(valuesOf(dimension).length > 1 ? dimension : null);
    const along = dimension === 'Threads' ? 'threads' : `${dimension.toLowerCase()} time`;
    panel(grid, `Throughput against ${along}`, `${load}. Higher is better.${bars}`,
        linesAlong(dimension, 'operations a second', count, row => row.figures.opsPerSecond));
    panel(grid, `CPU cost against ${along}`, `${load}. Lower is better.`,
        linesAlong(dimension, 'CPU time per operation', time, row => row.figures.cpuNanos));
    panel(grid, `99th percentile of the wait against ${along}`, `${load}. Lower is better.${bars}`,
        linesAlong(dimension, 'wait', time, row => row.figures.p99WaitNanos ?? {median: 0}));
  }
  const timed = slice().filter(row => row.figures.waitNanos);
  if (timed.length > 0) {
    panel(grid, 'Wait percentiles', `${describeLoad()}. Lower is better.`, percentiles(timed));
    panel(grid, 'Throughput against longest wait', `${describeLoad()}. Top left is best.`, tradeOff(timed));
  }
  fitCharts();
}

function addControls(redraw) {
  const open = Object.keys(picked).filter(name => valuesOf(name).length > 1);
  if (open.length === 0) return;
  const controls = add(main, 'div', '', 'controls');
  for (const name of open) {
    const select = add(add(controls, 'label', name), 'select');
    valuesOf(name).forEach(value => add(select, 'option', value));
    select.value = picked[name];
    select.addEventListener('change', () => {
      picked[name] = select.value;
      redraw();
    });
  }
}

function addTable() {
  const wait = key => figures => figures.waitNanos ? time(figures.waitNanos[key]) : '–';
  const columns = {
    ...(settings.latency && {'wait p50': wait('p50'), 'p99': wait('p99'), 'p99.99': wait('p9999'), 'max': wait('max')}),
  };
  addFigures(columns, ({threads, writePercent, hold, think, sleepNanos}) =>
      `${plural(threads, 'thread')}, ${writePercent}% writes, hold ${work(hold)}, think ${work(think)}${sleep(sleepNanos)}`);
}

addControls(() => drawCharts(grid));
const grid = add(main, 'div', '', 'grid');
result.findings.forEach(finding => add(main, 'p', finding, 'finding'));
addTable();
drawCharts(grid);
document.body.dataset.charts = charts.length;
