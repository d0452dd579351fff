// Axes. ECharts' own logarithmic axis fails on very small values, so every axis is linear in a
// coordinate, with `to` and `from` between values and coordinates.

const INK = '#1c2430';
const MUTED = '#5b6675';

/**
 * An axis that holds these values. The spec has a `name`, and may ask for `log`, for `zero` to be
 * included, for `whole` numbers, for a `tight` fit, or for a logarithmic `depth` in decades.
 */
function axis(spec, values) {
  const scale = spec.log ? logScale(spec, values) : linearScale(spec, values);
  const { label, hideEnds, ...range } = scale.ticks;
  const option = {
    type: 'value',
    name: clip(spec.name, 44),
    nameLocation: 'middle',
    nameTextStyle: { color: INK, fontSize: 12 },
    axisLine: { show: true, onZero: false, lineStyle: { color: '#aab2bd' } },
    axisTick: { show: false },
    splitLine: { lineStyle: { color: '#edf0f3' } },
    axisLabel: {
      color: MUTED,
      fontSize: 11,
      formatter: label,
      hideOverlap: true,
      showMinLabel: !hideEnds?.[0],
      showMaxLabel: !hideEnds?.[1],
    },
    ...range,
  };
  return { ...scale, option };
}

function logScale(spec, values) {
  const [least, most] = extent(values.map(Math.log10));
  const top = most >= least ? most : 0;
  const low = Math.floor(Math.max(Math.min(least, top - 1e-9), top - (spec.depth ?? 18)) + 1e-12);
  const interval = Math.ceil((Math.ceil(top) - low) / 7);
  const max = spec.tight ? top : Math.ceil(top);
  const min = spec.tight ? low : max - interval * Math.ceil((max - low) / interval);
  const label = (power) => (power >= -2 && power <= 3 ? number(10 ** power) : `1e${power}`);
  return {
    to: Math.log10,
    from: (power) => 10 ** power,
    ticks: { min, max, interval, label, hideEnds: [false, (max - min) % interval !== 0] },
  };
}

function linearScale(spec, values) {
  let [low, high] = extent(spec.zero ? [0, ...values] : values);
  if (!(high > low)) {
    const only = Number.isFinite(low) ? low : 0;
    const margin = spec.whole || only === 0 ? 1 : Math.abs(only) / 10;
    [low, high] = [only === 0 ? 0 : only - margin, only + margin];
  }
  // The coordinate counts in the power of ten below the range, whatever its size.
  const unit = 10 ** Math.floor(Math.log10(high - low) - 1);
  const least = Math.max((high - low) / unit / 6.5, spec.whole ? 1 / unit : 0);
  const interval = [2, 5, 10, 20, 100].find((step) => step >= least * (1 - 1e-9)) ?? least;
  const label = (coordinate) => number(coordinate * unit, 10);
  const [min, max] = [low / unit, high / unit];
  const onTick = (end) => Math.abs(end / interval - Math.round(end / interval)) < 1e-9;
  const ticks = spec.tight
    // With an interval given, ECharts would count ticks from the minimum.
    ? { min, max, minInterval: interval, maxInterval: interval, hideEnds: [!onTick(min), !onTick(max)] }
    : { min: Math.floor(min / interval + 1e-9) * interval, max: Math.ceil(max / interval - 1e-9) * interval, interval };
  return {
    to: (value) => value / unit,
    from: (coordinate) => coordinate * unit,
    ticks: { ...ticks, label },
  };
}

/** The spec of an axis that is logarithmic if its values span decades, and else starts at zero. */
const fittingScale = (name, values) => ({ name, log: decades(values) >= 2, zero: true });

/** The options that place two axes, with room on the left for the widest label. */
function frame(x, y, right = 22) {
  const { min, max, label } = y.ticks;
  const step = y.ticks.interval ?? y.ticks.minInterval;
  const first = y.ticks.interval ? min : Math.ceil(min / step) * step;
  const labels = indices(Math.floor((max - first) / step + 1.001)).map((i) => label(first + i * step));
  const gap = 16 + 6.5 * Math.max(3, ...labels.map((text) => text.length));
  return {
    grid: { top: 44, right, bottom: 46, left: gap + 24 },
    xAxis: { ...x.option, nameGap: 26 },
    yAxis: { ...y.option, nameGap: gap },
  };
}
