#include "input/materials/loss_table.h"

#include <cmath>
#include <set>

#include "foilfem/input/waveforms/cells.h"
#include "foilfem/input/waveforms/headings.h"
#include "input/materials/column_heading.h"
#include "input/materials/loss_matrix.h"
#include "input/materials/table_columns.h"

namespace foilfem {
namespace {

void require_density(double factor, const std::string& heading) {
  if (std::isnan(factor)) {
    throw InputError(in_quotes(heading) +
                     " is a loss by mass, which needs the material's density; set its Density, "
                     "such as 7650 kg/m3, or give the loss by volume");
  }
}

/// Of "N87 at 100 °C", or of a setting such as "Temperature (°C),100".
std::optional<double> temperature_in(const std::string& title, char separator) {
  constexpr Interval plausible{-60, 250};
  const ColumnKind kind = columns::temperature();
  const Words words = words_of(lower_case(title));
  if (is_one_of("curie", words) || is_one_of("tc", words)) {
    return std::nullopt;
  }
  if (const auto stated = value_stated_in(title, kind)) {
    return plausible.contains(*stated) ? stated : std::nullopt;
  }
  for (const char mark : {separator, ':', '='}) {
    const Words cells = cells_of(title, mark);
    const HeadingReading name = read_heading_as(cells.empty() ? "" : cells[0], kind);
    if (const auto number = number_in(cell_at(cells, 1));
        number && name.has_name && name.fault.empty()) {
      const double celsius = *number * name.unit.factor + name.unit.offset;
      return plausible.contains(celsius) ? std::optional(celsius) : std::nullopt;
    }
  }
  return std::nullopt;
}

/// That which the titles and headings name, if it is just one.
std::optional<double> temperature_above(const TableGrid& grid) {
  std::set<double> stated;
  for (const Words* texts : {&grid.titles, &grid.headings}) {
    for (const std::string& text : *texts) {
      if (const auto value = temperature_in(text, grid.separator)) {
        stated.insert(*value);
      }
    }
  }
  return stated.size() == 1 ? std::optional(*stated.begin()) : std::nullopt;
}

/// For a table without a column of temperatures. A comment that names one opens a block of rows.
void add_stated_temperatures(const TableGrid& grid, LossTable& table, const Warn& warn) {
  std::map<std::size_t, double> blocks;  // by the row at which each starts
  if (const auto first = temperature_above(grid)) {
    blocks[0] = *first;
  }
  for (const auto& [row, comment] : grid.comments) {
    if (const auto value = temperature_in(comment, grid.separator)) {
      const bool is_footnote = row > grid.rows.back().row;
      blocks.emplace(is_footnote ? 0 : row, *value);
    }
  }
  if (blocks.empty()) {
    return;
  }
  if (const std::size_t row = blocks.begin()->first; row > 0) {
    warn(describe_rows({row}) +
         " names a temperature, but that of the rows above is unclear, so all count as one; add a "
         "column 'T (°C)'");
    return;
  }
  table.has_temperatures = true;
  for (NumberRow& row : table.rows) {
    row.values[LossTable::temperature] = std::prev(blocks.upper_bound(row.row))->second;
  }
}

LossTable read_list(const TableGrid& grid, const ColumnKinds& kinds, const Warn& warn) {
  const ReadTable read = read_table(grid, {kinds}, warn);
  const TableColumn& loss = *read.columns[LossTable::loss];
  require_density(loss.unit.factor, loss.heading);
  if (const std::optional<TableColumn>& bias = read.columns[LossTable::bias]) {
    const double first = read.rows.front().values[LossTable::bias];
    if (first != 0 && std::all_of(read.rows.begin(), read.rows.end(), [&](const NumberRow& row) {
          return row.values[LossTable::bias] == first;
        })) {
      warn(in_quotes(bias->heading) +
           " has only one value, so the losses are taken for any bias; add rows for another");
    }
  }
  return {read.rows, read.columns[LossTable::temperature].has_value()};
}

bool is_gap(const std::string& cell) {
  return is_one_of(lower_case(cell), {"", "-", "--", "–", "—", "n/a", "na", "nan", "#n/a"});
}

/// One column of a matrix as a list of points, in which what its heading states is 1.
TableGrid list_of(const LossMatrix& matrix, const LossMatrix::Column& column) {
  const auto without_losses = [&](Words cells) {
    cells.resize(matrix.grid.headings.size());
    for (const LossMatrix::Column& any : matrix.columns) {
      cells[any.place].clear();
    }
    return cells;
  };
  TableGrid list{{}, without_losses(matrix.grid.headings), {}, {}, matrix.grid.separator};
  list.headings.emplace_back("loss (W/m3)");
  for (const auto& [value, heading] :
       {std::pair(column.frequency, "f (Hz)"), std::pair(column.peak, "B (T)"),
        std::pair(column.temperature, "T (degC)")}) {
    if (value) {
      list.headings.emplace_back(heading);
    }
  }
  for (const TableGrid::Row& row : matrix.grid.rows) {
    if (filled_width(row.cells) > matrix.grid.headings.size() ||
        (list.separator == ' ' && row.cells.size() != matrix.grid.headings.size())) {
      refuse_row(row.row, "it has another number of columns than the headings; put - in each gap");
    }
    if (const std::string cell = cell_at(row.cells, column.place); !is_gap(cell)) {
      Words& cells =
          list.rows.emplace_back(TableGrid::Row{row.row, without_losses(row.cells)}).cells;
      cells.push_back(cell);
      cells.resize(list.headings.size(), "1");
    }
  }
  return list;
}

LossTable read_matrix(const LossMatrix& matrix, const ColumnKinds& kinds, const Warn& warn) {
  LossTable table;
  for (const LossMatrix::Column& column : matrix.columns) {
    require_density(column.factor, column.unit_text);
    const TableGrid list = list_of(matrix, column);
    if (list.rows.empty()) {
      continue;
    }
    const LossTable part = read_list(list, kinds, warn);
    if (!table.rows.empty() && part.has_temperatures != table.has_temperatures) {
      throw InputError("only some columns of losses state a temperature; give it for all");
    }
    table.has_temperatures = part.has_temperatures;
    for (NumberRow row : part.rows) {
      row.values[LossTable::frequency] *= column.frequency.value_or(1);
      row.values[LossTable::peak] *= column.peak.value_or(1);
      row.values[LossTable::loss] *= column.factor;
      row.values[LossTable::temperature] *= column.temperature.value_or(1);
      table.rows.push_back(row);
    }
  }
  return table;
}

}  // namespace

LossTable read_loss_table(const Words& lines, std::optional<double> density, const Warn& warn) {
  const ColumnKinds kinds = {columns::frequency(), columns::peak_flux_density(),
                             columns::loss_density(density), columns::temperature(),
                             columns::bias()};
  std::set<std::string> said;  // a matrix would repeat its warnings for each column
  const Warn warn_once = [&](const std::string& message) {
    if (said.insert(message).second) {
      warn(message);
    }
  };
  const auto judge = [&](const Words& headings) {
    return std::max(fitness_of(headings, {kinds}), heads_loss_matrix(headings) ? 1 : 0);
  };
  const TableGrid grid = find_grid(lines, judge, warn);
  const std::optional<LossMatrix> matrix = loss_matrix_in(grid, kinds[LossTable::loss], warn_once);
  LossTable table = matrix ? read_matrix(*matrix, kinds, warn_once) : read_list(grid, kinds, warn);
  if (!table.has_temperatures) {
    add_stated_temperatures(grid, table, warn);
  }
  return table;
}

}  // namespace foilfem
