#pragma once

#include <memory>
#include <optional>
#include <variant>
#include "foilfem/results/warnings.h"
#include "foilfem/studies/heat/heat_balance.h"

namespace foilfem {

/// The level was solved at the temperatures that its own losses give.
struct Steady {};

/// It was not, and is to be solved again at these.
struct NewTemperatures {
  std::vector<double> means;  // by body
  Temperatures field;
};

struct NoSteadyState {
  std::string cause;
};

using HeatOutcome = std::variant<Steady, NewTemperatures, NoSteadyState>;

/// The fixed point of T → losses(T) → T. All is collective.
///
/// Between two solves of the field, each body's loss is foreseen as P ∝ ρ(T)^n, with an n between
/// −1 and 1 that the last two solves give. So the device warms up at the cost of a heat solve, and
/// few field solves are needed.
class HeatIteration {
 public:
  /// The case must outlive it.
  explicit HeatIteration(const Case& problem) : problem_(problem) {}

  /// Finds the temperatures for the losses of a level, which has one model.
  HeatOutcome step(const Level& level, const Mesh& mesh);

  /// Of the last level, which must have been steady.
  [[nodiscard]] HeatingResults results(const Level& level, Warnings& warnings) const;

 private:
  void learn_exponents(const Parts& parts);

  const Case& problem_;
  std::optional<CooledSurface> surface_;
  std::unique_ptr<HeatBalance> balance_;
  std::shared_ptr<HeatConduction> conduction_;  // of the last step, on a mesh of so many cells
  std::size_t cell_count_ = 0;
  double estimated_error_ = 0;
  int attempts_ = 0;  // on this mesh
  bool has_melted_ = false;
  // By body.
  std::vector<double> exponents_;  // n
  std::vector<double> last_losses_;
  std::vector<double> last_conductivities_;
};

}  // namespace foilfem
