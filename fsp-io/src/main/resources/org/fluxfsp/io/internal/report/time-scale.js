// The time axis that all charts of a page share.

/**
 * A control that reads as an axis spec. It starts logarithmic if the times span decades and a
 * linear axis would squeeze much of the story, the points or a curve's change, against its origin.
 */
function timeScale(curves) {
  const times = curves.flatMap(({ x }) => x);
  const [start, end] = extent(times);
  const early = (time, share) => time - start <= share * (end - start);
  const changesEarly = ({ x, y }) => {
    const size = ([min, max]) => max - min;
    return size(extent(y.filter((_, i) => early(x[i], 1e-3)))) > 0.05 * size(extent(y));
  };
  const mostlyEarly = times.filter((time) => early(time, 1e-2)).length >= 0.4 * times.length;
  const log = start >= 0 && decades(times) >= 3 && (mostlyEarly || curves.some(changesEarly));
  const control = select('Time axis', ['linear', 'logarithmic'], log ? 1 : 0);
  const chosen = control.read;
  control.read = () => ({ name: 'time', log: chosen() === 1, tight: true });
  return control;
}

const meanCurves = ({ time, means }) => means.map((y) => ({ x: time, y }));
