#include "physics/coil_network.h"

#include <algorithm>

namespace foilfem {
namespace {

template <typename Item>
Item& grown_to(std::vector<Item>& items, std::size_t number) {
  items.resize(std::max(items.size(), number + 1));
  return items[number];
}

/// The voltage along a path, as a row. Its coils get their offsets, with its end at `end`.
RealMatrix follow(const CoilNetwork::Path& path, const Parts& parts, const RealMatrix& end,
                  RealMatrix& offsets) {
  RealMatrix voltage(1, parts.coil_count());
  for (auto coil = path.rbegin(); coil != path.rend(); ++coil) {
    const int sense = parts.windings()[*coil].link.sense;
    RealMatrix offset = voltage;
    offset.add(1.0, end);
    offset(0, *coil) -= sense < 0 ? 1 : 0;
    offsets.set_block(*coil, 0, offset);
    voltage(0, *coil) = sense;
  }
  return voltage;
}

}  // namespace

CoilNetwork::CoilNetwork(const Parts& parts)
    : sections(parts.port_count()),
      ports(parts.port_count(), parts.coil_count()),
      offsets(parts.coil_count(), parts.coil_count()) {
  for (std::size_t k = 0; k < parts.coil_count(); ++k) {
    const Link& link = parts.windings()[k].link;
    grown_to(grown_to(sections.at(link.port), link.section), link.path).push_back(k);
  }
  RealMatrix columns(parts.coil_count(), 0);
  for (std::size_t port = 0; port < sections.size(); ++port) {
    RealMatrix sum(1, parts.coil_count());
    for (auto section = sections[port].rbegin(); section != sections[port].rend(); ++section) {
      const RealMatrix end = sum;
      RealMatrix before;
      for (const Path& path : *section) {
        const RealMatrix voltage = follow(path, parts, end, offsets);
        sum.add(1.0 / static_cast<double>(section->size()), voltage);
        if (before.rows() > 0) {
          before.add(-1.0, voltage);
          columns.append_columns(before.transposed());
        }
        before = voltage;
      }
    }
    ports.set_block(port, 0, sum);
  }
  loops = columns.transposed();
}

}  // namespace foilfem
