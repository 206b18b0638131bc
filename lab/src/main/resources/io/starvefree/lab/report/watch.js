// Draws the run times, the waits of the worst places, and a table and a stack for each place.

const {timings, findings, places, notCovered, warnings, differences} = result.summary;
const PLACES_CHARTED = 6;
const COLOURS = ['#5b6676', '#e69f00', '#0072b2', '#009e73', '#cc79a7'];
const colour = locks => COLOURS[['jdk', 'jdk-fair', 'starvefree', 'throughput', 'fifo'].indexOf(locks)];

function ranged(spread, format) {
  const [least, most] = [format(spread.min), format(spread.max)];
  return least === most ? least : `${format(spread.median)} (${least} to ${most})`;
}

/** A dot for each round on a row for each label. Rows are named by us, never by the program. */
function addDots(parent, title, hint, labels, series, axis) {
  const section = add(parent, 'section');
  add(section, 'h2', title);
  add(section, 'p', hint, 'hint');
  draw(add(section, 'div', '', 'chart short'), 'svg', title, {
    grid: {left: 24, right: 32, top: 36, bottom: 8, containLabel: true},
    legend: {top: 4},
    tooltip: {formatter: point => `${point.seriesName}: ${time(point.value[0])}`},
    xAxis: {...axis, axisLabel: {formatter: time, hideOverlap: true}},
    yAxis: {type: 'category', data: labels, inverse: true, splitLine: {show: true}},
    series: series.map(({locks, points, lane}) => ({
      name: locks, type: 'scatter', data: points, color: colour(locks), symbolSize: 9, symbolOffset: [0, lane * 8],
    })),
  });
}

function addCharts() {
  const grid = add(main, 'div', '', 'grid');
  addDots(grid, 'Run time', 'A dot is a round. Further left is better.', timings.map(timing => timing.locks),
    timings.map(({locks, nanos}, row) => ({locks, lane: 0, points: nanos.rounds.map(value => [value, row])})),
    {type: 'value'});
  const charted = places.slice(0, PLACES_CHARTED);
  if (!charted.some(place => place.figures.some(figures => figures.longest.max > 0))) return;
  const longest = locks => charted.flatMap((place, row) =>
    (place.figures.find(figures => figures.locks === locks)?.longest.rounds ?? [])
      .filter(value => value > 0).map(value => [value, row]));
  addDots(grid, 'Longest wait', 'For the first places below, on a logarithmic scale.',
    charted.map((place, row) => `place ${row + 1}`),
    timings.map(({locks}, index) => ({locks, lane: index - (timings.length - 1) / 2, points: longest(locks)})),
    {type: 'log'});
}

function addFigures(rows) {
  const table = add(add(main, 'div', '', 'scroll'), 'table', '', 'place');
  const head = add(table, 'tr');
  for (const name of ['locks', 'acquisitions', 'waited', 'wait p50', 'wait p99', 'longest wait', 'hold p50', 'most overtakes']) {
    add(head, 'th', name);
  }
  for (const {locks, acquisitions, waits, median, p99, longest, hold, overtakes} of rows) {
    const row = add(table, 'tr');
    const cells = [locks, count(acquisitions.median), count(waits.median), ranged(median, time), ranged(p99, time),
      ranged(longest, time), hold ? time(hold.median) : '–', ranged(overtakes, count)];
    for (const cell of cells) add(row, 'td', cell);
  }
}

function addWaiter({thread, side, overtakes, waitNanos, stillWaiting, stack}, open) {
  const details = add(main, 'details');
  details.open = open;
  const waited = `${stillWaiting ? 'was still waiting after' : 'waited'} ${time(waitNanos)}${side ? ` to ${side}` : ''}`;
  add(details, 'summary', `The thread “${thread}” ${waited}, and was overtaken ${plural(overtakes, 'time')}.`);
  add(details, 'pre', stack.map(frame => `at ${frame}`).join('\n'));
}

function addPlace({worst, figures}, index) {
  add(main, 'h2', `${index + 1}. ${worst.place}`, 'name');
  const kind = `${worst.fair ? 'Fair ' : ''}${worst.kind}${worst.queue ? ` in ${worst.queue}` : ''}`;
  const line = add(main, 'p', `${kind}, ${worst.locksMade.toLocaleString('en')} made: `);
  add(line, 'span', `${worst.verdict}. `, worst.verdict === 'starves' ? 'bad' : '');
  add(line, 'span', worst.advice);
  addFigures(figures);
  if (worst.waits.mostOvertaken) addWaiter(worst.waits.mostOvertaken, index === 0);
}

describeRun('The program ran under the agent, with each choice of locks in turn. A figure is the median of the rounds, with their range.');
for (const warning of warnings) add(main, 'p', warning, 'bad');
if (findings.length > 0) add(main, 'p', findings.join(' '), 'finding');
addCharts();
if (places.length === 0) add(main, 'p', 'The program made no lock that the agent covers.');
places.forEach(addPlace);
add(main, 'h2', 'Not covered');
const gaps = add(main, 'ul');
for (const gap of notCovered) add(gaps, 'li', gap);
add(main, 'p', differences);
fitCharts();
