// Reads the page's data, as PageData.java, Bins.java and HeatMaps.java write them.

const PACKINGS = { f32: Float32Array, f64: Float64Array, u16: Uint16Array };

function readData() {
  return JSON.parse(document.getElementById('data').textContent, (key, value) => {
    if (value === null) return NaN;
    const packing = Object.keys(PACKINGS).find((type) => typeof value[type] === 'string');
    if (!packing) return value;
    const bytes = Uint8Array.from(atob(value[packing]), (c) => c.charCodeAt(0));
    return Array.from(new PACKINGS[packing](bytes.buffer));
  });
}

/** Equal bins of counts. On an axis, each count covers half a stride to either side. */
function readBins([first, width, stride, size]) {
  const low = (bin) => first + bin * width;
  return {
    size,
    counts: width / stride,
    edge: (bin) => low(bin) - stride / 2,
    centre: (bin) => low(bin) + (width - stride) / 2,
    at: (count) => Math.floor((count + stride / 2 - first) / width),
    text: (bin) => (width === stride ? `${low(bin)}` : `${low(bin)} to ${low(bin + 1) - stride}`),
  };
}

/** The map of two species, by number. Its `log` is log10 of a probability, or NaN for no state. */
function readPair(heatMaps, first, second) {
  const bins = heatMaps.bins.map(readBins);
  const [a, b] = [Math.min(first, second), Math.max(first, second)];
  let offset = 0;
  for (let i = 0; i <= a; i++) {
    for (let j = i + 1; j < (i < a ? bins.length : b); j++) offset += bins[i].size * bins[j].size;
  }
  const [x, y] = [bins[first], bins[second]];
  const log = (i, j) => {
    if (i < 0 || j < 0 || i >= x.size || j >= y.size) return NaN;
    const level = heatMaps.cells[offset + (first < second ? i * y.size + j : j * x.size + i)];
    return level === 0 ? NaN : (1 - level) / 1000;
  };
  return { x, y, log };
}

const indices = (length) => Array.from({ length }, (_, i) => i);

/** The least and greatest finite value; [Infinity, -Infinity] if there is none. */
function extent(values) {
  let [min, max] = [Infinity, -Infinity];
  for (const value of values) {
    if (Number.isFinite(value)) [min, max] = [Math.min(min, value), Math.max(max, value)];
  }
  return [min, max];
}

/** How many decades the positive values span. */
function decades(values) {
  const [min, max] = extent(values.map(Math.log10));
  return Math.max(0, max - min);
}
