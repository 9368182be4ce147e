#include <algorithm>
#include <cmath>

#include "foilfem/input/validation/validation.h"
#include "input/windings/builds.h"

namespace foilfem {
namespace {

std::string title_of(const WindingSettings& given) {
  return in_quotes("Winding " + given.winding.name);
}

void check_count(const Settings& settings, Faults& faults) {
  if (settings.windings.empty()) {
    faults.report("there is no winding; add a 'subsection Winding NAME'");
  } else if (settings.windings.size() > most_windings) {
    faults.report(settings.windings[most_windings].winding.type,
                  "there are too many windings; the limit is " + std::to_string(most_windings));
  }
}

void check_solid(const WindingSettings& given, Faults& faults) {
  if (given.winding.turns != 1 && faults.is_sound(given.winding.turns)) {
    faults.report(given.winding.turns,
                  "a solid winding has one turn; set Turns = 1, or as many as it has Coils, or "
                  "join several windings in series");
  }
  if (given.fill_factor.value_or(1) != 1) {
    faults.report(given.fill_factor,
                  "a solid winding fills its Extent; set Fill factor = 1, or remove it");
  }
}

/// Gives whether the fill factor is stated in one way or another.
bool require_fill_factor(const WindingSettings& given, Faults& faults) {
  if (given.fill_factor || given.foil_thickness || given.insulation_thickness) {
    return true;
  }
  const bool is_foil = given.winding.type == WindingType::foil;
  faults.report(given.fill_factor,
                title_of(given) + " lacks 'Fill factor'; set it to a fraction above 0 and up to 1" +
                    (is_foil ? ", or give Foil thickness or Insulation thickness" : ""));
  return false;
}

/// The Extent may or may not include the insulation that follows the last turn.
void check_both_thicknesses(const WindingSettings& given, const Settings& settings,
                            Faults& faults) {
  const Winding& winding = given.winding;
  const Interval across = winding.across();
  const double needed = build_of(given, settings);
  const auto fits = [&](double build) {
    return std::abs(build - across.length()) <= 0.02 * across.length();
  };
  if (!fits(needed) &&
      !fits(needed - wound_together(given, settings).back()->insulation_thickness.value_or(0))) {
    faults.report(winding.extent,
                  "the foil and insulation of " + title_of(given) + " are " + length_text(needed) +
                      " thick in all, but its Extent is " + length_text(across.length()) +
                      "; let " + (winding.stacking == Stacking::x ? "x" : "y") + " run from " +
                      length_text(across.from) + " to " + length_text(across.from + needed) +
                      ", or give only one thickness");
  }
}

/// Gives whether the thickness fits the pitch.
bool check_one_thickness(const WindingSettings& given, Faults& faults) {
  const double fill_factor = fill_factor_of(given);
  if (0 < fill_factor && fill_factor <= 1) {
    return true;
  }
  const bool is_foil = given.foil_thickness.has_value();
  faults.report(is_foil ? given.foil_thickness : given.insulation_thickness,
                std::string(is_foil ? "the Foil" : "the Insulation") +
                    " thickness does not fit the pitch of " + length_text(given.winding.pitch()) +
                    "; make it smaller, lower Turns or widen the Extent");
  return false;
}

void require_insulation(const WindingSettings& given, const std::vector<Model>& models,
                        Faults& faults) {
  const auto model = std::find_if(models.begin(), models.end(), has_capacitance);
  if (fill_factor_of(given) == 1 && given.parallel > 1) {
    faults.report(
        given.parallel,
        "parallel foils need insulation between them; lower the Fill factor or the Foil thickness");
  } else if (faults.is_sound(models) && fill_factor_of(given) == 1 && model != models.end()) {
    faults.report(given.foil_thickness ? given.foil_thickness : given.fill_factor,
                  std::string(given.foil_thickness ? "a Foil thickness equal to the pitch"
                                                   : "a Fill factor of 1") +
                      " leaves no insulation, which the " + name_of(*model) +
                      " model needs; lower it, or set Models = " + name_of(Model::standard));
  }
}

void check_foil(const WindingSettings& given, const Settings& settings, Faults& faults) {
  const Case& problem = settings.problem;
  const Winding& winding = given.winding;
  const bool knows_pitch = faults.is_sound(problem.geometry.shape) && !problem.geometry.is_file() &&
                           faults.is_sound(winding.extent) && faults.is_sound(winding.stacking) &&
                           faults.is_sound(winding.turns);
  if (!given.fill_factor && !knows_pitch) {
    return;
  }
  if (given.foil_thickness && given.insulation_thickness) {
    if (given.wound_with.empty()) {
      check_both_thicknesses(given, settings, faults);
    }
  } else if (given.fill_factor || check_one_thickness(given, faults)) {
    require_insulation(given, problem.models, faults);
  }
}

void warn_of_idle_covers(const WindingSettings& given, const Case& problem, Faults& faults) {
  const Wire& wire = given.winding.wire;
  for (const std::optional<double>* thickness : {&wire.enamel_thickness, &wire.tape_thickness}) {
    if (*thickness && problem.stray.is_wanted != true && !problem.heating.is_wanted &&
        !given.clearance) {
      faults.warn(
          *thickness,
          "this thickness only takes up space; it acts with the stray capacitance or with Heating");
    }
  }
}

void check_turns(const WindingSettings& given, const Settings& settings, Faults& faults) {
  const Case& problem = settings.problem;
  if (!faults.is_sound(given.winding.type) || !faults.is_sound(given.fill_factor) ||
      !faults.is_sound(given.foil_thickness) || !faults.is_sound(given.insulation_thickness)) {
    return;
  }
  switch (given.winding.type) {
    case WindingType::foil:
      if (require_fill_factor(given, faults)) {
        check_foil(given, settings, faults);
      }
      break;
    case WindingType::stranded:
      if (require_fill_factor(given, faults) && problem.stray.is_wanted == true) {
        faults.warn(
            given.winding.type,
            "a stranded winding has no capacitance between its own turns, and its potential "
            "is taken to rise along x; Type = round and litz have both",
            "stranded_capacitance");
      }
      break;
    case WindingType::solid:
      check_solid(given, faults);
      break;
    case WindingType::round:
    case WindingType::litz:
      validate_wire(given.winding, problem, faults);
      warn_of_idle_covers(given, problem, faults);
  }
}

Words other_names(const Settings& settings, const WindingSettings& given) {
  Words names;
  for (const WindingSettings& other : settings.windings) {
    if (&other != &given) {
      names.push_back(other.winding.name);
    }
  }
  return names;
}

/// The names around the ring of partners whose first winding is `first`; empty if there is none.
Words ring_from(std::size_t first, const Settings& settings) {
  Words names;
  std::optional<std::size_t> next = first;
  while (next && *next >= first && names.size() < settings.windings.size()) {
    names.push_back(in_quotes(settings.windings[*next].winding.name));
    next = partner_of(settings.windings[*next], settings);
    if (next == first) {
      return names;
    }
  }
  return {};
}

void check_partner(std::size_t number, const Settings& settings, Faults& faults) {
  const WindingSettings& given = settings.windings[number];
  if (!given.winding.terminals.is_joined() || !faults.is_sound(given.partner)) {
    return;
  }
  const std::optional<std::size_t> partner = partner_of(given, settings);
  if (!partner) {
    const Words names = other_names(settings, given);
    faults.report(given.partner, "Partner: there is no winding " + in_quotes(given.partner) + "; " +
                                     (names.empty() ? "add it, or choose another Drive"
                                                    : suggestion(given.partner, names)));
  } else if (partner == number) {
    faults.report(given.partner, "a winding cannot be its own Partner; name another winding");
  } else if (const Words ring = ring_from(number, settings); !ring.empty()) {
    faults.report(given.partner, "the partners " + join(ring, ", ") +
                                     " form a ring; give one of them the Drive of the whole group, "
                                     "such as current, open or short");
  }
}

void warn_of_no_source(const Settings& settings, Faults& faults) {
  const auto has_source = [](const WindingSettings& given) {
    return given.winding.terminals.is_driven();
  };
  const auto& all = settings.windings;
  if (!all.empty() && std::none_of(all.begin(), all.end(), has_source)) {
    faults.warn(
        all.front().winding.terminals.drive,
        "no winding is driven, so fields and losses are zero; set a Drive to current or voltage",
        "no_source");
  }
}

}  // namespace

void validate_windings(const Settings& settings, Faults& faults) {
  check_count(settings, faults);
  for (std::size_t i = 0; i < std::min(settings.windings.size(), most_windings); ++i) {
    check_turns(settings.windings[i], settings, faults);
    check_partner(i, settings, faults);
  }
  warn_of_no_source(settings, faults);
}

}  // namespace foilfem
