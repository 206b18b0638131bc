// Draws each story with a column for each thread, and an arrow from each write to its reads.

const STEPS_DRAWN = 400;
const SVG = 'http://www.w3.org/2000/svg';
const redraws = [];

function shape(parent, tag, attributes) {
  const element = parent.appendChild(document.createElementNS(SVG, tag));
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  return element;
}

function addOutcomes(outcomes) {
  const table = add(add(main, 'div', '', 'scroll'), 'table', '', 'outcomes');
  const head = add(table, 'tr');
  for (const name of ['outcome', 'grade', 'runs', 'meaning']) add(head, 'th', name);
  for (const {text, grade, runs, description} of outcomes) {
    const row = add(table, 'tr', '', grade === 'FORBIDDEN' ? 'bad' : '');
    for (const cell of [text, grade.toLowerCase(), runs.toLocaleString('en'), description]) add(row, 'td', cell);
  }
}

/** A long story is cut to its end, the last stale reads before that, and the writes that those saw. */
function stepsToDraw(story) {
  const kept = [...story.filter(step => step.stale).slice(-STEPS_DRAWN / 4), ...story.slice(-STEPS_DRAWN)];
  const numbers = new Set(kept.flatMap(step => [step.number, step.saw]));
  return story.filter(step => numbers.has(step.number));
}

/** The arrow leaves and enters each box by the side that faces the other. */
function addArrow(canvas, from, to, stale) {
  const side = (box, right) => box.offsetLeft + (right ? box.offsetWidth : 0);
  const middle = box => box.offsetTop + box.offsetHeight / 2;
  const leavesRight = to.offsetLeft > from.offsetLeft;
  const entersRight = to.offsetLeft < from.offsetLeft;
  const [x1, y1, x2, y2] = [side(from, leavesRight), middle(from), side(to, entersRight), middle(to)];
  const [out, back] = [leavesRight ? 1 : -1, entersRight ? 1 : -1];
  const arrow = shape(canvas, 'g', {class: stale ? 'arrow stale' : 'arrow'});
  shape(arrow, 'path', {d: `M${x1} ${y1} C${x1 + 30 * out} ${y1} ${x2 + 36 * back} ${y2} ${x2 + 6 * back} ${y2}`});
  shape(arrow, 'polygon', {points: `${x2},${y2} ${x2 + 8 * back},${y2 - 4} ${x2 + 8 * back},${y2 + 4}`});
}

function addStory(story) {
  const steps = stepsToDraw(story);
  const threads = [...new Set(steps.map(step => step.thread))];
  const cut = steps.length < story.length ? ` Of its ${story.length} steps, ${steps.length} are drawn.` : '';
  add(main, 'p', `Time runs down the page. Each arrow goes from a write to a read that saw it. A red read is stale: it missed a write that a stronger mode would have shown it.${cut}`, 'hint');
  const grid = add(add(main, 'div', '', 'scroll'), 'div', '', 'story');
  grid.style.gridTemplateColumns = `repeat(${threads.length}, minmax(200px, 420px))`;
  threads.forEach(thread => add(grid, 'strong', thread));
  const start = add(grid, 'div', 'The values that every variable starts with', 'step');
  start.style.gridArea = '2 / 1';
  const boxes = new Map();
  steps.forEach((step, row) => {
    const box = add(grid, 'div', `${step.number}. ${step.action}`, step.stale ? 'step stale' : 'step');
    if (step.stale) add(box, 'div', `Stale: ${step.missed}`, 'bad');
    add(box, 'div', step.source, 'hint');
    box.style.gridArea = `${row + 3} / ${threads.indexOf(step.thread) + 1}`;
    boxes.set(step.number, box);
  });
  const canvas = shape(grid, 'svg', {'aria-hidden': true});
  redraws.push(() => {
    canvas.replaceChildren();
    for (const {number, saw, stale} of steps) {
      const from = saw === 0 && stale ? start : boxes.get(saw);
      if (from) addArrow(canvas, from, boxes.get(number), stale);
    }
  });
}

describeRun(result.leftOut);
for (const {name, headline, report, hints} of result.findings) {
  add(main, 'h2', name);
  add(main, 'p', headline, report.verdict === 'PASS' ? '' : 'bad');
  if (report.skipped.length > 0) add(main, 'p', `Scenarios skipped, since they call a method that the lock lacks: ${report.skipped.join(', ')}`, 'hint');
  for (const race of report.races.filter(race => !report.cause.includes(race))) add(main, 'p', `Also ${race}`, 'bad');
  for (const gap of report.gaps) add(main, 'p', `Not covered: ${gap}`);
  for (const hint of hints) add(main, 'p', hint, 'hint');
  if (report.outcomes.length > 0) addOutcomes(report.outcomes);
  if (report.story.length > 0) addStory(report.story);
}
const redraw = () => redraws.forEach(arrows => arrows());
window.addEventListener('resize', redraw);
redraw();
