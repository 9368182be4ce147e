#include "support/converters.h"

#include "foilfem/input/read_case.h"
#include "foilfem/studies/operating_point.h"

namespace foilfem {

Case converter(const std::string& name, const std::vector<std::string>& overrides) {
  return read_case(FOILFEM_SOURCE_DIR "/tests/faults/converters/" + name + ".prm", overrides)
      .problem;
}

Case without_bias_loss(Case problem) {
  problem.geometry.pot_core.material.ferrite_trend.reset();
  problem.geometry.catalogue.material.ferrite_trend.reset();
  return problem;
}

double core_loss_of(const ModelResults& results) {
  SweepPoint all;
  all.losses = results.operating->losses;
  return loss_of(all, "core", "magnetic");
}

}  // namespace foilfem
