#include "foilfem/input/keys/core_names.h"
#include "foilfem/input/keys/keys.h"

namespace foilfem {
namespace {

using namespace kinds;

Kind<Potential> potential() {
  return choice<Potential>({{"floating", Potential::floating},
                            {"ground", Potential::ground},
                            {"dielectric", Potential::dielectric}});
}

void declare_core_material(Section& s, Material& target, Potential& given,
                           const Kind<Material>& material, const Clauses& has_stray) {
  s.key("Material", target, material, "If it conducts, it carries eddy currents.").required();
  s.key("Potential", given, potential(),
        "For the stray capacitance, MnZn ferrite and steel are conductors, which float or are "
        "grounded. NiZn ferrite is a dielectric.")
      .only_if(has_stray);
}

void declare_box(Section& s, Box& box) {
  const auto side = choice<Side>(
      {{"left", Side::left}, {"right", Side::right}, {"bottom", Side::bottom}, {"top", Side::top}});
  s.key("Extent", box.extent, rectangle(), "The domain.").required();
  s.key("Magnetic walls", box.magnetic_walls, list_of(side),
        "The sides that flux meets at right angles. The others, and the axis, are flux walls, "
        "which no flux crosses. At least one must remain.");
}

void declare_pot_core(Section& s, PotCore& core, const Kind<Material>& material,
                      const Clauses& has_stray) {
  s.key("Outer radius", core.outer_radius, size(), "Of the whole core.").required();
  s.key("Height", core.height, size(), "Of the whole core.").required();
  s.key("Limb radius", core.limb_radius, size(), "Of the centre limb.").required();
  s.key("Wall thickness", core.wall_thickness, size(), "Of the outer wall, top and bottom.")
      .required();
  s.key("Air gap", core.air_gap, size_or_zero(), "Centred in the limb; 0 is no gap.");
  s.key("Corner radius", core.corner_radius, size_or_zero(),
        "Rounds the window's four corners and the two outer ones. The gap's edges stay sharp.");
  declare_core_material(s, core.material, core.potential, material, has_stray);
}

void declare_e_core(Section& s, ECore& core, const Kind<Material>& material,
                    const Clauses& has_stray) {
  s.key("Width", core.width, size(), "Of the whole core, along x.").required();
  s.key("Height", core.height, size(), "Of both halves together.").required();
  s.key("Limb width", core.limb_width, size(), "Of the centre limb.").required();
  s.key("Wall thickness", core.wall_thickness, size(), "Of the outer legs and the yokes.")
      .required();
  s.key("Air gap", core.air_gap, size_or_zero(), "Centred in the limb; 0 is no gap.");
  s.key("Air margin", core.air_margin, size_or_zero(),
        "From the core to the flux wall around it; 0 chooses half the Width.");
  declare_core_material(s, core.material, core.potential, material, has_stray);
}

void declare_catalogue_core(Section& s, CatalogueCore& core, const Kind<Material>& material,
                            const Clauses& has_stray) {
  s.key("Name", core.shape, core_name(), "Of one half, such as ETD 59/31/22.").required();
  s.key("Air gap", core.air_gap, size_or_zero(),
        "The total length that is ground out of the limb; 0 is no gap. A U, UI or C core has it in "
        "each limb.");
  s.key("Gaps", core.gaps, whole_number(1, 20),
        "For a distributed gap: so many gaps share the Air gap, and divide the limb into equal "
        "pieces.");
  s.key("Spacer", core.spacer, size_or_zero(), "Between the halves, and so a gap in every leg.");
  s.key("Mating gap", core.mating_gap, maybe(size_or_zero()),
        "The residual gap between the mating faces, in every leg. By default it is 0.2 um for each "
        "mm of the core's width.");
  s.key("Stacks", core.stacks, whole_number(1, 100),
        "Cores side by side, within the same turns. Their limb must be rectangular.");
  s.key("Air margin", core.air_margin, size_or_zero(),
        "From the core to the flux wall around it. 0 chooses half the core's width, or no margin "
        "if the case is axisymmetric and has no Spacer. U, UI and C cores get that of Limbs.");
  declare_core_material(s, core.material, core.potential, material, has_stray);
}

void declare_limbs(Section& s, LimbCore& core, const Kind<Material>& material, const Key& type,
                   const Clauses& has_stray) {
  s.key("Count", core.count, whole_number(2, 3), "Of the limbs.").required();
  s.key("Limb width", core.limb_width, size(), "Along x; of a round limb, its diameter.")
      .required();
  s.key("Window width", core.window_width, size(), "From one limb to the next.").required();
  s.key("Window height", core.window_height, size(), "From yoke to yoke.").required();
  s.key("Yoke height", core.yoke_height, maybe(size()), "By default it is the Limb width.");
  s.key("Limb section", core.section,
        choice<LimbSection>(
            {{"rectangular", LimbSection::rectangular}, {"round", LimbSection::round}}),
        "With round limbs, the Depth is that of the yokes.")
      .only_if(type, {"sections", "3d"});
  s.key("Air gap", core.air_gap, size_or_zero(), "The total length in each limb; 0 is no gap.");
  s.key("Gaps", core.gaps, whole_number(1, 20),
        "For a distributed gap: so many gaps share the Air gap, and divide each limb into equal "
        "pieces.");
  s.key("Air margin", core.air_margin, size_or_zero(),
        "From the core to the flux wall around it. 0 chooses the Window width and half the core's "
        "longer side.");
  declare_core_material(s, core.material, core.potential, material, has_stray);
}

void declare_file(Section& s, MeshFile& file, const Key& type) {
  s.key("Name", file.name, input_file(),
        "A Gmsh .msh file, or a .geo script, which can run commands: use only one that you trust. "
        "The path is relative to the file that sets this key, or with --set to the working folder.")
      .required();
  s.key("Unit", file.unit, length_unit(), "Of the file's coordinates.").required();
  s.key("Magnetic walls", file.magnetic_walls, groups(),
        "The boundaries that flux meets at right angles. The others are flux walls.");
  s.key("Inner walls", file.inner_walls, groups(),
        "The boundaries of holes and slits that are meant as flux walls. Any other inner boundary "
        "is refused, unless it is among the Magnetic walls. Naming an outer wall here silences the "
        "warning that it cuts off the field.");
  s.key("Copies", file.copies, whole_number(1, 10'000),
        "So many of this mesh, end to end, make up each turn: 4 for a quarter of the device.")
      .only_if(type, {"3d"});
}

}  // namespace

GeometryClauses declare_geometry(Section& s, Geometry& geometry, const Kind<Material>& material,
                                 const Clauses& has_stray) {
  const Key& type =
      s.key("Type", geometry.type,
            choice<GeometryType>({{"planar", GeometryType::planar},
                                  {"axisymmetric", GeometryType::axisymmetric},
                                  {"sections", GeometryType::sections},
                                  {"3d", GeometryType::three_dimensional}}),
            "With axisymmetric, x means r and y means z. sections is a 2D model of a real core, in "
            "which each part has its own depth; extents are those of 3d in the plane z = 0. 3d "
            "extrudes a box along z, and revolves a pot core about y.");
  const Key& shape = s.key("Shape", geometry.shape,
                           choice<Shape>({{"box", Shape::box},
                                          {"pot core", Shape::pot_core},
                                          {"e core", Shape::e_core},
                                          {"catalogue", Shape::catalogue},
                                          {"limbs", Shape::limbs},
                                          {"file", Shape::file}}),
                           "Its dimensions go in the subsection of that name.");
  const Clause is_file{&shape, {"file"}};
  const Clause has_own_depth{&shape, {"file", "catalogue"}};
  const Clauses file_in_3d = {is_file, {&type, {"3d"}}};
  s.key("Depth", geometry.depth, size_or_zero(),
        "Along z. A planar problem, a box in 3d, an E core and limbs need it.")
      .only_if(type, {"planar", "sections", "3d"})
      .except_if({has_own_depth, {&type, {"sections", "3d"}}});
  s.key("Use symmetry", geometry.use_symmetry, boolean(),
        "Solve on one side of each mirror plane that the case has, and on a sector of a pot core. "
        "In 3d, an E core, a catalogue core and limbs always use their vertical symmetry planes. "
        "Results are for the whole device.");
  s.key("Sector", geometry.sector_degrees, quantity(dimensions::angle, {1, 360}),
        "The part of a pot core that is meshed in 3d, with its unit, deg or rad.")
      .only_if(type, {"3d"})
      .except_if({{&shape, {"file", "catalogue", "limbs"}}});
  s.key("Filling", geometry.filling, material,
        "Wherever there is no other material, such as a potting compound. It must not conduct.");
  declare_catalogue_core(
      s.subsection("Catalogue core",
                   "Two halves, centred on the origin, with the limb along y. In an axisymmetric "
                   "case they become an equivalent pot core. In sections and 3d they have their "
                   "true shapes; extents are those in the plane z = 0, for x > 0, and regions go "
                   "round the limb. U, UI and C cores are placed like Limbs.")
          .only_if(shape, {"catalogue"}),
      geometry.catalogue, material, has_stray);
  declare_e_core(
      s.subsection("E core",
                   "Two halves, centred on the origin, with the limb along y, for Type "
                   "= sections or 3d. Extents are those in the plane z = 0, for x > 0. The turns "
                   "bend about the limb's edges, and regions are as deep as the core.")
          .only_if(shape, {"e core"}),
      geometry.e_core, material, has_stray);
  declare_limbs(
      s.subsection("Limbs",
                   "Two or three limbs along y, between two yokes, centred on the origin. It is "
                   "for Type = planar, sections or 3d. Regions are as deep as the core.")
          .only_if(shape, {"limbs"}),
      geometry.limbs, material, type, has_stray);
  declare_box(s.subsection("Box", "A rectangle that holds the Filling.").only_if(shape, {"box"}),
              geometry.box);
  declare_pot_core(s.subsection("Pot core", "Centred on y = 0, with a flux wall on its outside.")
                       .only_if(shape, {"pot core"}),
                   geometry.pot_core, material, has_stray);
  declare_file(
      s.subsection("File", "A mesh of your own. Cells in no region or winding hold the Filling.")
          .only_if(shape, {"file"}),
      geometry.file, type);
  const Clause is_planar{&type, {"planar"}, "Geometry"};
  return {{{&shape, {"box", "pot core", "e core", "catalogue", "limbs"}}},
          {is_file},
          file_in_3d,
          has_stray,
          {{&shape, {"catalogue", "limbs"}}},
          {is_planar, {&shape, {"box"}}},
          {is_planar, is_file}};
}

void declare_region(Section& s, Region& region, const Kind<Material>& material,
                    const GeometryClauses& geometry) {
  region.name = s.name;
  s.key("Extent", region.extent, rectangle(), "It must lie in the domain.")
      .required()
      .only_if(geometry.built_in);
  s.key("Groups", region.groups, not_empty(groups()), "Its surfaces in 2D, or volumes in 3d.")
      .required()
      .only_if(geometry.file);
  s.key("Material", region.material, material,
        "If it conducts, it carries eddy currents, whose sum is zero in a planar problem.")
      .required();
  s.key("Potential", region.potential, maybe(potential()),
        "For the stray capacitance. By default it floats if its material conducts, and is a "
        "dielectric otherwise. Conductors that touch have the same potential.")
      .only_if(geometry.has_stray);
}

}  // namespace foilfem
