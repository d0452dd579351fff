// The page's elements. Text enters the page only through `element`, which makes text nodes.

function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

const note = (...text) => element('p', { className: 'note' }, ...text);

const halves = (...children) => element('div', { className: 'gallery' }, ...children);

/** Appends a section to the page. */
function section(title, ...controls) {
  const heading = element('div', { className: 'heading' }, element('h2', {}, title), ...controls);
  return document.querySelector('main').appendChild(element('section', {}, heading));
}

/** Appends a bar that stays in view, for what governs all the sections after it. */
function toolbar(...children) {
  document.querySelector('main').append(element('div', { className: 'toolbar' }, ...children));
}

/** Appends a row of [label, text] figures. */
function facts(pairs) {
  const items = pairs.map(([label, text]) =>
    element('div', {}, element('dt', {}, label), element('dd', {}, text)));
  document.querySelector('main').append(element('dl', { className: 'facts' }, ...items));
}

// A control is its element, with a `read` function. Changes bubble as input events.

/** One of some options, read as its index. */
function select(label, options, chosen = 0) {
  const input = element('select', {}, ...options.map((text) => element('option', {}, text)));
  input.selectedIndex = chosen;
  return element('label', { read: () => input.selectedIndex }, label, input);
}

function checkbox(checked, ...label) {
  const input = element('input', { type: 'checkbox', checked });
  return element('label', { read: () => input.checked }, input, ...label);
}

/** Any of some options, read as their indices. */
function choices(options, chosen) {
  const boxes = options.map((text, i) => checkbox(chosen.includes(i), text));
  const read = () => indices(boxes.length).filter((i) => boxes[i].read());
  return element('div', { className: 'choices', read }, element('b', {}, 'Show'), ...boxes);
}

/** One of some times, read as its index; at first the last. */
function timeSlider(times) {
  const last = times.length - 1;
  const input = element('input', { type: 'range', min: 0, max: last, value: last });
  const shown = element('output', {}, atTime(times[last]));
  input.oninput = () => shown.replaceChildren(atTime(times[input.valueAsNumber]));
  const read = () => input.valueAsNumber;
  return last > 0 ? element('label', { read }, 'Time', input, shown) : element('span', { read });
}

/** Two different names, read as their indices. Choosing the other's name swaps the two. */
function pairSelect(names, initial) {
  const selects = [select('x', names, initial[0]), select('y', names, initial[1])];
  let pair = initial;
  selects.forEach((changed, side) => changed.addEventListener('input', () => {
    const other = selects[1 - side];
    if (other.read() === changed.read()) other.control.selectedIndex = pair[side];
    pair = selects.map((one) => one.read());
  }));
  return element('div', { className: 'heading', read: () => pair }, ...selects);
}

/** Draws now, and again whenever one of the controls changes. */
function follow(controls, draw) {
  controls.forEach((control) => control.addEventListener('input', draw));
  draw();
}
