// Reads a block of cells copied from a spreadsheet, and decides which column of a table each of its columns fills.

// A lone quotation mark is a ditto or an inch mark, and opens no quoted cell.
const CELL = /(?:"(?![\t\n])((?:[^"]|"")*)"|([^\t\n]*))(\t|\n|$)/y;
const UNITS = {
  ft: /^(ft|feet|foot|')$/, "in.": /^(in|inch|inches|")$/, "in²": /^(in2|sqin)$/, kip: /^(kips?|k)$/,
  "kip/ft": /^(klf|kips?\/ft|k\/ft)$/, kcf: /^kcf$/, "%": /^(%|pct)$/, microstrain: /^(microstrain|με)$/,
};
const FOREIGN_UNIT = /^([mc]?m2?|ft2|lbs?|plf|pcf|lbs?\/ft|kn(\/m)?|tons?)$/;

export const quoted = (texts) => texts.map((text) => `“${text}”`).join(", ");
export const counted = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;

export function readCells(text) {
  const plain = text.replace(/\r\n?/g, "\n");
  const rows = [[]];
  for (CELL.lastIndex = 0; ; ) {
    const [, inQuotes, bare, end] = CELL.exec(plain);
    rows.at(-1).push((inQuotes?.replaceAll('""', '"') ?? bare).replace(/\s+/g, " ").trim());
    if (!end) break;
    if (end === "\n") rows.push([]);
  }
  return rows.slice(0, rows.findLastIndex(hasCells) + 1);
}

const hasCells = (row) => row.some(Boolean);
const isNumber = (cell) => /[\d¼-¾⅐-⅞]/.test(cell) && !/\p{L}/u.test(cell.replace(/(?<=[\d\s])(ft|feet|in|kips?|klf)\b/gi, ""));

function unitOf(text) {
  const bare = text.normalize("NFKC").toLowerCase().replace(/[\s.^()[\]]/g, "");
  return Object.keys(UNITS).find((unit) => UNITS[unit].test(bare)) ?? (FOREIGN_UNIT.test(bare) ? bare : "");
}

// "Top steel (in²)", "top_steel_in2" and "STEEL, TOP" have one name.
function readHeading(text) {
  const [, start, end] = text.replace(/\s*\*$/, "").match(/^(.+?)[\s_,]*(\(.*\)|\[.*\]|(?<=[\s_,])(?:sq\.? )?[^\s_,]+)$/i) ?? [];
  const unit = end ? unitOf(end) : "";
  const words = (unit ? start : text).replace(/(?<=[a-z])(?=[A-Z])/g, " ").toLowerCase().match(/[\p{L}\d]+/gu) ?? [];
  return { name: words.sort().join(" "), unit };
}

// For each cell, the column that it names, or -1. Of two that name one column, the first has it.
function namedColumns(row, columns) {
  const names = columns.map((column) => column.names.map((name) => readHeading(name).name));
  const found = row.map((cell) => names.findIndex((each) => each.includes(readHeading(cell).name)));
  return found.map((column, at) => (found.indexOf(column) === at ? column : -1));
}

const countFilled = (row) => row.filter(Boolean).length;
const countNamed = (row, columns) => namedColumns(row, columns).filter((column) => column >= 0).length;
const isUnits = (row) => hasCells(row) && row.filter(Boolean).every(unitOf);

// The rows above the data: titles, headings and units. A row that holds a number is data.
function leadingRows(rows, columns, first) {
  const firstNumbers = rows.findIndex((row) => row.some(isNumber));
  const words = rows.slice(0, firstNumbers < 0 ? rows.length : firstNumbers);
  const headings = words.findIndex((row) => 2 * countNamed(row, columns) > countFilled(row));
  const isAbove = (row, at) => {
    if (!hasCells(row) || isUnits(row)) return true;
    if (headings >= 0) return at <= headings;
    const alone = countFilled(row) === 1 && firstNumbers >= 0 && countFilled(rows[firstNumbers]) > 1;
    return alone || (firstNumbers >= 0 && row.some((cell, offset) => cell && columns[first + offset]?.numeric));
  };
  const count = words.findIndex((row, at) => !isAbove(row, at));
  const leading = count < 0 ? words : words.slice(0, count);
  return leading.some(hasCells) ? leading : [];
}

// Headings that name no column go by position only where the rest of the block stands just as the table does.
function chooseTargets(headings, width, columns, first) {
  const byPosition = Array.from({ length: width }, (_, at) => (first + at < columns.length ? first + at : -1));
  const named = namedColumns(byPosition.map((_, at) => headings[at] ?? ""), columns);
  if (named.every((column) => column < 0)) return { targets: byPosition, named };
  const alike = first + width === columns.length && named.every((column, at) => column < 0 || column === byPosition[at]);
  return { targets: alike ? byPosition : named, named };
}

// Gives `records`, each a Map from a column of the table to its text; what was `done`; and `doubts` to be checked.
export function arrange(rows, columns, first) {
  const leading = leadingRows(rows, columns, first);
  const data = rows.slice(leading.length);
  const units = leading.find(isUnits) ?? [];
  const likeliestFirst = (a, b) => countNamed(b, columns) - countNamed(a, columns) || countFilled(b) - countFilled(a);
  const headings = leading.filter((row) => row !== units).sort(likeliestFirst)[0] ?? [];
  const width = data.reduce((most, row) => Math.max(most, row.length), 0);
  const { targets, named } = chooseTargets(headings, width, columns, first);
  const followed = named.some((column) => column >= 0);
  const [done, doubts] = [[], []];

  const skipped = leading.filter((row) => hasCells(row) && row !== units && !(followed && row === headings));
  if (followed) done.push("The headings chose the columns.");
  if (skipped.length) doubts.push(`Left out as a title or headings: ${quoted(skipped.map((row) => row.filter(Boolean).join(" | ")))}.`);

  const suffixes = targets.map((target, at) => {
    const cells = data.map((row) => row[at]).filter(Boolean);
    const name = headings[at] ? quoted([headings[at]]) : `pasted column ${at + 1}`;
    if (target < 0 && cells.length) {
      doubts.push(`Left out, with no column to go to: ${name} (${quoted(cells.slice(0, 3))}${cells.length > 3 ? ", …" : ""}).`);
    }
    if (target < 0) return "";
    if (followed && named[at] < 0) doubts.push(`By its position, ${name} went into ${columns[target].title}.`);
    // The unit goes into the cell, where the server converts it or refuses it.
    const unit = unitOf(units[at] ?? "") || readHeading(headings[at] ?? "").unit;
    if (!unit || !columns[target].unit || unit === columns[target].unit) return "";
    doubts.push(`${columns[target].title} is headed ${unit}, not ${columns[target].unit}, so its cells carry that unit.`);
    return ` ${unit}`;
  });

  // Where columns are pasted one by one, an empty cell must keep its place, or those below it would shift.
  const whole = columns.every((column, at) => !column.required || targets.includes(at));
  const kept = whole ? data.filter(hasCells) : data;
  if (kept.length < data.length) done.push(`Skipped ${counted(data.length - kept.length, "empty row")}.`);
  const withUnit = (cell, at) => (/\d$/.test(cell) ? cell.replace(/(?<=\d)(?=\s*[,;]\s|$)/g, suffixes[at]) : cell);
  const records = kept.map((row) => new Map(targets.flatMap((target, at) => (target < 0 ? [] : [[target, withUnit(row[at] ?? "", at)]]))));
  return { records, done, doubts };
}
