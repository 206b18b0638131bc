// What the pages share. Strings from the result enter the page only as text, never as markup.
'use strict';

const result = JSON.parse(document.getElementById('result').textContent);
const main = document.querySelector('main');
const charts = [];
const PROMISE_NOTE = 'A promise limits overtaking, not the wait, which also includes the holders ahead and the scheduler.';

function add(parent, tag, text, className) {
  const element = parent.appendChild(document.createElement(tag));
  element.textContent = text ?? '';
  if (className) element.className = className;
  return element;
}

const threeDigits = value => String(Number(value.toPrecision(3)));

/** Writes a value in the largest of the units, each a thousand times the last, that fits. */
function scaled(value, units) {
  let unit = 0;
  while (Math.abs(value) >= 999.5 && unit < units.length - 1) {
    value /= 1000;
    unit++;
  }
  return value === 0 ? '0' : threeDigits(value) + units[unit];
}

const count = value => scaled(value, ['', 'k', 'M', 'G']);
const time = nanos => scaled(nanos, [' ns', ' µs', ' ms', ' s']);
const plural = (number, noun) => `${number.toLocaleString('en')} ${noun}${number === 1 ? '' : 's'}`;

function describeRun(method) {
  const run = result.run;
  const memory = Math.round(run.memoryBytes / 2 ** 30);
  const facts = {
    Command: run.command,
    Hardware: `${run.cpu}, ${plural(run.processors, 'processor')}, ${memory} GiB, ${run.os}`,
    JVM: run.jvm,
    Method: method,
    Started: run.time,
  };
  const list = add(main, 'dl');
  for (const [name, value] of Object.entries(facts)) {
    add(list, 'dt', name);
    add(list, 'dd', value);
  }
}

function draw(element, renderer, description, option) {
  element.setAttribute('role', 'img');
  element.setAttribute('aria-label', description);
  const chart = echarts.init(element, null, {renderer});
  chart.setOption({
    animation: false,
    textStyle: {fontFamily: 'system-ui, sans-serif'},
    ...option,
    tooltip: {renderMode: 'richText', confine: true, ...option.tooltip},
  });
  charts.push(chart);
}

/** A chart drawn before its neighbours were added, or before a resize, has the wrong width. */
function fitCharts() {
  charts.forEach(chart => chart.resize());
}

window.addEventListener('resize', fitCharts);
