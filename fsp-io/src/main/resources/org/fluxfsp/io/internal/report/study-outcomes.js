// Charts with one point for each run of a study. Runs that stopped early do not compare, and are left out.

const completed = (runs) => runs.filter((run) => run.status === 'complete');

/** The runs that set the key of this number, grouped by their other keys and ordered by it. */
function families({ runs, keys }, k) {
  const groups = new Map();
  for (const run of completed(runs).filter(({ varied }) => varied[k] && Number.isFinite(Number(varied[k])))) {
    const label = keys.flatMap((key, i) => (i === k || !run.varied[i] ? [] : `${key}=${run.varied[i]}`)).join(', ');
    if (!groups.has(label)) groups.set(label, []);
    groups.get(label).push(run);
  }
  return [...groups].map(([label, members]) =>
    ({ label, members: members.sort((a, b) => a.varied[k] - b.varied[k]) }));
}

function costSection(data) {
  const runs = completed(data.runs);
  const measures = [['l1', 'l1 error'], ['bound', 'error bound']].filter(([key]) => runs.some((run) => run[key] > 0));
  if (measures.length === 0) return;
  const measure = select('Error', measures.map(([, name]) => name));
  const parent = section('Error against cost', measure);
  const show = gallery(parent, { height: 320, sharedLegend: true });
  const remark = parent.appendChild(note());
  follow([measure], () => {
    const [error, name] = measures[measure.read()];
    const placed = runs.filter((run) => run[error] > 0);
    const chart = (cost, costName, title) => {
      const points = (members, style) => ({
        x: members.map((run) => run[cost]),
        y: members.map((run) => run[error]),
        describe: (i) => members[i].name,
        ...style,
      });
      const links = families(data, data.keys.indexOf('tol'))
        .map(({ members }) => points(members, { colour: '#b4bcc8', width: 1, unlisted: true }));
      // One series for each colour keeps a study of thousands of runs quick.
      const dots = PALETTE.map((shade) =>
        points(placed.filter((run) => run.style.colour === shade), { colour: shade, width: 0, points: placed.length > 100 ? 5 : 11 }));
      const costs = placed.map((run) => run[cost]);
      const x = { name: costName, log: decades(costs) >= 1, include: [0] };
      const drawing = plot({ title, x, y: { name, log: true }, lines: [...links, ...dots], byPoint: true });
      return { ...drawing, legend: placed.length > 30 ? [] : placed.map((run) => run.style) };
    };
    show([chart('seconds', 'seconds', 'Error against time'), chart('states', 'most states', 'Error against states')]);
    const missing = data.runs.length - placed.length;
    remark.replaceChildren('Lower left is better.', missing ? ` Runs that did not complete, or whose ${name} is zero or unknown, have no point: ${missing} here.` : '');
  });
}

/** For a parameter sweep: the means at the end against a swept value. */
function sweepSection(data) {
  const swept = indices(data.keys.length).filter((k) =>
    data.keys[k].startsWith('set.') && families(data, k).some(({ members }) => members.length > 1));
  if (swept.length === 0) return;
  const across = select('Against', swept.map((k) => data.keys[k]));
  const shown = quantityChoices(data);
  const parent = section('Means at the end', across);
  parent.append(element('div', { className: 'controls' }, shown));
  const show = gallery(parent, { height: 280 });
  follow([across, shown], () => {
    const k = swept[across.read()];
    const groups = families(data, k);
    show(shown.read().map((q) => {
      const lines = groups.map(({ label, members }, i) => ({
        label: label || data.names[q],
        colour: colour(i),
        x: members.map((run) => Number(run.varied[k])),
        y: members.map((run) => run.means[q]),
      }));
      const values = lines.flatMap((line) => line.x);
      const x = { name: data.keys[k].slice('set.'.length), log: values.every((value) => value > 0) && decades(values) >= 2 };
      return plot({ title: `Mean of ${data.names[q]}`, x, y: { name: 'mean' }, lines });
    }));
  });
}

const quantityChoices = ({ names }) => choices(names, indices(Math.min(names.length, FIRST_SHOWN)));
