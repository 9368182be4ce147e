#include "support/builds.h"

#include "foilfem/input/read_case.h"

namespace foilfem {

Lines operator+(Lines first, const Lines& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

std::string build_file(const std::string& name) {
  return FOILFEM_SOURCE_DIR "/tests/studies/builds/" + name + ".prm";
}

Case build_case(const std::string& name, const Lines& overrides) {
  return read_case(build_file(name), overrides).problem;
}

Lines winding(const std::string& name, const Lines& lines) {
  const std::string section = "Winding " + name + "/";
  Lines overrides = {section + "Conductor=copper"};
  for (const std::string& line : lines) {
    overrides.push_back(section + line);
  }
  return overrides;
}

Complex source_impedance(const Results& results, std::size_t point) {
  return results.main_model().sweep.at(point).sources.at(0).impedance;
}

const DataSheet& sheet_of(const Results& results) {
  return results.main_model().data_sheet.value();
}

}  // namespace foilfem
