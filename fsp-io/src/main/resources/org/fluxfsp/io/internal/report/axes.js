// Axes. ECharts' own logarithmic axis fails on very small values, so every axis is linear in a
// coordinate, with `to` and `from` between values and coordinates.

const INK = '#1c2430';
const MUTED = '#5b6675';

/**
 * An axis that holds these values. The spec has a `name`, and may ask for `log`, for more values to
 * `include`, for `whole` numbers, for a `tight` fit, or for a greatest `depth` in decades.
 */
function axis(spec, values) {
  const scale = (spec.log ? logScale : linearScale)(spec, values.concat(spec.include ?? []));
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
  const high = most >= least ? most : 0;
  const low = Math.max(Math.min(least, high - 1e-6), high - (spec.depth ?? 18));
  const [bottom, top] = [Math.floor(low + 1e-9), Math.ceil(high - 1e-9)];
  const interval = Math.ceil((top - bottom) / 8);
  const plain = bottom >= -3 && top <= 4;
  const label = (power) => (plain || power === 0 ? number(10 ** power) : `1e${power}`);
  const ticks = spec.tight && high - low >= 2
    ? tightTicks(low, high, interval)
    : { min: top - interval * Math.ceil((top - bottom) / interval), max: top, interval };
  return { to: Math.log10, from: (power) => 10 ** power, ticks: { ...ticks, label } };
}

function linearScale(spec, values) {
  let [low, high] = extent(values);
  if (!(high > low)) {
    const only = Number.isFinite(low) ? low : 0;
    const margin = spec.whole || only === 0 ? 1 : Math.abs(only) / 10;
    [low, high] = [only === 0 ? 0 : only - margin, only + margin];
  }
  // The coordinate counts in the power of ten below the range, whatever its size.
  const unit = 10 ** Math.floor(Math.log10(high - low) - 1);
  const least = Math.max((high - low) / unit / (spec.tight ? 8 : 6.5), spec.whole ? 1 / unit : 0);
  const interval = [2, 5, 10, 20, 100].find((step) => step >= least * (1 - 1e-9)) ?? least;
  const small = Math.max(-low, high) < 0.01 && interval * unit < 1e-3;
  const label = (coordinate) => (small && coordinate !== 0 ? scientific : number)(coordinate * unit, 10);
  const [min, max] = [low / unit, high / unit];
  const outwards = (round, end, slack) => round(end / interval + slack) * interval;
  const ticks = spec.tight
    ? tightTicks(min, max, interval)
    : { min: outwards(Math.floor, min, 1e-9), max: outwards(Math.ceil, max, -1e-9), interval };
  return {
    to: (value) => value / unit,
    from: (coordinate) => coordinate * unit,
    ticks: { ...ticks, label },
  };
}

/** Ticks at multiples of the interval. Given `interval` itself, ECharts counts from the minimum. */
function tightTicks(min, max, interval) {
  const offTick = (end) => Math.abs(end / interval - Math.round(end / interval)) > 1e-9;
  return { min, max, minInterval: interval, maxInterval: interval, hideEnds: [min, max].map(offTick) };
}

/** An axis spec: from zero, or logarithmic if a fifth of the values would lie flat on the floor. */
function fittingScale(name, values) {
  const positive = values.filter((value) => value > 0);
  const floor = extent(positive)[1] / 30;
  return { name, log: positive.filter((value) => value < floor).length > positive.length / 5, include: [0] };
}

/** The options that place two axes, with room on the left for the widest label. */
function frame(x, y, right = 30) {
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
