#pragma once

#include <functional>
#include <string>
#include <vector>

#include "foilfem/physics/parts.h"

namespace foilfem {

/// The bilinear form of a term. F = A − wζ, so that E = −sF; p and q are voltage functions.
enum class Form {
  reluctance,         // ∫ curl A · curl A′ dV
  conduction,         // ∫ F · F′ dV
  capacitance,        // Q = ∫ p q dV / b²
  capacitance_slope,  // P = ∫ ∂p/∂α q dV / 2b
  capacitance_of_gaps,  // Σ S_k/b times the two functions' means over turns k and k + 1: N − 1 gaps
  capacitance_between_turns = capacitance_of_gaps,
  capacitance_within_block,  // the same for the gaps between two homogenized turns alone
  edge_conduction,           // ∫ F_β F′_β dS over the faces on which a laminate's foils end
  strand_conduction,  // v v′ / ∫ |J|² dV, for wires with the resistive voltage s v, and J for 1 A
  stray_capacitance,  // ∫ εr ∇φ · ∇φ′ dV, φ being the potential that the turns' voltages set up
  wire_capacitance,  // w w′ C/ε0 of a whole winding of wires, times the share of one dielectric
  displacement,      // as conduction, for the permittivity of a core
  saturation,  // ∫ curl A · (ν_d − ν) curl A′ dV, with the differential tensor at the bias
  capacitance_of_layers,  // Σ S_k/t times the squared voltage to the next of the foils in a turn
};

/// The power of s that goes with a form.
int order_of(Form form);

/// A part's share in a term: the factors on the components across and along its foils.
struct Share {
  std::size_t part = 0;
  double across = 1;
  double along = 1;
};

/// A material value as a function of s.
using Coefficient = std::function<Complex(Complex)>;

struct CauseShare {
  const char* cause = "";
  double share = 0;
};

/// One real matrix of the block system, before there is a mesh.
struct Term {
  Form form = Form::reluctance;
  std::vector<Share> shares;
  std::string cause;                      // of the loss in its part; empty if it has none
  std::vector<Coefficient> coefficients;  // by model; empty where a model lacks the term
  std::function<std::vector<CauseShare>(Complex)> causes{};  // at s, if its loss has several

  /// Whichever of the two it has; none if it has no loss.
  [[nodiscard]] std::vector<CauseShare> causes_at(Complex s) const {
    return causes ? causes(s) : std::vector<CauseShare>(cause.empty() ? 0 : 1, {cause.c_str(), 1});
  }
};

/// The material values of a part in one model at one s.
struct Medium {
  struct Tensor {
    Complex across;
    Complex along;
  };
  Tensor reluctivity;
  Tensor conductivity;
  Complex edge_conductance{};  // S, of the sheet on a laminate's edges
  Complex wire_resistivity{};  // Ω m, that the even current of wires meets
};

/// All that the models say about a device. Their terms are listed together, so that they share
/// matrices, factorizations and a reduced basis.
struct Formulation {
  /// The models must mesh the same turns as foils.
  Formulation(const Case& problem, std::vector<Model> chosen_models);
  Formulation(const Case& problem, std::vector<Model> chosen_models, const DeviceState& state);

  /// The coefficient of each term in one model.
  [[nodiscard]] std::vector<Coefficient> coefficients(std::size_t model) const;

  /// The number of the term with Form::saturation, which is there if direct currents set an
  /// operating point.
  [[nodiscard]] std::optional<std::size_t> saturation_term() const;
  [[nodiscard]] bool is_biased() const { return saturation_term().has_value(); }

  /// By part.
  [[nodiscard]] std::vector<Medium> media(std::size_t model, Complex s) const;

  std::vector<Model> models;
  Parts parts;
  std::vector<Term> terms;        // the first is the reluctance of all that is lossless
  double quasi_static_limit = 0;  // Hz; below it eddy currents change R by less than a millionth
};

/// Those of the models that can share a mesh with `first`.
std::vector<Model> sharing_a_mesh(Model first, const std::vector<Model>& models,
                                  const Case& problem, const DeviceState& state);

// Kept for earlier releases, in source/compat.
std::vector<std::vector<Model>> model_groups(const Case& problem);

}  // namespace foilfem
