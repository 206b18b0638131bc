// Draws a comparison under loads shaped like programs: the means, a line of dots for each load, then every figure.
// The requests follow in the same order, and then the services.

function addMeans() {
  addPolicies('Geometric means',
      'With the range over the loads. The longest operation covers those with 64 threads or more.', result.means, {
    'locks': means => means.locks.join(', '),
    'loads': means => means.loads,
    'ops/s vs unfair': means => range(means.ratioToUnfair),
    'ops/s vs fair': means => range(means.ratioToFair),
    'longest op vs unfair': means => range(means.longestOperationToUnfair),
  });
  const known = result.means.filter(means => means.worstLoad);
  if (known.length === 0) return;
  addPolicies('Worst loads', "Each policy's lowest throughput against the JDK's unfair class.", known, {
    'alone': means => means.worstLoad,
    'ops/s vs unfair': means => ratio(means.ratioToUnfair.min),
  });
}

function addPrograms() {
  if (result.means.length > 0) addMeans();
  throughputDots(rows, 'Throughput');
  dots(rows, 'Longest operation', "A thread's longest time from the end of one operation to the end of the next. Further left is better.",
      time, figures => figures.longestOperationNanos.median, values => logAxis('', time, values));
  const command = cell => Number.isInteger(result.seed) ? ` — ${rows.find(row => row.cell === cell).command}` : '';
  addFigures({
    'vs unfair': figures => ratio(figures.ratioToUnfair),
    'longest op': figures => time(figures.longestOperationNanos.median),
    'longest vs unfair': figures => ratio(figures.longestOperationToUnfair),
  }, cell => describeCell(cell) + command(cell));
}

function addRequests(shown) {
  addPolicies('A request beside busy threads',
      "Geometric means of these loads alone, with their range. The throughput is the busy threads', and the wait is the request's.",
      result.requestMeans, {
    'requests': means => means.loads,
    'ops/s vs unfair': means => range(means.ratioToUnfair),
    'wait p50 vs fair': means => range(means.p50ToFair),
    'wait p99 vs fair': means => range(means.p99ToFair),
    'wait p99 vs unfair': means => range(means.p99ToUnfair),
  });
  dots(shown, "The request's wait", 'The 99th percentile. A request that was still waiting at the end counts. Further left is better.',
      time, figures => figures.waitNanos?.p99, values => logAxis('', time, values));
  throughputDots(shown, "The busy threads' throughput");
  addFigures({
    'vs unfair': figures => ratio(figures.ratioToUnfair),
    'samples': figures => Math.round(figures.waitNanos?.samples ?? 0),
    'wait p50\nvs fair\nvs unfair': besidePeers('p50'),
    'wait p99\nvs fair\nvs unfair': besidePeers('p99'),
    'wait max\nvs fair\nvs unfair': besidePeers('max'),
  }, describeCell, shown, 'Every figure of the requests');
}

if (rows.length > 0) addPrograms();
if (result.requestRows.length > 0) addRequests(result.requestRows);
if (result.serviceRows.length > 0) addServices(result.serviceRows);
fitCharts();
document.body.dataset.charts = charts.length;
