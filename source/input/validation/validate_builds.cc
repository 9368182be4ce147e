#include "input/validation/validate_builds.h"

#include <algorithm>
#include <set>

#include "foilfem/input/syntax/lookup.h"
#include "foilfem/input/syntax/quantity.h"
#include "foilfem/input/syntax/text.h"
#include "input/windings/builds.h"
#include "physics/media/winding_medium.h"

namespace foilfem {
namespace {

std::string title_of(const WindingSettings& given) {
  return "winding " + in_quotes(given.winding.name);
}

/// Gives whether the key names a winding, and leads to one that names none.
bool check_chain(const WindingSettings& given, std::string WindingSettings::*name,
                 const std::string& key, const Settings& settings, Faults& faults) {
  Words chain = {in_quotes(given.winding.name)};
  for (const WindingSettings* last = &given; !(last->*name).empty();) {
    const std::optional<std::size_t> next = winding_named(last->*name, settings);
    if (!next && last == &given) {
      Words names;
      for (const WindingSettings& other : settings.windings) {
        names.insert(names.end(), &other == &given ? 0 : 1, other.winding.name);
      }
      faults.report(given.*name, key + ": there is no winding " + in_quotes(given.*name) + "; " +
                                     (names.empty() ? "add it, or remove this line"
                                                    : suggestion(given.*name, names)));
    }
    if (!next || chain.size() > settings.windings.size()) {
      return false;
    }
    last = &settings.windings[*next];
    if (last == &given) {
      faults.report(given.*name, key + " forms a circle, from " + join(chain, " to ") +
                                     " and back; remove the line from one of them");
      return false;
    }
    chain.push_back(in_quotes(last->winding.name));
  }
  return true;
}

bool check_companion(const WindingSettings& given, const WindingSettings& leader,
                     const Geometry& geometry, Faults& faults) {
  const auto has_thicknesses = [](const WindingSettings& foil) {
    return foil.foil_thickness && foil.insulation_thickness;
  };
  if (geometry.is_file()) {
    faults.report(given.wound_with,
                  "foils that are wound together are meshed one by one, which a mesh file does not "
                  "allow; use a built-in shape");
  } else if (medium_of(leader.winding).foil_count(leader.winding) == 0) {
    faults.report(given.wound_with,
                  title_of(leader) + " is no foil; only foils are wound together");
  } else if (given.winding.turns != leader.winding.turns) {
    faults.report(given.winding.turns,
                  title_of(given) + " has " + std::to_string(given.winding.turns) + " turns, but " +
                      in_quotes(leader.winding.name) + ", with which it is wound, has " +
                      std::to_string(leader.winding.turns) +
                      "; give both the same Turns, and make the rest a Part of the longer one");
  } else if (!has_thicknesses(given) || !has_thicknesses(leader)) {
    faults.report(given.wound_with,
                  "foils that are wound together need their Foil thickness and their Insulation "
                  "thickness; give both in " +
                      title_of(has_thicknesses(given) ? leader : given));
  } else {
    return true;
  }
  return false;
}

/// One step along the references. The result is the same in any order, once it has settled.
void inherit(WindingSettings& given, const Settings& settings, const Faults& faults) {
  const WindingSettings& leader = end_of_chain(given, &WindingSettings::wound_with, settings);
  const WindingSettings& owner = end_of_chain(given, &WindingSettings::part_of, settings);
  if (&leader != &given) {
    given.limbs = leader.limbs;
    given.coils = leader.coils;
    given.coil_spacing = leader.coil_spacing;
    given.winding.stacking = leader.winding.stacking;
  } else if (!faults.is_set(given.limbs)) {
    given.limbs = owner.limbs;
  }
  if (!faults.is_set(given.connection) && given.limbs.size() > 1) {
    given.connection = (&owner != &given ? owner : leader).connection;
  }
}

void check_connection(const WindingSettings& given, const Settings& settings, Faults& faults) {
  const WindingSettings& owner = end_of_chain(given, &WindingSettings::part_of, settings);
  if (is_three_phase(given) && given.limbs.size() != 3) {
    faults.report(
        given.connection,
        std::string("a ") + (given.connection == Joining::star ? "star" : "delta") +
            " needs three limbs, and " + title_of(given) + " lies on " +
            std::to_string(std::max<std::size_t>(given.limbs.size(), 1)) +
            "; set Limbs = 1, 2, 3 on a core of three, or Connection = series or parallel");
  } else if (!given.connection && given.limbs.size() > 1) {
    faults.report(
        given.limbs,
        title_of(given) +
            " lies on several limbs; set its Connection to series, parallel, star or delta");
  } else if ((is_three_phase(owner) || is_three_phase(given)) &&
             (given.connection != owner.connection || given.limbs != owner.limbs)) {
    faults.report(given.part_of,
                  "a part has the phases of its winding; give it the Limbs and the Connection of " +
                      title_of(owner) +
                      ", or for a zigzag join it with Drive = series and Reversed");
  } else if (given.connection && given.limbs.size() < 2) {
    faults.warn(given.connection, "'Connection' is ignored; it applies only to several Limbs");
  }
}

bool check_coils(const WindingSettings& given, const Case& problem, Faults& faults) {
  const Geometry& geometry = problem.geometry;
  const Winding& winding = given.winding;
  if (given.coils == 1) {
    if (given.coil_spacing && given.wound_with.empty()) {
      faults.warn(given.coil_spacing,
                  "'Coil spacing' is ignored; it applies only to several Coils");
    }
    if (given.coil_connection != Joining::series) {
      faults.warn(given.coil_connection,
                  "'Coil connection' is ignored; it applies only to several Coils");
    }
    return true;
  }
  if (geometry.is_file()) {
    faults.report(given.coils,
                  "a mesh file's groups are not cut into Coils; give each coil its Groups in a "
                  "winding of its own, as Part of the first");
  } else if (winding.turns % given.coils != 0) {
    const int fewer = winding.turns - winding.turns % given.coils;
    faults.report(given.coils,
                  std::to_string(winding.turns) + " turns do not divide among " +
                      std::to_string(given.coils) + " coils; set Turns to " +
                      (fewer > 0 ? std::to_string(fewer) + " or " : "") +
                      std::to_string(fewer + given.coils) +
                      ", or give the odd coil a winding of its own, as Part of this one");
  } else if (!given.coil_spacing) {
    faults.report(
        given.coils,
        title_of(given) + " lacks 'Coil spacing'; set it to the distance between two coils");
  } else if (*given.coil_spacing == 0 && (geometry.type == GeometryType::three_dimensional ||
                                          problem.stray.is_wanted == true)) {
    faults.report(given.coil_spacing,
                  "in 3d or with the stray capacitance, nothing would insulate coils that touch; "
                  "raise the Coil spacing");
  } else {
    return true;
  }
  return false;
}

void check_size(const Settings& settings, Faults& faults) {
  std::size_t count = 0;
  for (const WindingSettings& given : settings.windings) {
    const int foils = medium_of(given.winding).foil_count(given.winding);
    const bool is_meshed =
        foils > 0 && (given.parallel > 1 || wound_together(given, settings).size() > 1);
    count += std::max<std::size_t>(given.limbs.size(), 1) * given.coils *
             (is_meshed ? given.parallel : 1);
    if (is_meshed && settings.problem.geometry.is_file() && given.parallel > 1) {
      faults.report(given.parallel,
                    "parallel foils are meshed one by one, which a mesh file does not allow; use a "
                    "built-in shape");
    } else if (is_meshed && foils * given.coils > most_resolved_turns) {
      faults.report(given.winding.turns,
                    "foils that are parallel or wound together are meshed one by one, up to " +
                        std::to_string(most_resolved_turns) + " in a winding; lower its Turns");
    } else if (count > most_coils) {
      faults.report(given.coils,
                    "the windings have more than " + std::to_string(most_coils) +
                        " coils and parallel foils, on all their limbs; lower Coils or Parallel");
      return;
    }
  }
}

}  // namespace

void drive_first_port(Settings& settings, const Faults& faults) {
  const auto first =
      std::find_if(settings.windings.begin(), settings.windings.end(),
                   [](const WindingSettings& given) { return given.part_of.empty(); });
  if (first != settings.windings.end() && first != settings.windings.begin()) {
    settings.windings.front().winding.terminals.drive = Drive::open;
    if (Drive& drive = first->winding.terminals.drive; !faults.is_set(drive)) {
      drive = Drive::current;
    }
  }
}

void validate_builds(Settings& settings, Faults& faults) {
  const Geometry& geometry = settings.problem.geometry;
  std::set<const WindingSettings*> broken;
  for (const WindingSettings& given : settings.windings) {
    const WindingSettings& leader = end_of_chain(given, &WindingSettings::wound_with, settings);
    if (!check_chain(given, &WindingSettings::part_of, "Part of", settings, faults) ||
        !check_chain(given, &WindingSettings::wound_with, "Wound with", settings, faults) ||
        (&leader != &given && (!faults.is_sound(given) || !faults.is_sound(leader) ||
                               !check_companion(given, leader, geometry, faults)))) {
      broken.insert({&given, &leader});
    }
  }
  for (std::size_t round = 0; round < std::min(settings.windings.size(), most_windings); ++round) {
    for (WindingSettings& given : settings.windings) {
      inherit(given, settings, faults);
    }
  }
  for (WindingSettings& given : settings.windings) {
    Winding& winding = given.winding;
    if (broken.count(&given) == 0 && faults.is_sound(given.limbs) &&
        faults.is_sound(given.connection)) {
      check_connection(given, settings, faults);
    }
    if (broken.count(&given) > 0 || !faults.is_sound(given.coils) ||
        !faults.is_sound(given.coil_spacing) ||
        (faults.is_sound(winding.turns) && !check_coils(given, settings.problem, faults))) {
      faults.discard(winding.extent);
      faults.discard(winding.turns);
      continue;
    }
    winding.turns = std::max(winding.turns / given.coils, 1) * given.parallel;
    if (winding.wire.turns_per_layer) {
      *winding.wire.turns_per_layer *= given.parallel;
    }
  }
  check_size(settings, faults);
}

void cut_into_coils(Settings& settings, Faults& faults) {
  for (WindingSettings& given : settings.windings) {
    Extent& extent = given.winding.extent;
    if (given.coils == 1 || !given.wound_with.empty() || !faults.is_sound(extent)) {
      continue;
    }
    if (std::optional<Extent>& other = given.return_extent) {
      const WindingBlock side = return_side(extent, *other, given.winding.stacking);
      const bool runs_down =
          given.winding.stacking == Stacking::x ? side.is_turned : side.is_flipped;
      other = stack_in(*other, given)[runs_down ? given.coils - 1 : 0];
    }
    extent = stack_in(extent, given).front();
  }
  for (WindingSettings& given : settings.windings) {
    if (const WindingSettings& leader = end_of_chain(given, &WindingSettings::wound_with, settings);
        &leader != &given) {
      given.winding.extent = leader.winding.extent;
      given.return_extent = leader.return_extent;
    }
  }
}

}  // namespace foilfem
