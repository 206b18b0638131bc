// Draws each service's response times against its rate, and then every figure.

function median(values) {
  const sorted = [...values].sort((one, other) => one - other);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** Gives points of [rate, time]: the median at each rate that every round ran, and the other steps singly. */
function responses({cell, figures}, percentile) {
  const rounds = figures.search?.rounds.map(round => round.steps) ?? [[{rate: cell.rate, ...figures.waitNanos}]];
  const steps = rounds.flat().filter(step => step[percentile] > 0);
  const at = rate => steps.filter(step => step.rate === rate).map(step => step[percentile]);
  const common = rounds[0].map(step => step.rate).filter(rate => at(rate).length === rounds.length);
  return {
    medians: common.map(rate => [rate, median(at(rate))]),
    singles: steps.filter(step => !common.includes(step.rate)).map(step => [step.rate, step[percentile]]),
  };
}

function responseChart(grid, own, percentile, title) {
  const lines = own.map(row => ({name: row.lock, ...responses(row, percentile)}));
  const times = lines.flatMap(line => [...line.medians, ...line.singles].map(([, response]) => response));
  if (times.length === 0) return;
  const limit = percentile === 'p99' ? own[0].cell.limitNanos : 0;
  const section = add(grid, 'section');
  add(section, 'h2', title);
  add(section, 'p', `${describeCell(own[0].cell)}. Lower is better.`, 'hint');
  draw(add(section, 'div', '', 'chart'), 'svg', title, {
    legend: {type: lines.length > 8 ? 'scroll' : 'plain', top: 0, itemWidth: 14, itemHeight: 12},
    grid: {left: 78, right: 30, top: 56, bottom: 48},
    xAxis: {name: 'requests a second', nameLocation: 'middle', nameGap: 28, min: 0, axisLabel: {formatter: count}},
    yAxis: logAxis('response time', time, limit > 0 ? [...times, limit] : times),
    tooltip: {formatter: ({seriesName, value}) => `${seriesName}\n${count(value[0])} a second: ${time(value[1])}`},
    series: lines.flatMap(({name, medians, singles}, index) => {
      const style = {name, color: COLOURS[2 * index % COLOURS.length], symbol: SYMBOLS[index % SYMBOLS.length]};
      const markLine = {
        silent: true, symbol: 'none', lineStyle: {color: '#5b6676'},
        label: {formatter: `limit ${time(limit)}`, position: 'insideEndTop'},
        data: limit > 0 ? [{yAxis: limit}] : [],
      };
      return [
        {type: 'line', ...style, symbolSize: medians.length > 1 ? 9 : 13, data: medians, markLine},
        {type: 'scatter', ...style, symbolSize: 6, itemStyle: {opacity: 0.45}, data: singles},
      ];
    }),
  });
}

function addServices(shown) {
  const searched = shown[0].cell.limitNanos > 0;
  add(main, 'h2', 'A service');
  add(main, 'p', 'Requests fall due at random times. A response runs from when its request was due until it released the lock, ' +
      'and one that had not ended counts as far as it got.' +
      (searched ? ' Lines join the medians of the rounds. A faint dot is a rate that only some rounds tried.' : ''), 'hint');
  const grid = add(main, 'div', '', 'grid');
  for (const load of distinct(shown.map(row => describeCell(row.cell)))) {
    const own = shown.filter(row => row.figures && describeCell(row.cell) === load);
    responseChart(grid, own, 'p50', 'Median response time against rate');
    responseChart(grid, own, 'p99', '99th percentile against rate');
  }
  const highest = {
    'highest rate\nvs fair\nvs unfair': ({search}) =>
        `${count(search.highestRate.median)}\n${ratio(search.toFair)}\n${ratio(search.toUnfair)}`,
    'response p50': ({waitNanos}) => waitNanos ? time(waitNanos.p50) : '–',
    'response p99': ({waitNanos}) => waitNanos ? time(waitNanos.p99) : '–',
  };
  const fixed = {
    'response p50\nvs fair\nvs unfair': besidePeers('p50'),
    'response p99\nvs fair\nvs unfair': besidePeers('p99'),
  };
  addFigures(searched ? highest : fixed,
      cell => describeCell(cell) + (searched ? `, at the highest rate with a p99 under ${time(cell.limitNanos)}` : ''),
      shown, 'Every figure of the services');
}
