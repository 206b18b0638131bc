// What the two pages of a comparison share.

// Okabe and Ito's palette, which readers with colour blindness can tell apart.
const COLOURS = ['#0072b2', '#56b4e9', '#d55e00', '#e69f00', '#009e73', '#cc79a7', '#333333'];

const {rows, settings} = result;
const distinct = values => [...new Set(values)];
const work = effort => effort.rounds === 0 ? '0' : time(effort.nanos);
const sleep = nanos => nanos > 0 ? `, sleep ${time(nanos)}` : '';
const ratio = value => value === null ? '–' : value.toFixed(value < 10 ? 2 : value < 100 ? 1 : 0) + '×';
const speed = row => row.figures.opsPerSecond.median;
const spread = figure => figure.rounds.length < 2 || figure.median === 0
    ? '–' : Math.round(100 * (figure.max - figure.min) / figure.median) + '%';

/** A log axis from the power of ten below the values to the one above. */
function logAxis(name, format, values) {
  const low = Math.floor(Math.log10(Math.min(...values)));
  const high = Math.max(low + 1, Math.ceil(Math.log10(Math.max(...values))));
  return {
    type: 'log', name, nameLocation: 'middle', nameGap: 60, min: 10 ** low, max: 10 ** high,
    axisLabel: {formatter: format}, splitLine: {lineStyle: {color: '#e8ebf0'}},
  };
}

/** The table of every figure: the columns that all loads have, around a page's own. */
function addFigures(ownColumns, describeCell, shown = rows, title = 'Every figure') {
  const columns = {
    'ops/s': figures => count(figures.opsPerSecond.median),
    'spread': figures => spread(figures.opsPerSecond),
    'vs fair': figures => ratio(figures.ratioToFair),
    ...ownColumns,
    'CPU/op': figures => time(figures.cpuNanosPerOp),
    'B/op': figures => figures.bytesPerOp.toFixed(2),
  };
  const width = Object.keys(columns).length;
  add(main, 'h2', title);
  add(main, 'p', 'Medians of the rounds. The spread is the fastest round less the slowest, over the median. ' +
      `Fair ratios are against ${distinct(shown.map(row => row.fairPeer)).join(' or ')}. ${PROMISE_NOTE}`, 'hint');
  const table = add(add(main, 'div', '', 'scroll'), 'table');
  const headings = add(add(table, 'thead'), 'tr');
  ['lock', 'promise', ...Object.keys(columns)].forEach(name => add(headings, 'th', name));
  const body = add(table, 'tbody');
  let lastLoad;
  for (const row of shown) {
    const load = describeCell(row.cell);
    if (load !== lastLoad) add(add(body, 'tr'), 'th', load).colSpan = width + 2;
    lastLoad = load;
    const line = add(body, 'tr');
    const faulty = row.status !== 'ok';
    add(line, 'td', row.lock + (faulty && row.figures ? ` (${row.status})` : ''), faulty ? 'bad' : '');
    add(line, 'td', row.promise);
    if (row.figures) {
      Object.values(columns).forEach(column => add(line, 'td', column(row.figures)));
    } else {
      add(line, 'td', `${row.status}: ${row.note}`, 'bad').colSpan = width;
    }
  }
}

result.warnings.forEach(warning => add(main, 'p', warning, 'finding warning'));
describeRun([
  plural(settings.rounds, 'round') + (rows.length === 0 && settings.requestsRunLonger ? '' : ` of ${time(settings.durationNanos)}`) +
      ', each lock in a JVM of its own',
  settings.requestsRunLonger && result.requestRows.length > 0 && 'each request for as long as its samples need',
  settings.cold && 'cold: a new JVM for each measurement, with no warm-up',
  Number.isInteger(result.seed) && `loads drawn with --seed ${result.seed}`,
  settings.rate > 0 && `open loop at ${count(settings.rate)} operations a second`,
  settings.rate === 0 && rows.length + result.requestRows.length > 0 && 'closed loop',
  settings.rate === 0 && result.serviceRows.length > 0 && 'each service at rising rates, in an open loop',
  settings.virtual && 'virtual threads',
  settings.busy > 0 && plural(settings.busy, 'busy thread'),
  `spinners' wait: ${settings.idle.toLowerCase()}`,
].filter(Boolean).join('; '));
