#include "foilfem/physics/materials.h"
#include <functional>
#include <map>
#include <mutex>
#include "physics/cores/core_materials.h"

namespace foilfem {
namespace {

BuiltInMaterial metal(const std::string& name, double conductivity, double temperature_coefficient,
                      const std::string& other_name = "") {
  Material material{name, conductivity};
  material.temperature_coefficient = temperature_coefficient;
  return {material, temperature_coefficient, other_name};
}

Material film(const std::string& name, double relative_permittivity, double loss_tangent,
              double frequency) {
  Material material;
  material.name = name;
  material.relative_permittivity = relative_permittivity;
  material.dielectric_loss_tangent = loss_tangent;
  material.loss_frequency = frequency;
  return material;
}

struct Entry {
  std::array<std::string, 2> names;
  std::function<BuiltInMaterial()> make;
};

std::vector<Entry> list_entries() {
  std::vector<Entry> all;
  const auto add = [&](BuiltInMaterial entry, double thermal_conductivity,
                       std::optional<double> rated = {}) {
    entry.material.thermal_conductivity = thermal_conductivity;
    entry.material.rated_temperature = rated;
    all.push_back({{entry.material.name, entry.other_name}, [entry] { return entry; }});
  };
  const auto add_core = [&](const std::string& name, const TableRow& row,
                            Material (*make)(const TableRow&), double thermal_conductivity) {
    all.push_back({{name, ""}, [=] {
                     BuiltInMaterial entry{make(row)};
                     entry.material.thermal_conductivity = thermal_conductivity;
                     return entry;
                   }});
  };
  add(metal("copper", 58e6, 3.93e-3), 400);
  add(metal("aluminium", 35.38e6, 4.03e-3, "aluminum"), 235);
  add({film("polyimide", 3.4, 0.003, 1e6)}, 0.12, 200);
  add({film("polyester", 3.3, 0.017, 1e5), 0, "PET"}, 0.15, 130);
  add({film("polypropylene", 2.2, 0.0002, 1e5)}, 0.16, 105);
  add({film("aramid paper", 2.7, 0.007, 60)}, 0.13, 220);
  for (const TableRow& row : built_in_table("ferrites")) {
    add_core(row.cells[0], row, ferrite_of, 5);
  }
  for (const TableRow& row : built_in_table("powders")) {
    add_core(powder_name(row), row, powder_of, 8);
  }
  for (const TableRow& row : built_in_table("steels")) {
    add_core(row.cells[0], row, steel_of, 25);
  }
  return all;
}

const std::vector<Entry>& entries() {
  static const std::vector<Entry> all = list_entries();
  return all;
}

}  // namespace

Material BuiltInMaterial::at(double celsius) const {
  Material result = material;
  result.temperature_coefficient = temperature_coefficient;
  return result.at_temperature(celsius);
}

const std::vector<BuiltInMaterial>& built_in_materials() {
  static const std::vector<BuiltInMaterial> all = [] {
    std::vector<BuiltInMaterial> made;
    for (std::size_t number = 0; number < entries().size(); ++number) {
      made.push_back(built_in_material(number));
    }
    return made;
  }();
  return all;
}

const std::vector<std::array<std::string, 2>>& built_in_material_names() {
  static const std::vector<std::array<std::string, 2>> names = [] {
    std::vector<std::array<std::string, 2>> all;
    for (const Entry& entry : entries()) {
      all.push_back(entry.names);
    }
    return all;
  }();
  return names;
}

const BuiltInMaterial& built_in_material(std::size_t number) {
  static std::mutex mutex;
  static std::map<std::size_t, BuiltInMaterial> made;
  const std::lock_guard lock(mutex);
  const auto known = made.find(number);
  return (known != made.end() ? known : made.emplace(number, entries().at(number).make()).first)
      ->second;
}

}  // namespace foilfem
