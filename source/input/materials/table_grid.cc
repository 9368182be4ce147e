#include "input/materials/table_grid.h"

#include <algorithm>

#include "foilfem/input/waveforms/cells.h"
#include "foilfem/input/waveforms/table_body.h"
#include "foilfem/physics/input_error.h"
#include "foilfem/results/format.h"

namespace foilfem {
namespace {

constexpr std::size_t most_heading_rows = 3;  // names, symbols and units
constexpr std::size_t rows_searched = 60;     // for a better start, below the first numbers

bool has_number(const Words& cells) {
  return std::any_of(cells.begin(), cells.end(),
                     [](const std::string& cell) { return number_in(cell).has_value(); });
}

/// Turns the quotation mark of mu" into two primes, also where a spreadsheet has doubled it.
std::string with_primes(const std::string& line) {
  std::string text;
  bool is_quoted = false;
  for (std::size_t at = 0; at < line.size(); ++at) {
    const bool starts_cell =
        at == 0 || std::string_view(" \t,;|").find(line[at - 1]) != std::string_view::npos;
    if (line[at] != '"') {
      text += line[at];
    } else if (is_quoted ? line[at + 1] == '"' : !starts_cell) {
      text += "''";
      at += is_quoted ? 1 : 0;
    } else {
      text += '"';
      is_quoted = !is_quoted;
    }
  }
  return text;
}

/// Between semicolons, a blank before three digits can only separate thousands.
std::string without_thousands_blanks(std::string line) {
  if (line.find(';') == std::string::npos) {
    return line;
  }
  for (std::size_t at = line.find(' ', 1); at != std::string::npos; at = line.find(' ', at + 1)) {
    if (is_digit(line[at - 1]) &&
        std::min(line.find_first_not_of("0123456789", at + 1), line.size()) == at + 4 &&
        line.find_first_not_of("0123456789 ,.;-\"") == std::string::npos) {
      line.erase(at, 1);
    }
  }
  return line;
}

/// For "f kHz B mT".
Words in_pairs(const Words& words) {
  Words pairs;
  for (std::size_t k = 0; words.size() % 2 == 0 && k < words.size(); k += 2) {
    pairs.push_back(words[k] + " " + words[k + 1]);
  }
  return pairs;
}

/// A cell for each column, if the line can be split so.
std::optional<Words> headings_in(const std::string& line, const TableBody& body) {
  const std::size_t start = is_comment(line) ? line.find_first_not_of("#%/* ") : 0;
  const std::string text = trim(with_primes(line.substr(std::min(start, line.size()))));
  std::vector<Words> ways = splittings_of(text, body.separator);
  ways.push_back(in_pairs(cells_of(text, ' ')));
  if (body.separator != ' ') {
    ways.insert(ways.begin(), cells_of(text, body.separator));
    if (const Words cells = cells_of(replace_all(text, ", ", " "), body.separator);
        cells.size() == body.cells.size() && ways[0].size() == 2 * cells.size()) {
      return cells;  // as in "H, A/m,B, T"
    }
    if (ways[1].size() >= body.cells.size() && ways[0].size() != body.cells.size()) {
      return ways[1];  // rows may end before a column of notes
    }
  }
  const auto way = std::find_if(ways.begin(), ways.end(), [&](const Words& cells) {
    return filled_width(cells) == filled_width(body.cells) ||
           (body.separator != ' ' && cells.size() == body.cells.size());
  });
  return way == ways.end() ? std::nullopt : std::optional(*way);
}

/// Where a table may start, and what would head it.
struct Start {
  TableBody body;
  Words headings{};
  std::vector<std::size_t> heading_rows{};  // upwards
  int fitness = 0;
};

/// The headings that end in the row `lowest`, with those rows above that do not spoil them.
Start headed_from(const Words& lines, const TableBody& body, std::size_t lowest,
                  const HeadingJudge& judge) {
  Start best{body};
  Start joined{body};
  for (std::size_t row = lowest + 1; row-- > 0 && joined.heading_rows.size() < most_heading_rows;) {
    if (is_empty_row(lines[row])) {
      continue;
    }
    const std::optional<Words> cells = headings_in(lines[row], body);
    if (!cells || (row < lowest && (has_number(*cells) || has_number(joined.headings)))) {
      break;
    }
    joined.headings.resize(std::max(joined.headings.size(), cells->size()));
    for (std::size_t k = 0; k < cells->size(); ++k) {
      joined.headings[k] = trim((*cells)[k] + " " + joined.headings[k]);
    }
    joined.heading_rows.push_back(row);
    joined.fitness = judge(joined.headings);
    const bool is_title = filled_width(*cells) < 2;
    if (row == lowest || joined.fitness > best.fitness ||
        (joined.fitness == best.fitness && best.fitness > 0 && !is_title)) {
      best = joined;
    }
  }
  return best;
}

/// Comments may stand between the headings and the numbers, or be the headings.
Start headed(const Words& lines, const TableBody& body, const HeadingJudge& judge) {
  Start best{body};
  for (std::size_t row = body.first_row; row-- > 0 && row + rows_searched > body.first_row;) {
    if (is_empty_row(lines[row])) {
      continue;
    }
    const Start start = headed_from(lines, body, row, judge);
    if (start.fitness > best.fitness || best.headings.empty()) {
      best = start;
    }
    if (!is_comment(lines[row])) {
      break;
    }
  }
  return best;
}

/// The first numbers within some rows, after as many columns of labels.
std::optional<TableBody> body_within(const Words& lines, std::size_t from, std::size_t count,
                                     std::size_t labels) {
  try {
    TableBody body =
        find_body({lines.begin() + from, lines.begin() + std::min(from + count, lines.size())},
                  labels > 0 ? ChosenColumns{labels, labels + 1} : ChosenColumns{});
    body.first_row += from;
    return body;
  } catch (const InputError&) {
    return std::nullopt;
  }
}

Start find_start(const Words& lines, const HeadingJudge& judge) {
  std::optional<Start> best;
  for (const std::size_t labels : {0, 1, 2}) {
    std::optional<TableBody> body = body_within(lines, 0, lines.size(), labels);
    const std::size_t end = body ? body->first_row + rows_searched : 0;
    for (; body && body->first_row < end;
         body = body_within(lines, body->first_row + 1, rows_searched, labels)) {
      const Start start = headed(lines, *body, judge);
      if (!best || start.fitness > best->fitness) {
        best = start;
      }
    }
  }
  if (!best) {
    throw InputError(
        "no row starts with a number; give each point a row of plain numbers, and put the units "
        "in the headings");
  }
  return *best;
}

/// Keeps the lines above the numbers as titles, and tells of a table among them.
void add_titles(const Words& lines, const Start& start, TableGrid& grid, const Warn& warn) {
  std::vector<std::size_t> numeric;
  for (std::size_t row = 0; row < start.body.first_row; ++row) {
    if (!is_empty_row(lines[row]) &&
        std::count(start.heading_rows.begin(), start.heading_rows.end(), row) == 0) {
      grid.titles.push_back(lines[row]);
      if (number_in(cell_at(cells_of(lines[row], grid.separator), 0))) {
        numeric.push_back(row);
      }
    }
  }
  if (numeric.size() > 1) {
    warn("the numbers above the headings, in " + describe_rows(numeric) + ", are ignored");
  }
}

void add_rows(const Words& lines, const Start& start, TableGrid& grid) {
  for (std::size_t row = start.body.first_row; row < lines.size(); ++row) {
    const bool repeats_headings =
        std::any_of(start.heading_rows.begin(), start.heading_rows.end(),
                    [&](std::size_t heading) { return lines[heading] == lines[row]; });
    if (is_empty_row(lines[row]) || repeats_headings) {
      continue;
    }
    if (is_comment(lines[row])) {
      grid.comments[row] = lines[row];
    } else {
      grid.rows.push_back({row, cells_of(lines[row], grid.separator)});
    }
  }
}

void drop_footnotes(TableGrid& grid, const Warn& warn) {
  const auto is_text = [&](const Words& cells) {
    const std::string first = cell_at(cells, 0);
    return (first.empty() || !is_digit(first[0])) &&
           (!has_number(cells) || (grid.separator == ' ' && !number_in(first) &&
                                   cells.size() != grid.rows[0].cells.size()));
  };
  std::vector<std::size_t> footnotes;
  for (; grid.rows.size() > 1 && is_text(grid.rows.back().cells); grid.rows.pop_back()) {
    footnotes.push_back(grid.rows.back().row);
  }
  if (!footnotes.empty()) {
    warn("the text below the table, in " + describe_rows(footnotes) + ", is ignored");
  }
}

}  // namespace

void refuse_long_table() {
  throw InputError("it has over " + format_count(most_table_rows) +
                   " rows of numbers; thin it out");
}

TableGrid find_grid(Words lines, const HeadingJudge& judge, const Warn& warn) {
  std::transform(lines.begin(), lines.end(), lines.begin(), without_thousands_blanks);
  const Start start = find_start(lines, judge);
  TableGrid grid;
  grid.separator = start.body.separator;
  grid.headings = start.headings;
  if (!start.heading_rows.empty() && !is_comment(lines[start.heading_rows[0]])) {
    grid.heading_row = start.heading_rows[0];
  }
  add_titles(lines, start, grid, warn);
  add_rows(lines, start, grid);
  drop_footnotes(grid, warn);
  if (grid.rows.size() > most_table_rows) {
    refuse_long_table();
  }
  return grid;
}

std::string describe_rows(std::vector<std::size_t> rows) {
  constexpr std::size_t most_named = 4;
  std::sort(rows.begin(), rows.end());
  Words numbers;
  for (std::size_t k = 0; k < std::min(rows.size(), most_named); ++k) {
    numbers.push_back(std::to_string(rows[k] + 1));
  }
  if (rows.size() > most_named) {
    numbers.back() = format_count(rows.size() - most_named + 1) + " more";
  }
  const std::string last = numbers.back();
  numbers.pop_back();
  return numbers.empty() ? "row " + last : "rows " + join(numbers, ", ") + " and " + last;
}

}  // namespace foilfem
