// Reads a material's table in the forms in which makers, digitizers and other programs write it.
#pragma once

#include "foilfem/input/materials/material_tables.h"
#include "foilfem/input/read_case.h"
#include "foilfem/physics/input_error.h"
#include "foilfem/results/format.h"
#include "support/cases.h"

namespace foilfem::material_tables {

using Apply = void (*)(const Words&, Material&, const Warn&);

struct Outcome {
  Material material;
  std::string warnings;
  std::string fault;
};

inline Outcome read(Apply apply, const std::string& table) {
  Outcome outcome;
  Words lines;
  for_each_line(table, [&](std::string_view line) { lines.emplace_back(line); });
  try {
    apply(lines, outcome.material,
          [&](const std::string& text) { outcome.warnings += text + "\n"; });
  } catch (const InputError& error) {
    outcome.fault = error.what();
  }
  return outcome;
}

inline testing::AssertionResult says(const std::string& text, const std::string& words) {
  const bool holds = words.empty() ? text.empty() : text.find(words) != std::string::npos;
  return holds ? testing::AssertionSuccess() : testing::AssertionFailure() << "'" << text << "'";
}

inline std::string row_of(std::initializer_list<double> numbers) {
  Words cells;
  for (const double number : numbers) {
    cells.push_back(format_number(number));
  }
  return join(cells, ",") + "\n";
}

/// A table, and some words of the warning or the fault that it brings. Without any, it brings none.
using Examples = std::vector<std::pair<std::string, std::string>>;

inline void expect_faults(Apply apply, const Examples& examples) {
  for (const auto& [table, words] : examples) {
    EXPECT_TRUE(says(read(apply, table).fault, words)) << table;
  }
}

template <typename Check>
void expect_read(Apply apply, const Examples& examples, Check check) {
  for (const auto& [table, words] : examples) {
    SCOPED_TRACE(table.substr(0, 200));
    const Outcome outcome = read(apply, table);
    EXPECT_EQ(outcome.fault, "");
    if (outcome.fault.empty()) {
      EXPECT_TRUE(says(outcome.warnings, words));
      check(outcome.material);
    }
  }
}

}  // namespace foilfem::material_tables
