#pragma once

#include <functional>
#include <string>
#include "foilfem/physics/formulation.h"

namespace foilfem {

// What the media build their terms with.

Coefficient constant(Complex value);

/// Adds a term, unless no model has it.
void add_term(Formulation& formulation, Form form, const Share& share, const std::string& cause,
              const std::function<Coefficient(Model)>& coefficient_in);

/// Joins the terms of foil coils that lie in one path and have the same coefficients. A stack of
/// discs then costs as many matrices as one of them.
void merge_alike_terms(Formulation& formulation);

/// A reluctivity of some directions in a part. It needs its own term only if it is lossy.
void add_reluctivity(Formulation& formulation, const Share& directions, const Coefficient& value);

/// A property of a winding whose materials follow their laws in s.
Coefficient of_materials(const Winding& winding,
                         const std::function<Complex(const Winding&, Complex)>& property);

/// The same without the eddy currents across a foil's thickness, as the published models have it.
Coefficient of_thin_foils(const Winding& winding, Complex (*property)(const Winding&, Complex));

}  // namespace foilfem
