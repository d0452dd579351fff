// The distribution of each species, at a chosen time.

function marginalsSection(data, shown) {
  const frames = data.marginals;
  const slider = timeSlider(frames.map((frame) => frame.time));
  const steady = checkbox(false, 'Fixed x axis');
  const scale = select('Probability', ['automatic', 'linear', 'logarithmic']);
  const parent = section('Marginals', slider, frames.length > 1 ? steady : '', scale);
  const show = gallery(parent);
  if (data.sampleCount > frames.length) {
    parent.append(note(`The slider has ${frames.length} of the ${whole(data.sampleCount)} sample times; marginals.csv has all.`));
  } else if (data.sampleCount <= 2 && data.complete) {
    parent.append(note('For more times on the slider, solve with --samples N or --at T1,T2.'));
  }
  follow([slider, steady, scale, shown], () => {
    const frame = frames[slider.read()];
    const counted = shown.read().filter((q) => data.species.includes(data.names[q]));
    show(counted.map((q) => {
      const name = data.names[q];
      const of = (one) => one.species[data.species.indexOf(name)];
      const log = scale.read() === 0 ? hasHiddenMass(of(frame)[1]) : scale.read() === 2;
      const range = (steady.read() ? frames : [frame]).flatMap((one) => visibleRange(of(one), log));
      const title = Number.isFinite(frame.time) ? `${name} at ${atTime(frame.time)}` : name;
      return histogram(title, name, of(frame), { log, range, fill: colour(q) });
    }));
  });
}

/** Whether the bars too low to see on a linear axis matter: they add up, or are all there is. */
function hasHiddenMass(probabilities) {
  const peak = extent(probabilities)[1];
  const hidden = probabilities.filter((p) => p > 0 && p < peak / 1000);
  const lone = hidden.length > 0 && probabilities.filter((p) => p >= peak / 1000).length === 1;
  return lone || hidden.reduce((sum, p) => sum + p, 0) > 0.004;
}

/** The counts between which bars can be seen. */
function visibleRange([packed, probabilities], log) {
  const bins = readBins(packed);
  const least = log ? 0 : extent(probabilities)[1] * 1e-5;
  const seen = (p) => p >= least;
  const [low, high] = [bins.edge(probabilities.findIndex(seen)), bins.edge(probabilities.findLastIndex(seen) + 1)];
  // A lone bar gets room, so that it looks like one and not like a level distribution.
  const margin = high - low <= 1 ? 1 : (high - low) / 60;
  return [Math.max(low - margin, Math.min(-0.95, low - (high - low) / 60)), high + margin];
}

function histogram(title, name, [packed, probabilities], { log, range, fill }) {
  const bins = readBins(packed);
  const x = axis({ name: `${clip(name, 30)} (molecules)`, whole: true, tight: true }, range);
  const yName = bins.counts > 1 ? `probability per ${bins.counts} counts` : 'probability';
  // The extra value keeps the lowest bar off the floor of a logarithmic axis.
  const lowest = extent(probabilities.filter((p) => p > 0))[0] / 2;
  const y = axis({ name: yName, log, include: [0], depth: 12 }, [...probabilities, lowest]);
  const heights = probabilities.map((p) => Math.max(y.to(p), y.ticks.min));

  const renderItem = (_, api) => {
    const place = (count, height) => api.coord([x.to(count), height]);
    const width = place(bins.edge(1), 0)[0] - place(bins.edge(0), 0)[0];
    const gap = width > 6 ? width / 12 : 0;
    const floor = place(0, y.ticks.min)[1];
    const bars = heights.map((height, bin) => {
      const [left, top] = place(bins.edge(bin), height);
      return `M${left + gap} ${floor}V${top}h${Math.max(1.5, width - 2 * gap)}V${floor}Z`;
    });
    return { type: 'path', shape: { pathData: bars.join('') }, style: { fill, opacity: 0.85 } };
  };
  const centres = heights.map((height, bin) => [x.to(bins.centre(bin)), height]);
  const series = [
    { type: 'line', data: centres, symbol: 'none', lineStyle: { opacity: 0 } }, // for the tooltip
    { type: 'custom', data: [[x.ticks.min, y.ticks.min]], renderItem, clip: true, silent: true, tooltip: { show: false } },
  ];
  const formatter = ([{ axisValue }]) => {
    const bin = bins.at(x.from(axisValue));
    return tip(`${name} = ${bins.text(bin)}`, [{ label: 'probability', text: number(probabilities[bin] ?? 0) }]);
  };
  return { title, legend: [], option: { ...frame(x, y), tooltip: { trigger: 'axis', formatter }, series } };
}
