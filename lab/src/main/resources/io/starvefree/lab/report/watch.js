// Draws the time lost at each place with its cause and stacks, and the run times.

const {timings, findings, places, unclear, idle, quiet, notCovered, warnings, differences} = result.summary;
const comparing = timings.length > 1;
const PLACES_CHARTED = 6;
const COLOURS = ['#5b6676', '#e69f00', '#0072b2', '#009e73', '#cc79a7'];
const colour = locks => COLOURS[['jdk', 'jdk-fair', 'starvefree', 'throughput', 'fifo'].indexOf(locks)];

function ranged(spread, format) {
  const [least, most] = [format(spread.min), format(spread.max)];
  return least === most ? least : `${format(spread.median)} (${least} to ${most})`;
}

const lostAt = ({worst, lost}) => `${worst.sampled ? 'about ' : ''}${ranged(lost, time)}`;
const under = ({locks}) => comparing ? ` on ${locks}` : '';

/** A row for each label. Rows are named by us, never by the program. */
function addChart(parent, title, hint, labels, series) {
  const section = add(parent, 'section');
  add(section, 'h2', title);
  add(section, 'p', hint, 'hint');
  draw(add(section, 'div', '', 'chart short'), 'svg', title, {
    grid: {left: 24, right: 32, top: 36, bottom: 8, containLabel: true},
    legend: {top: 4, show: comparing},
    tooltip: {formatter: point => `${point.seriesName}: ${time(point.value[0])}`},
    xAxis: {type: 'value', axisLabel: {formatter: time, hideOverlap: true}},
    yAxis: {type: 'category', data: labels, inverse: true},
    series: series.map(own => ({...own, color: colour(own.name), encode: {x: 0, y: 1}})),
  });
}

function addCharts() {
  const grid = add(main, 'div', '', 'grid');
  const charted = places.slice(0, PLACES_CHARTED);
  if (charted.length > 0) {
    addChart(grid, 'Time lost', 'The waits of all threads, added up, at the first places below.',
      charted.map((place, row) => `place ${row + 1}`),
      timings.map(({locks}, index) => ({
        name: locks, type: 'bar', barMaxWidth: 24,
        data: charted.map(({figures}, row) => [figures[index].lost.median, row]),
      })));
  }
  const starts = timings.map(({locks, start}) => `${time(start.median)}${under({locks})}`).join(', ');
  addChart(grid, 'Run time', `A dot is a round, by the clock. The agent’s start took ${starts}.`,
    timings.map(timing => timing.locks),
    timings.map(({locks, nanos}, row) => ({
      name: locks, type: 'scatter', symbolSize: 9, data: nanos.rounds.map(value => [value, row]),
    })));
}

function addFigures({worst, figures}) {
  const table = add(add(main, 'div', '', 'scroll'), 'table', '', worst.sampled ? 'place sampled' : 'place');
  const head = add(table, 'tr');
  const counted = ['acquisitions', 'waited', 'wait p50', 'wait p99', 'longest wait', 'hold p50', 'most overtakes'];
  for (const name of ['locks', 'cause', 'time lost', ...(worst.sampled ? [] : counted)]) add(head, 'th', name);
  for (const {locks, lost, cause, counts} of figures) {
    const cells = [locks, cause ?? '–', ranged(lost, time)];
    if (counts) {
      const {acquisitions, waits, median, p99, longest, hold, overtakes} = counts;
      cells.push(count(acquisitions.median), count(waits.median), time(median.median), ranged(p99, time),
        ranged(longest, time), hold ? time(hold.median) : '–', ranged(overtakes, count));
    }
    const row = add(table, 'tr');
    for (const cell of cells) add(row, 'td', cell.replace(' (', '\n('));
  }
}

function addFolded(summary, lines, open) {
  const details = add(main, 'details');
  details.open = open;
  add(details, 'summary', summary);
  add(details, 'pre', lines.join('\n'));
}

function addPlace(place, index) {
  const {worst, fault, evidence, figures} = place;
  add(main, 'h2', `${index + 1}. ${lostAt(place)} lost${under(place)} at ${worst.place}`, 'name');
  const line = add(main, 'p', `${worst.fair ? 'fair ' : ''}${worst.kind}${worst.queue ? ` in ${worst.queue}` : ''}: `);
  add(line, 'span', `${worst.cause}. `, fault ? 'bad' : '');
  add(line, 'span', worst.advice);
  if (figures.length > 1 || !worst.sampled) addFigures(place);
  evidence.forEach(({sentence, stack}, order) =>
    addFolded(sentence, stack.map(frame => `at ${frame}`), order === 0 && (fault || index === 0)));
}

function addList(title, items) {
  if (items.length === 0) return;
  add(main, 'h2', title);
  const list = add(main, 'ul');
  for (const item of items) add(list, 'li', item);
}

describeRun(`The program ran under the agent${comparing ? ', with each choice of locks in turn' : ''}. `
  + 'A run’s JVMs are added up. A figure is the median of the rounds, with their range.');
for (const warning of warnings) add(main, 'p', warning, 'bad');
if (findings.length > 0) add(main, 'p', findings.join(' '), 'finding');
addCharts();
if (places.length + unclear.length === 0) add(main, 'p', 'No thread was seen to lose time in a wait.');
places.forEach(addPlace);
const inOneLine = place => `${lostAt(place)}${under(place)} at ${place.worst.place}`;
addList('Waits for work or for a pool. If a line takes from a pool, that pool is too small', unclear.map(inOneLine));
addList('Idle threads, which waited for work or for a signal', idle.map(inOneLine));
if (quiet.length > 0) addFolded(`Nobody waited for the locks of ${plural(quiet.length, 'place')}.`, quiet, false);
addList('Not covered', notCovered);
add(main, 'p', differences);
fitCharts();
