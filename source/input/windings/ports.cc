#include "input/windings/ports.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>
#include <tuple>

#include "foilfem/physics/constants.h"
#include "input/windings/builds.h"
#include "input/windings/three_phases.h"
#include "physics/media/winding_medium.h"

namespace foilfem {
namespace {

const WindingSettings& owner_of(const WindingSettings& given, const Settings& settings) {
  return end_of_chain(given, &WindingSettings::part_of, settings);
}

/// The subsections that lie in series behind one's terminals: itself, and then its parts.
std::vector<const WindingSettings*> members_of(const WindingSettings& owner,
                                               const Settings& settings) {
  std::vector<const WindingSettings*> members = {&owner};
  for (const WindingSettings& given : settings.windings) {
    if (&given != &owner && &owner_of(given, settings) == &owner) {
      members.push_back(&given);
    }
  }
  return members;
}

/// Of the subsection, or of that of which it is a part.
std::size_t first_port_of(const WindingSettings& given, const Settings& settings) {
  const WindingSettings* owner = &owner_of(given, settings);
  std::size_t number = 0;
  for (auto other = settings.windings.begin(); &*other != owner; ++other) {
    number += port_count_of(*other);
  }
  return number;
}

std::string phase_name(const WindingSettings& given, const WindingSettings& owner,
                       std::size_t phase) {
  return given.winding.name + (is_three_phase(owner) ? std::string(" ") + "UVW"[phase] : "");
}

/// The lowest coil on its first limb, with all that is in hand.
Winding first_coil_of(const WindingSettings& given, const Settings& settings) {
  Winding winding = given.winding;
  winding.extent = extent_of(given, settings.problem.geometry);
  if (given.return_extent) {
    winding.further_blocks = {return_side(winding.extent, *given.return_extent, winding.stacking)};
  }
  winding.fill_factor = !medium_of(winding).layers(winding).empty() ? 1 : fill_factor_of(given);
  if (given.foil_thickness && given.insulation_thickness) {
    winding.given_pitch = *given.foil_thickness + *given.insulation_thickness;
  }
  return winding;
}

Terminals terminals_of(const WindingSettings& given, const Settings& settings) {
  Terminals terminals = given.winding.terminals;
  const std::optional<std::size_t> partner = partner_of(given, settings);
  terminals.partner = partner ? first_port_of(settings.windings[*partner], settings) : 0;
  terminals.source = 0;
  if (terminals.is_driven()) {
    const double value = terminals.drive == Drive::current ? given.current : given.voltage;
    terminals.crest_factor = given.amplitude == Amplitude::rms ? std::sqrt(2.0) : 1;
    terminals.source = terminals.crest_factor * value * std::polar(1.0, given.phase * pi / 180);
  }
  return terminals;
}

int turns_in_series(const WindingSettings& given) {
  const int limbs = given.connection == Joining::series ? static_cast<int>(given.limbs.size()) : 1;
  return given.winding.turns / given.parallel * std::max(limbs, 1) *
         (given.coil_connection == Joining::series ? given.coils : 1);
}

std::vector<Winding> ports_from(const Settings& settings,
                                const std::function<Winding(const WindingSettings&)>& body_of) {
  std::vector<Winding> ports;
  for (const WindingSettings& given : settings.windings) {
    for (std::size_t phase = 0; phase < port_count_of(given); ++phase) {
      Winding& port = ports.emplace_back(body_of(given));
      port.name = phase_name(given, given, phase);
      port.terminals = terminals_of(given, settings);
      if (is_three_phase(given)) {
        make_phase(port, given, phase);
      }
    }
  }
  return ports;
}

/// Lists the coils port by port, each from terminal p on.
class CoilList {
 public:
  explicit CoilList(const Settings& settings) : settings_(settings) {
    for (const WindingSettings& owner : settings.windings) {
      for (std::size_t phase = 0; phase < port_count_of(owner); ++phase) {
        add_port(owner, phase);
      }
    }
    for (const auto& [place, number] : numbers_) {
      link_neighbours(place, coils[number]);
    }
  }

  std::vector<Winding> coils;

 private:
  /// The subsection, the limb, the coil of its stack, and the foil in hand.
  using Place = std::tuple<const WindingSettings*, std::size_t, int, int>;

  static int foils_of(const WindingSettings& given) {
    return medium_of(given.winding).foil_count(given.winding) > 0 ? given.parallel : 1;
  }

  // So that their fluxes add, a port's limbs carry theirs up and down in turn.
  void add_port(const WindingSettings& owner, std::size_t phase) {
    const Geometry& geometry = settings_.problem.geometry;
    const auto limbs_in_port = [&](const WindingSettings& given) {
      return is_three_phase(owner) ? std::vector{limbs_of(owner, geometry)[phase]}
                                   : limbs_of(given, geometry);
    };
    const std::vector<const WindingSettings*> members = members_of(owner, settings_);
    std::set<std::size_t> used;
    for (const WindingSettings* member : members) {
      const std::vector<std::size_t> limbs = limbs_in_port(*member);
      used.insert(limbs.begin(), limbs.end());
    }
    const auto first = std::distance(used.begin(), used.find(limbs_in_port(owner).front()));
    Link link{first_port_of(owner, settings_) + phase};
    for (const WindingSettings* member : members) {
      const std::vector<std::size_t> limbs = limbs_in_port(*member);
      for (const std::size_t limb : limbs) {
        link.sense = (std::distance(used.begin(), used.find(limb)) + first) % 2 == 0 ? 1 : -1;
        link.path += add_stack(*member, limb, link,
                               phase_name(*member, owner, phase) +
                                   (limbs.size() > 1 ? " limb " + std::to_string(limb + 1) : ""));
        if (member->connection != Joining::parallel || limb == limbs.back()) {
          link = {link.port, link.section + 1};
        }
      }
    }
  }

  /// Returns how many paths it has.
  std::size_t add_stack(const WindingSettings& given, std::size_t limb, const Link& link,
                        const std::string& name) {
    const int foils = foils_of(given);
    const bool is_series = given.coil_connection == Joining::series;
    for (int step = 0; step < given.coils; ++step) {
      const int k = link.sense > 0 ? step : given.coils - 1 - step;
      for (int foil = 0; foil < foils; ++foil) {
        numbers_[{&given, limb, k, foil}] = coils.size();
        Winding& coil = coils.emplace_back(coil_at(given, limb, k));
        coil.name = name + (given.coils > 1 ? " coil " + std::to_string(k + 1) : "") +
                    (foils > 1 ? " foil " + std::to_string(foil + 1) : "");
        coil.link = link;
        coil.link.path += foil + (is_series ? 0 : k * foils);
        coil.wires_in_hand = given.parallel / foils;
        if (is_series && k % 2 == 1) {
          coil.positive_terminal = coil.positive_terminal == WindingEnd::first_turn
                                       ? WindingEnd::last_turn
                                       : WindingEnd::first_turn;
        }
      }
    }
    return static_cast<std::size_t>(foils) * (is_series ? 1 : given.coils);
  }

  [[nodiscard]] Winding coil_at(const WindingSettings& given, std::size_t limb, int number) const {
    Winding coil = first_coil_of(given, settings_);
    const double rise = number * (coil.extent.y.length() + given.coil_spacing.value_or(0));
    coil.terminals = {};
    coil.extent = on_limb(given.winding.extent, limb, settings_.problem.geometry);
    coil.extent.y = {coil.extent.y.from + rise, coil.extent.y.to + rise};
    for (WindingBlock& block : coil.further_blocks) {
      const bool runs_down = coil.stacking == Stacking::x ? block.is_turned : block.is_flipped;
      const double shift = runs_down ? -rise : rise;
      block.extent.y = {block.extent.y.from + shift, block.extent.y.to + shift};
    }
    return coil;
  }

  void link_neighbours(const Place& place, Winding& coil) const {
    const auto& [given, limb, number, foil] = place;
    if (number + 1 < given->coils) {
      coil.coil_above = numbers_.at({given, limb, number + 1, foil});
    }
    const std::vector<const WindingSettings*> all = wound_together(*given, settings_);
    if (all.size() == 1 && foils_of(*given) == 1) {
      return;
    }
    // Each foil with its insulation has a share of the turn, which starts within the last one's.
    const auto share_of = [&](const WindingSettings& other) {
      return all.size() == 1
                 ? 1.0 / other.parallel
                 : (*other.foil_thickness + *other.insulation_thickness) * other.winding.turns /
                       other.parallel / build_of(other, settings_);
    };
    const double share = share_of(*given);
    double start = share_of(*all.back()) * (1 - fill_factor_of(*all.back())) / 2 + foil * share;
    auto own = all.begin();
    for (; *own != given; ++own) {
      start += (*own)->parallel * share_of(**own);
    }
    const Place next = foil + 1 < given->parallel
                           ? Place{given, limb, number, foil + 1}
                           : Place{own + 1 == all.end() ? all.front() : own[1], limb, number, 0};
    coil.interleaving = {start, share * (1 - coil.fill_factor), numbers_.at(next)};
    coil.fill_factor *= share;
    coil.turns /= given->parallel;
    coil.given_pitch.reset();
  }

  const Settings& settings_;
  std::map<Place, std::size_t> numbers_;
};

}  // namespace

std::size_t port_count_of(const WindingSettings& given) {
  return !given.part_of.empty() ? 0 : is_three_phase(given) ? 3 : 1;
}

std::vector<Winding> bare_ports_of(const Settings& settings) {
  return ports_from(settings, [](const WindingSettings& given) { return given.winding; });
}

std::vector<Winding> ports_of(const Settings& settings) {
  return ports_from(settings, [&](const WindingSettings& given) {
    Winding port = first_coil_of(given, settings);
    port.turns = 0;
    for (const WindingSettings* member : members_of(given, settings)) {
      port.turns += turns_in_series(*member);
    }
    return port;
  });
}

std::vector<Winding> coils_of(const Settings& settings) {
  const auto is_plain = [](const WindingSettings& given) {
    return given.part_of.empty() && given.wound_with.empty() && given.coils == 1 &&
           given.parallel == 1 && given.limbs.size() <= 1;
  };
  return std::all_of(settings.windings.begin(), settings.windings.end(), is_plain)
             ? std::vector<Winding>()
             : CoilList(settings).coils;
}

}  // namespace foilfem
