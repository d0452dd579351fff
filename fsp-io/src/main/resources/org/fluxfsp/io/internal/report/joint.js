// Two species together: their joint marginal, and the path of their means.

function jointSection(data) {
  const frames = data.heatMaps;
  if (frames.length === 0) return;
  const slider = timeSlider(frames.map((frame) => frame.time));
  const pair = pairSelect(data.species, richestPair(frames.at(-1)));
  const parent = section('Two species', slider, pair);
  const show = gallery(parent, { height: 400, columns: 2 });
  follow([slider, pair], () => {
    const frame = frames[slider.read()];
    const names = pair.read().map((s) => data.species[s]);
    const joint = heatMap({
      title: Number.isFinite(frame.time) ? `Joint distribution at ${atTime(frame.time)}` : 'Joint distribution',
      names,
      map: readPair(frame, ...pair.read()),
      edgeLabel: data.sampled ? 'edge of the sampled states' : undefined,
    });
    if (!data.trajectories) return show([joint]);
    const times = data.trajectories.time;
    const path = { ...phasePath(data.trajectories, names), colour: colour(0), unlisted: true };
    const mark = (i, symbol) => ({
      label: atTime(times[i]), x: [path.x[i]], y: [path.y[i]], colour: INK, points: 10, symbol, unlisted: true,
    });
    const now = times.findLastIndex((time) => time <= frame.time);
    const [start, end] = [mark(0, 'emptyCircle'), mark(now, 'circle')];
    const plane = phasePlane(names, [path, start, end]);
    return show([joint, { ...plane, title: `${plane.title}, from ○ ${start.label} to ● ${end.label}` }]);
  });
}

/** The pair whose map has the most cells in use, which passes over pairs tied by a conservation law. */
function richestPair(frame) {
  const widest = indices(frame.bins.length)
    .sort((a, b) => readBins(frame.bins[b]).size - readBins(frame.bins[a]).size)
    .slice(0, 6);
  const pairs = widest.flatMap((a) => widest.filter((b) => a < b).map((b) => [a, b]));
  const used = pairs.map((pair) => heatValues(readPair(frame, ...pair)).filter(Number.isFinite).length);
  return pairs[used.indexOf(extent(used)[1])];
}

function phasePath({ names, time, means }, pair) {
  const [x, y] = pair.map((name) => means[names.indexOf(name)] ?? []);
  return { x, y, points: 2, describe: (i) => atTime(time[i]) };
}

function phasePlane(names, lines) {
  const [x, y] = names.map((name) => ({ name: `mean of ${name}` }));
  return plot({ title: 'Phase plane', x, y, lines, byPoint: true });
}
