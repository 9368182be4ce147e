#include "foilfem/input/keys/keys.h"

namespace foilfem {
namespace {

using namespace kinds;

void declare_strands(Section& s, Wire& wire, const Key& type) {
  s.key("Strands", wire.strands, whole_number(1, 100'000),
        "In each bundle. They carry equal currents.")
      .required()
      .only_if(type, {"litz"});
  s.key("Strand diameter", wire.strand_diameter, wire_diameter(), "Of the bare conductor.")
      .required()
      .only_if(type, {"litz"});
  s.key("Twist factor", wire.twist_factor, quantity(dimensions::number, {1, 1.5}),
        "A strand's length over the bundle's. Each stage of twisting adds about 0.02.")
      .only_if(type, {"litz"});
}

void declare_dielectrics(Section& s, Wire& wire, const Kind<Material>& material,
                         const Clauses& applies) {
  s.key("Layer order", wire.layer_order,
        choice<LayerOrder>({{"back and forth", LayerOrder::back_and_forth},
                            {"one direction", LayerOrder::one_direction}}),
        "Whether each layer starts where the last one ends, or where it starts. The first starts "
        "at the lower end.")
      .only_if(applies);
  const Key& enamel = s.key("Enamel thickness", wire.enamel_thickness, maybe(size()),
                            "Around the Wire diameter. For litz, it is the bundle's serving. It "
                            "acts with the stray capacitance, with Heating and with a Clearance.")
                          .only_if({applies.back()});
  s.key("Enamel", wire.enamel, material, "Its material.")
      .required()
      .only_if({applies.back()})
      .except_if({{&enamel, {}}});
  const Key& tape =
      s.key("Tape thickness", wire.tape_thickness, maybe(size()),
            "Of the insulating tape between two layers. It acts where the Enamel thickness does.")
          .only_if({applies.back()});
  s.key("Tape", wire.tape, material, "Its material.")
      .required()
      .only_if({applies.back()})
      .except_if({{&tape, {}}});
}

}  // namespace

void declare_wire(Section& s, Wire& wire, const Kind<Material>& material, const Key& type,
                  Clauses has_stray) {
  const Words with_layers = {"round", "litz"};
  s.key("Layers", wire.layers, whole_number(1, 10'000),
        "They divide the Extent evenly, and each is spread over its whole height.")
      .required()
      .only_if(type, with_layers);
  s.key("Turns per layer", wire.turns_per_layer, maybe(whole_number(1, 1'000'000)),
        "In all but the last layer, which gets the rest. By default, as few as will do.")
      .only_if(type, with_layers);
  s.key("Wire diameter", wire.diameter, wire_diameter(),
        "Of the bare conductor, or of a litz wire's bundle.")
      .required()
      .only_if(type, with_layers);
  declare_strands(s, wire, type);
  has_stray.push_back({&type, with_layers});
  declare_dielectrics(s, wire, material, has_stray);
}

}  // namespace foilfem
