// The drawing of a joint marginal: one colour for each band of log probability, as in a contour map.

const HEAT_COLOURS = ['#081d58', '#24479d', '#1d8bbd', '#52bcc2', '#b1e0b6', '#f1f8c8'];
const EDGE_COLOUR = '#cf3a48';

/** `map` comes from readPair. The axes also hold the maps in `others`, for comparison. */
function heatMap({ title, names, map, others = [], edgeLabel = 'edge of the active set' }) {
  const edges = (side) => [map, ...others].flatMap((one) => [one[side].edge(0), one[side].edge(one[side].size)]);
  const [xAxis, yAxis] = ['x', 'y'].map((side, i) => {
    const [low, high] = extent(edges(side));
    const margin = (high - low) / 50;
    return axis({ name: `${clip(names[i], 30)} (molecules)`, whole: true, tight: true }, [low - margin, high + margin]);
  });
  const bands = heatBands([map, ...others]);
  let pointed = () => [-1, -1];

  const renderItem = ({ coordSys }, api) => {
    // Whole pixels, so that no seam shows between cells.
    const xs = indices(map.x.size + 1).map((i) => Math.round(api.coord([xAxis.to(map.x.edge(i)), 0])[0]));
    const ys = indices(map.y.size + 1).map((j) => Math.round(api.coord([0, yAxis.to(map.y.edge(j))])[1]));
    const { fills, outline } = heatPaths(map, bands, xs, ys);
    const path = (pathData, style) => ({ type: 'path', shape: { pathData }, style, emphasis: { style }, silent: true });
    const onmousemove = ({ offsetX, offsetY }) => {
      pointed = () => [xs.findLastIndex((x) => x <= offsetX), ys.findLastIndex((y) => y >= offsetY)];
    };
    const { x, y, width, height } = coordSys;
    return {
      type: 'group',
      children: [
        // The edge lies under the cells, or it would hide a thin one.
        path(outline, { fill: null, stroke: EDGE_COLOUR, lineWidth: 2.5, lineCap: 'square' }),
        ...fills.map((pathData, band) => path(pathData, { fill: bands.colours[band] })),
        peakMark(map, xs, ys),
        { type: 'rect', shape: { x, y, width, height }, style: { fill: 'transparent' }, onmousemove },
        ...colourBar(bands, coordSys, map),
      ],
    };
  };
  const formatter = () => {
    const [i, j] = pointed();
    const log = map.log(i, j);
    if (Number.isNaN(log)) return tip('No state here', []);
    return tip(log < -65 ? 'Probability below 1e-65' : `Probability ${number(10 ** log, 2)}`, [
      { label: names[0], text: map.x.text(i) },
      { label: names[1], text: map.y.text(j) },
    ]);
  };
  const series = [{ type: 'custom', data: [[xAxis.ticks.min, yAxis.ticks.min]], renderItem }];
  return {
    title,
    legend: [{ label: `${edgeLabel}; the dot marks the peak`, colour: EDGE_COLOUR }],
    option: { ...frame(xAxis, yAxis, 88), tooltip: { trigger: 'item', formatter }, series },
  };
}

const heatValues = (map) => indices(map.x.size).flatMap((i) => indices(map.y.size).map((j) => map.log(i, j)));

/** Bands of a decade (or half) down from the peak; the last takes all that is lower. */
function heatBands(maps) {
  const [least, most] = extent(maps.flatMap(heatValues));
  const top = Number.isFinite(most) ? Math.ceil(most) : 0;
  const depth = Math.max(1, Math.min(12, Math.ceil(top - least)));
  const step = depth > 6 ? 1 : 0.5;
  const count = depth / step;
  const colours = indices(count).map((band) => echarts.color.lerp(band / (count - 1), HEAT_COLOURS));
  return { top, step, colours, of: (log) => Math.min(count - 1, Math.floor((top - log) / step)) };
}

/** SVG paths: the cells of each band, and the sides that face a cell with no state. */
function heatPaths(map, bands, xs, ys) {
  const fills = bands.colours.map(() => '');
  let outline = '';
  const empty = (i, j) => Number.isNaN(map.log(i, j));
  for (let i = 0; i < map.x.size; i++) {
    for (let j = 0; j < map.y.size; j++) {
      if (empty(i, j)) continue;
      const [left, right, bottom, top] = [xs[i], xs[i + 1], ys[j], ys[j + 1]];
      fills[bands.of(map.log(i, j))] += `M${left} ${bottom}H${right}V${top}H${left}Z`;
      if (empty(i - 1, j)) outline += `M${left} ${bottom}V${top}`;
      if (empty(i + 1, j)) outline += `M${right} ${bottom}V${top}`;
      if (empty(i, j - 1)) outline += `M${left} ${bottom}H${right}`;
      if (empty(i, j + 1)) outline += `M${left} ${top}H${right}`;
    }
  }
  return { fills, outline };
}

/** Marks the most probable cell, which may be a single one that is easy to miss. */
function peakMark(map, xs, ys) {
  const values = heatValues(map);
  const peak = values.indexOf(extent(values)[1]);
  const [i, j] = [Math.floor(peak / map.y.size), peak % map.y.size];
  const shape = { cx: (xs[i] + xs[i + 1]) / 2, cy: (ys[j] + ys[j + 1]) / 2, r: 3.5 };
  return { type: 'circle', silent: true, shape, style: { fill: '#fff', stroke: HEAT_COLOURS[0], lineWidth: 2 } };
}

function colourBar(bands, plotArea, map) {
  const x = plotArea.x + plotArea.width + 12;
  const height = plotArea.height / bands.colours.length;
  const text = (content, place) => ({
    type: 'text',
    silent: true,
    ...place,
    style: { text: content, fill: MUTED, font: '11px sans-serif', verticalAlign: 'middle', align: place.rotation ? 'center' : 'left' },
  });
  const parts = bands.colours.flatMap((fill, band) => {
    const y = plotArea.y + band * height;
    const power = bands.top - band * bands.step;
    const block = { type: 'rect', silent: true, shape: { x, y, width: 12, height }, style: { fill } };
    return Number.isInteger(power) ? [block, text(power === 0 ? '1' : `1e${power}`, { x: x + 16, y })] : [block];
  });
  const binned = map.x.counts * map.y.counts > 1;
  const name = binned ? `probability per ${map.x.counts} × ${map.y.counts} bin` : 'probability';
  return [...parts, text(name, { x: x + 62, y: plotArea.y + plotArea.height / 2, rotation: Math.PI / 2 })];
}
