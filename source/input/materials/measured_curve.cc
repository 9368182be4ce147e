#include "input/materials/measured_curve.h"

#include <algorithm>
#include <cmath>

#include "foilfem/input/waveforms/cells.h"
#include "foilfem/physics/constants.h"
#include "foilfem/physics/input_error.h"
#include "foilfem/results/format.h"
#include "input/materials/table_grid.h"

namespace foilfem {
namespace {

// Shares of the curve's height.
constexpr double plotted_noise = 0.015;  // about the width of a line in a data sheet
constexpr double greatest_noise = 0.06;
constexpr double near_origin = 0.1;
constexpr double saturated = 0.9;

constexpr double agreement = 0.03;        // of two values of B/H
constexpr double highest_saturation = 3;  // T; that of cobalt iron is 2.4 T

using Rows = std::vector<std::size_t>;

double secant(const MeasuredPoint& point) {
  return point.flux_density / point.field;
}

bool has_lower_field(const MeasuredPoint& a, const MeasuredPoint& b) {
  return a.field < b.field;
}

void sort_by_field(MeasuredCurve& curve) {
  std::sort(curve.begin(), curve.end(), [](const MeasuredPoint& a, const MeasuredPoint& b) {
    return std::pair(a.field, a.flux_density) < std::pair(b.field, b.flux_density);
  });
}

/// The highest polarization, which does not depend on how far the table goes into saturation.
double height_of(const MeasuredCurve& curve) {
  double height = 0;
  for (const MeasuredPoint& point : curve) {
    height = std::max(height,
                      std::abs(point.flux_density) - vacuum_permeability * std::abs(point.field));
  }
  return height;
}

/// The largest dip in B that counts as noise. A long table shows its own scatter from row to row.
double noise_limit(const MeasuredCurve& curve, double height) {
  constexpr std::size_t long_table = 20;
  constexpr double peak_to_median = 5;  // of third differences, for normal noise
  if (curve.size() < long_table) {
    return plotted_noise * height;
  }
  std::vector<double> scatter;
  for (std::size_t k = 3; k < curve.size(); ++k) {
    scatter.push_back(std::abs(curve[k].flux_density - curve[k - 3].flux_density -
                               3 * (curve[k - 1].flux_density - curve[k - 2].flux_density)));
  }
  const auto median = scatter.begin() + scatter.size() / 2;
  std::nth_element(scatter.begin(), median, scatter.end());
  return std::clamp(peak_to_median * *median, plotted_noise * height, greatest_noise * height);
}

/// Mirrors the third quadrant, and drops what lies on an axis or beyond one by noise.
MeasuredCurve in_first_quadrant(const MeasuredCurve& curve, double noise, const Warn& warn) {
  MeasuredCurve kept;
  Rows mirrored;
  Rows dropped;
  for (const MeasuredPoint& point : curve) {
    if (point.field * point.flux_density > 0) {
      kept.push_back({{std::abs(point.field), std::abs(point.flux_density)}, point.row});
      if (point.field < 0) {
        mirrored.push_back(point.row);
      }
    } else if (std::abs(point.flux_density) > 2 * noise) {
      refuse_row(point.row, "B is " + format_quantity(point.flux_density, "T") + " at " +
                                format_quantity(point.field, "A/m") +
                                ", as in a hysteresis loop or a magnet; give a curve through the "
                                "origin, such as the mean of the loop's two branches");
    } else if (point.field != 0 || point.flux_density != 0) {
      dropped.push_back(point.row);
    }
  }
  if (!mirrored.empty()) {
    warn("the negative values in " + describe_rows(mirrored) + " are mirrored");
  }
  if (!dropped.empty()) {
    warn("the origin takes the place of " + describe_rows(dropped) + ", where B is nearly 0");
  }
  return kept;
}

/// Of a sorted curve. Refuses one that is more than noise, which in the tail may be twice as much.
double deepest_dip(const MeasuredCurve& curve, double noise, double height) {
  double deepest = 0;
  MeasuredPoint top;
  double steepest = 0;
  for (const MeasuredPoint& point : curve) {
    const double dip = top.flux_density - point.flux_density;
    const bool jumps = point.field == top.field && -dip > 3 * noise;
    const bool is_in_tail = top.flux_density > saturated * height && secant(top) < steepest / 2;
    if (dip > (is_in_tail ? std::max(noise, 2 * plotted_noise * height) : noise) || jumps) {
      refuse_row(point.row, "the curve is not monotonic here: B is " +
                                format_quantity(point.flux_density, "T") + ", but " +
                                format_quantity(top.flux_density, "T") + " at " +
                                (jumps ? "the same H" : "a lower H") + " in " +
                                describe_rows({top.row}) +
                                "; correct that, and give one curve without a hysteresis loop");
    }
    deepest = std::max(deepest, dip);
    steepest = std::max(steepest, secant(point));
    top = dip <= 0 ? point : top;
  }
  return deepest;
}

/// Replaces each run of points that `belongs` to its first by their mean. Returns the rows that go.
template <typename Predicate>
Rows merge_runs(MeasuredCurve& curve, Predicate belongs) {
  MeasuredCurve merged;
  Rows rows;
  for (std::size_t first = 0, end = 0; first < curve.size(); first = end) {
    MeasuredPoint& mean = merged.emplace_back(curve[first]);
    for (end = first + 1; end < curve.size() && belongs(curve[first], curve[end]); ++end) {
      mean.field += (curve[end].field - mean.field) / (end - first + 1);
      mean.flux_density += (curve[end].flux_density - mean.flux_density) / (end - first + 1);
      rows.push_back(curve[end].row);
    }
  }
  curve = merged;
  return rows;
}

/// The slope between points that are closer than their noise would be that noise's.
void smooth(MeasuredCurve& curve, double dip, double height, const Warn& warn) {
  constexpr double widest_run = 1.4;  // in H; a wider one would cut the bend
  Rows rows = merge_runs(curve, [&](const MeasuredPoint& first, const MeasuredPoint& point) {
    return dip > 0 && point.flux_density - first.flux_density < 4 * dip &&
           point.field < widest_run * first.field;
  });
  const auto stalls = [&](const MeasuredPoint& first, const MeasuredPoint& point) {
    return point.flux_density <= first.flux_density && first.flux_density < saturated * height;
  };
  for (Rows more; !(more = merge_runs(curve, stalls)).empty();) {
    rows.insert(rows.end(), more.begin(), more.end());
  }
  if (!rows.empty()) {
    warn("B is noisy or does not rise, so it is averaged with its neighbours in " +
         describe_rows(rows));
  }
}

/// No material's B rises more slowly than a vacuum's. Half of that leaves room for rounding.
void lift_flat_tail(MeasuredCurve& curve, const Warn& warn) {
  Rows rows;
  double most = 0;
  for (std::size_t k = 1; k < curve.size(); ++k) {
    const double rise = vacuum_permeability * (curve[k].field - curve[k - 1].field);
    if (curve[k].flux_density < curve[k - 1].flux_density + rise / 2) {
      most = std::max(most, (curve[k - 1].flux_density + rise) / curve[k].flux_density - 1);
      curve[k].flux_density = curve[k - 1].flux_density + rise;
      rows.push_back(curve[k].row);
    }
  }
  if (!rows.empty()) {
    warn("B is flat or dips in " + describe_rows(rows) + ", and is raised by up to " +
         format_share(most) +
         " to rise as in a vacuum; check the units, and whether the column is J");
  }
}

/// The highest B/H at the origin that the points from `first` on suggest. They are carried back by
/// Fröhlich's law, in which H/B is linear in H, and which rounds off more than real curves do.
double suggested_secant(const MeasuredCurve& curve, std::size_t first) {
  const MeasuredPoint& a = curve[first];
  const MeasuredPoint& b = *std::find_if(curve.begin() + first, curve.end() - 1, [&](auto& point) {
    return point.flux_density >= 1.5 * a.flux_density;
  });
  const double slope = &a == &b ? 0 : (1 / secant(b) - 1 / secant(a)) / (b.field - a.field);
  return 1 / std::max(1 / secant(a) - slope * a.field, 0.5 / secant(a));
}

/// The highest B/H of a point that is clear of the origin, or that one further out bears out.
double confirmed_secant(const MeasuredCurve& curve, std::size_t first_clear, double noise) {
  double highest = 0;
  for (std::size_t k = 0, outer = 0; k < curve.size(); ++k) {
    while (outer + 1 < curve.size() && curve[outer].flux_density < 1.5 * curve[k].flux_density) {
      ++outer;
    }
    if (k >= first_clear || (agreement * curve[k].flux_density > noise &&
                             std::abs(secant(curve[k]) / secant(curve[outer]) - 1) < agreement)) {
      highest = std::max(highest, secant(curve[k]));
    }
  }
  return highest;
}

/// The highest B/H sets μ, and near the origin a small error in H or B makes it anything.
void drop_strays_near_origin(MeasuredCurve& curve, double dip, double height, const Warn& warn) {
  const double clear = near_origin * height;
  std::size_t first_clear = 0;
  while (first_clear + 1 < curve.size() && curve[first_clear].flux_density < clear) {
    ++first_clear;
  }
  const double confirmed = confirmed_secant(curve, first_clear, dip);
  const double likely = dip > 0 ? confirmed : suggested_secant(curve, first_clear);
  MeasuredCurve kept;
  Rows rows;
  for (const MeasuredPoint& point : curve) {
    const double leeway = agreement + (dip > 0 ? 0 : std::pow(point.flux_density / clear, 2));
    if (secant(point) > std::max(confirmed, likely) * (1 + leeway)) {
      rows.push_back(point.row);
    } else {
      kept.push_back(point);
    }
  }
  curve = kept;
  if (!rows.empty()) {
    warn("the origin takes the place of " + describe_rows(rows) +
         ", so near it that B/H is out of line and would set the permeability");
  }
}

/// Further out such a point may be true, in a table with few rows.
void warn_of_lone_peak(MeasuredCurve curve, double height, const Warn& warn) {
  std::sort(curve.begin(), curve.end(),
            [](const MeasuredPoint& a, const MeasuredPoint& b) { return secant(a) > secant(b); });
  if (curve.size() > 1 && curve[0].flux_density < height / 3 &&
      secant(curve[0]) > 1.5 * secant(curve[1])) {
    warn(describe_rows({curve[0].row}) + " alone sets the permeability, at " +
         format_number(secant(curve[0]) / secant(curve[1]), 2) +
         " times that of any other; check it, or add rows near it");
  }
}

}  // namespace

bool has_swapped_columns(MeasuredCurve curve) {
  for (MeasuredPoint& point : curve) {
    point = {{std::abs(point.field), std::abs(point.flux_density)}};
  }
  sort_by_field(curve);
  double area = 0;
  MeasuredPoint last;
  for (const MeasuredPoint& point : curve) {
    area += (point.field - last.field) * (point.flux_density + last.flux_density) / 2;
    last = point;
  }
  // A curve that saturates fills over half of its frame.
  const double filled = area / (last.field * last.flux_density);
  return last.field <= highest_saturation &&
         filled < (last.flux_density > highest_saturation ? 0.51 : 0.4);
}

MeasuredCurve cleaned(MeasuredCurve curve, const Warn& warn) {
  const double height = height_of(curve);
  if (height <= 0) {
    throw InputError("its B is no more than that of a vacuum; check the columns and their units");
  }
  const double noise = noise_limit(curve, height);
  if (!std::is_sorted(curve.begin(), curve.end(), has_lower_field)) {
    warn("the rows are sorted by H");
  }
  curve = in_first_quadrant(curve, noise, warn);
  if (curve.empty()) {
    throw InputError("no row has both an H and a B above 0; check the columns");
  }
  sort_by_field(curve);
  const double dip = deepest_dip(curve, noise, height);
  const Rows repeated = merge_runs(curve, [](const MeasuredPoint& a, const MeasuredPoint& b) {
    return b.field <= a.field * (1 + 1e-6);
  });
  if (!repeated.empty()) {
    warn("points with the same H are merged into their mean, in " + describe_rows(repeated));
  }
  smooth(curve, dip, height, warn);
  drop_strays_near_origin(curve, dip, height, warn);
  lift_flat_tail(curve, warn);
  warn_of_lone_peak(curve, height, warn);
  return curve;
}

}  // namespace foilfem
