// The distributions of a study's runs at a few times: heat maps, and states ranked.

const MOST_MAPPED_RUNS = 12;

function heatMapsSection(data, overlaid) {
  const mapped = (run) => run.snapshots?.some((snapshot) => snapshot.heatMap);
  if (!data.runs.some(mapped)) return;
  const parent = section('Joint distributions');
  const times = Math.max(...data.snapshots.map((one) => one.times.length));
  const show = gallery(parent, { height: 290, columns: times === 1 ? 3 : times, sharedLegend: true });
  parent.append(note(`The red line is the edge of the active set, and the dot the peak. Up to ${MOST_MAPPED_RUNS} ticked runs are shown, on common axes and colours.`));
  follow([overlaid], () => {
    const panels = overlaid.read().filter(mapped).slice(0, MOST_MAPPED_RUNS).flatMap((run) =>
      run.snapshots.filter((snapshot) => snapshot.heatMap)
        .map((snapshot) => ({ run, ...snapshot, map: readPair(snapshot.heatMap, 0, 1) })));
    show(panels.map(({ run, time, pair, map }) => {
      const alike = panels.filter((other) => other.pair.every((name, i) => name === pair[i]));
      return heatMap({ title: `${atTime(time)}, ${run.name}`, names: pair, map, others: alike.map((other) => other.map) });
    }));
  });
}

function rankingsSection(data) {
  const runs = data.runs.filter((run) => run.snapshots);
  if (runs.length === 0) return;
  const chosen = select('Run', runs.map((run) => run.name));
  const parent = section('Leading states', chosen);
  const holder = parent.appendChild(element('div'));
  parent.append(note('The flux of a state is its probability times its exit rate. Counts of zero are left out. ',
    'Fluxes are missing for very large sets and for models with events.'));
  follow([chosen], () => {
    const rows = runs[chosen.read()].snapshots.flatMap(({ time, byProbability, byFlux }) =>
      byProbability.map((likely, i) => ({ time, rank: i + 1, likely, busy: byFlux[i] })));
    const ranking = (title, of) => [
      textColumn(title, (row) => of(row)?.state ?? '–'),
      numberColumn('Probability', (row) => of(row)?.probability),
      numberColumn('Flux', (row) => of(row)?.flux),
    ];
    holder.replaceChildren(table([
      numberColumn('Time', (row) => row.time),
      numberColumn('Rank', (row) => row.rank),
      ...ranking('By probability', (row) => row.likely),
      ...ranking('By flux', (row) => row.busy),
    ], rows));
  });
}
