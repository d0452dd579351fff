// Charts on the page: their layout, legends, tooltips and saving.
// ECharts reads markup in series names and tooltip strings, so names never go there.

const PALETTE = ['#1f6fb2', '#e07b12', '#1b9160', '#cf3a48', '#8059c2', '#17a2b8', '#8c564b', '#d158a8', '#8f9414', '#5b6675'];

const colour = (index) => PALETTE[index % PALETTE.length];

/** A sample of a line, which has a `colour` and may have a `dash` (dashed or dotted). */
function swatch(line) {
  const made = element('span', { className: 'swatch' });
  Object.assign(made.style, { borderTopColor: line.colour, borderTopStyle: line.dash ?? 'solid' });
  return made;
}

const legendItems = (lines) => lines.map((line) => element('span', {}, swatch(line), line.label));

/** A tooltip of a heading and rows, each with a `label`, a `text` and perhaps a line's style. */
function tip(heading, rows) {
  const lines = rows.slice(0, 16).map((row) =>
    element('div', {}, element('b', {}, row.text), row.colour ? swatch(row) : '', row.label));
  return element('div', { className: 'tip' }, element('strong', {}, heading), ...lines);
}

/**
 * Appends a grid of charts, and returns the function that fills it with drawings. A drawing has a
 * `title`, an ECharts `option`, and the `legend` of its lines.
 */
function gallery(parent, { height = 250, columns, sharedLegend = false } = {}) {
  const grid = parent.appendChild(element('div', { className: 'gallery' }));
  const figures = [];
  return (drawings) => {
    const count = drawings.length;
    grid.style.setProperty('--columns', columns ?? (count === 4 ? 2 : Math.min(count, 3)));
    while (figures.length > count) figures.pop().remove();
    while (figures.length < count) figures.push(figure(grid, height, sharedLegend));
    drawings.forEach((drawing, i) => figures[i].draw(drawing));
  };
}

function figure(parent, height, sharedLegend) {
  let drawn;
  const canvas = element('div', { className: 'chart', role: 'img' });
  canvas.style.height = `${height}px`;
  const legend = element('div', { className: 'legend' });
  const onclick = () => saveImage(chart, drawn);
  const save = element('button', { onclick, title: 'Save this chart as an image' }, 'Save PNG');
  const box = parent.appendChild(element('figure', {}, canvas, legend, save));
  const chart = echarts.init(canvas);
  const fit = () => chart.getWidth() === canvas.clientWidth || chart.resize();
  const observer = new ResizeObserver(fit);
  observer.observe(canvas);
  return {
    draw(drawing) {
      drawn = drawing;
      canvas.ariaLabel = drawing.title;
      legend.replaceChildren(...legendItems(sharedLegend ? [] : drawing.legend));
      fit();
      const textStyle = { color: INK, fontSize: 13, width: canvas.clientWidth - 100, overflow: 'truncate' };
      chart.setOption({
        ...drawing.option,
        animation: false,
        textStyle: { fontFamily: getComputedStyle(canvas).fontFamily },
        title: { text: drawing.title.replace(/\s/g, ' '), left: 8, top: 8, textStyle },
        tooltip: { confine: true, transitionDuration: 0, ...drawing.option.tooltip },
      }, { notMerge: true });
    },
    remove() {
      observer.disconnect();
      chart.dispose();
      box.remove();
    },
  };
}

/** Downloads a chart at three times the screen's resolution, with its legend below it. */
function saveImage(chart, { title, legend }) {
  const [scale, lineHeight] = [3, 18];
  const [width, height] = [chart.getWidth(), chart.getHeight()];
  const image = element('canvas', {
    width: scale * width,
    height: scale * (height + lineHeight * legend.length + 6),
  });
  const pen = image.getContext('2d');
  pen.fillStyle = '#fff';
  pen.fillRect(0, 0, image.width, image.height);
  pen.drawImage(chart.renderToCanvas({ pixelRatio: scale }), 0, 0);
  pen.scale(scale, scale);
  Object.assign(pen, { font: '12px sans-serif', textBaseline: 'middle', lineWidth: 2, fillStyle: INK });
  legend.forEach((line, i) => {
    const y = height + lineHeight * (i + 0.5);
    pen.strokeStyle = line.colour;
    pen.setLineDash({ dashed: [7, 3], dotted: [2, 2] }[line.dash] ?? []);
    pen.stroke(new Path2D(`M16 ${y}h24`));
    pen.fillText(line.label, 48, y, width - 60);
  });
  const download = fileName(`${document.querySelector('h1').textContent} ${title}`);
  element('a', { download, href: image.toDataURL() }).click();
}
