#pragma once

#include "foilfem/geometry/files/winding_frame.h"

namespace foilfem {

/// Replaces a winding's ζ by the nearest gradient of a θ that is trilinear in each cell.
///
/// Above a few hertz, A cancels most of wζ. Where cells do not follow the turns, ζ jumps from cell
/// to cell, no edge element can match it, and the rest acts as a resistor across the winding. Such
/// a gradient lies in the edge elements of every degree.
void make_zeta_a_gradient(CoarseMesh& mesh, const WindingCells& share);

}  // namespace foilfem
