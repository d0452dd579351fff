// Tables that sort by any column.

/**
 * A column has a `title` and a `value(row)` to sort by. It is `numeric` or text, and `show(row)`
 * gives the cell's content where that is not the value itself.
 */
function table(columns, rows) {
  const classOf = (column) => ({ className: column.numeric ? 'numeric' : '' });
  const cell = (column, row) =>
    element('td', classOf(column), ...[(column.show ?? column.value)(row)].flat());
  const lines = rows.map((row) => ({
    row,
    line: element('tr', {}, ...columns.map((column) => cell(column, row))),
  }));
  const body = element('tbody', {}, ...lines.map(({ line }) => line));

  const heads = columns.map((column) => {
    const sort = () => {
      const sign = head.getAttribute('aria-sort') === 'ascending' ? -1 : 1;
      heads.forEach((other) => other.removeAttribute('aria-sort'));
      head.setAttribute('aria-sort', sign > 0 ? 'ascending' : 'descending');
      lines.sort((a, b) => compareCells(column.value(a.row), column.value(b.row), sign));
      body.append(...lines.map(({ line }) => line));
    };
    const button = element('button', { onclick: sort, title: 'Sort' }, column.title);
    const head = element('th', classOf(column), button);
    return head;
  });
  const top = element('thead', {}, element('tr', {}, ...heads));
  return element('div', { className: 'table' }, element('table', {}, top, body));
}

const NATURAL_ORDER = new Intl.Collator('en', { numeric: true });

/** Missing values come last in either direction, and text such as 1e-6 sorts as its number. */
function compareCells(a, b, sign) {
  const missing = (value) => value === undefined || value === '' || Number.isNaN(value);
  if (missing(a) || missing(b)) return missing(a) - missing(b);
  const difference = Number(a) - Number(b);
  return sign * (Number.isNaN(difference) ? NATURAL_ORDER.compare(a, b) : difference);
}

const textColumn = (title, value) => ({ title, value });

const numberColumn = (title, value, format = number) =>
  ({ title, value, numeric: true, show: (row) => format(value(row)) });
