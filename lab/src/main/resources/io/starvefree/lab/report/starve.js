// Draws each scenario on each lock as a timeline, with a lane for each thread.

const PAINT = {
  hold: {label: 'holds the lock', colour: '#9fb4c9'},
  wait: {label: 'waits', colour: '#eceff3'},
  overtake: {label: 'holds it, having overtaken the victim', colour: '#e69f00'},
  victimWait: {label: 'the victim waits', colour: '#b3261e'},
  victimHold: {label: 'the victim holds the lock', colour: '#009e73'},
};
const LANE_HEIGHT = 16;
const AXIS_HEIGHT = 24;
const micros = value => time(1000 * value);

/** Gives the bars of an episode as [lane, from, to], under the name of their paint. */
function bars(episode) {
  const byPaint = Object.fromEntries(Object.keys(PAINT).map(paint => [paint, []]));
  episode.lanes.forEach(({turns}, lane) => {
    const put = (paint, from, to) => {
      if (to > result.from && from < result.limit) {
        byPaint[paint].push([lane, Math.max(from, result.from), Math.min(to, result.limit)]);
      }
    };
    for (const {asked, entered, left, overtook} of turns) {
      // A wait too short to see is left out, which halves the shapes to draw.
      if (lane === 0 || entered - asked > result.limit / 2000) put(lane === 0 ? 'victimWait' : 'wait', asked, entered);
      put(lane === 0 ? 'victimHold' : overtook ? 'overtake' : 'hold', entered, left);
    }
  });
  return byPaint;
}

function timeline(episode) {
  const series = Object.entries(bars(episode)).map(([paint, data]) => ({
    type: 'custom', name: PAINT[paint].label, data, encode: {x: [1, 2], y: 0}, progressive: 0,
    renderItem(params, api) {
      const [left, middle] = api.coord([api.value(1), api.value(0)]);
      const [right] = api.coord([api.value(2), api.value(0)]);
      const width = Math.max(paint === 'victimHold' ? 4 : 0.6, right - left - 0.8);
      const shape = {x: left, y: middle - LANE_HEIGHT / 2 + 2, width, height: LANE_HEIGHT - 4};
      return {type: 'rect', shape, style: {fill: PAINT[paint].colour}};
    },
  }));
  return {
    grid: {left: 100, right: 28, top: 0, bottom: AXIS_HEIGHT},
    xAxis: {
      min: result.from, max: result.limit, splitLine: {show: false}, axisTick: {show: true},
      axisLabel: {formatter: micros, showMinLabel: false, hideOverlap: true},
    },
    yAxis: {
      type: 'category', inverse: true, data: episode.lanes.map(lane => lane.name),
      axisLine: {show: false}, axisTick: {show: false}, axisLabel: {interval: 0},
    },
    tooltip: {formatter: ({seriesName, value}) => `${seriesName}: ${micros(value[2] - value[1])}`},
    series,
  };
}

function outcome({verdict, note, overtakes, waited}) {
  const overtaken = overtakes === 0 ? 'never overtaken' : `overtaken ${plural(overtakes, 'time')}`;
  if (verdict === 'SERVED') return [`Served after ${micros(waited)}`, overtaken];
  if (verdict === 'STILL_WAITING') return [`Still waiting at ${micros(waited)}`, overtaken];
  return [verdict.toLowerCase(), note];
}

describeRun(`one run of each scenario: ${plural(result.flood, 'thread')} flood the lock, holding it for about ` +
    `${micros(result.hold)} each time; the victim asks once, at time 0`);
add(main, 'p', PROMISE_NOTE, 'hint');
const key = add(main, 'div', '', 'key controls');
for (const {label, colour} of Object.values(PAINT)) {
  const entry = add(key, 'span');
  add(entry, 'i').style.background = colour;
  entry.append(label);
}
for (const act of result.acts) {
  add(main, 'h2', act.title);
  for (const {lock, promise, episode} of act.results) {
    const row = add(main, 'div', '', 'episode');
    const words = add(row, 'div');
    const [headline, detail] = outcome(episode);
    add(add(words, 'p'), 'strong', lock);
    add(words, 'p', `promise: ${promise}`, 'hint');
    add(words, 'p', headline, ['SERVED', 'UNSUPPORTED'].includes(episode.verdict) ? '' : 'bad');
    add(words, 'p', detail);
    if (episode.lanes.length > 0) {
      const canvas = add(row, 'div');
      canvas.style.height = `${episode.lanes.length * LANE_HEIGHT + AXIS_HEIGHT}px`;
      draw(canvas, 'canvas', `${lock}: ${headline}, ${detail}`, timeline(episode));
    }
  }
}
fitCharts();
document.body.dataset.charts = charts.length;
