#include "foilfem/geometry/files/drawing.h"

#include <gmsh.h>

#include <algorithm>
#include <stdexcept>

#include "foilfem/geometry/files/child_process.h"
#include "foilfem/geometry/files/gmsh_model.h"

namespace foilfem {
namespace {

namespace geo = gmsh::model::geo;

constexpr ChildLimits limits = {60, 1'000'000'000};

// Gmsh counts from 1.
int add_curve(const Drawing::Ends& ends, const Drawing::Curve& curve) {
  const int tag = curve.centre
                      ? geo::addCircleArc(ends.first + 1, *curve.centre + 1, ends.second + 1)
                      : geo::addLine(ends.first + 1, ends.second + 1);
  geo::mesh::setTransfiniteCurve(tag, curve.cells + 1, "Progression", curve.growth);
  return tag;
}

ElementMesh mesh_here(const Drawing& drawing) {
  gmsh::initialize(0, nullptr, /*readConfigFiles=*/false);
  gmsh::option::setNumber("Geometry.AutoCoherence", 0);
  for (const Vector3& point : drawing.points) {
    geo::addPoint(point[0], point[1], 0);
  }
  std::map<Drawing::Ends, int> tags;  // negative against the curve's direction
  const auto add = [&](const Drawing::Ends& ends, const Drawing::Curve& curve) {
    tags[{ends.second, ends.first}] = -(tags[ends] = add_curve(ends, curve));
  };
  for (const auto& [ends, curve] : drawing.curves) {
    add(ends, curve);
  }
  for (const std::array<int, 4>& corners : drawing.patches) {
    std::vector<int> sides;
    for (std::size_t k = 0; k < corners.size(); ++k) {
      const Drawing::Ends ends(corners[k], corners[(k + 1) % corners.size()]);
      if (tags.count(ends) == 0) {
        add(ends, {});
      }
      sides.push_back(tags[ends]);
    }
    const int patch = geo::addPlaneSurface({geo::addCurveLoop(sides)});
    geo::mesh::setTransfiniteSurface(patch);
    geo::mesh::setRecombine(2, patch);
  }
  geo::synchronize();
  gmsh::option::setNumber("Mesh.Smoothing", 0);
  gmsh::model::mesh::generate(2);
  gmsh::model::mesh::setOrder(2);
  return elements_of_gmsh_model(2);
}

}  // namespace

int Drawing::point(const Vector3& position) {
  auto known = std::find(points.begin(), points.end(), position);
  if (known == points.end()) {
    known = points.insert(known, position);
  }
  return static_cast<int>(known - points.begin());
}

// Such meshes are alike in every process, so each rank makes its own.
ElementMesh mesh_with_gmsh(const Drawing& drawing) {
  const ChildResult result = run_in_child([&] { return packed(mesh_here(drawing)); }, limits);
  if (result.end != ChildResult::End::finished) {
    throw std::runtime_error("Gmsh could not mesh the core's top view");
  }
  return unpacked(result.bytes);
}

}  // namespace foilfem
