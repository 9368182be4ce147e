#include "foilfem/solvers/time_stepper.h"

#include <algorithm>
#include <numeric>

namespace foilfem {
namespace {

/// x above A x.
RealMatrix stacked(const RealMatrix& x, const RealMatrix& a) {
  RealMatrix both(2 * x.rows(), 1);
  both.set_block(0, 0, x);
  both.set_block(x.rows(), 0, product(a, x));
  return both;
}

/// uᵀ A v of two stacked vectors.
double form(const RealMatrix& u, const RealMatrix& v) {
  const std::size_t half = u.rows() / 2;
  return std::inner_product(u.column(0), u.column(0) + half, v.column(0) + half, 0.0);
}

}  // namespace

BackwardDifference::BackwardDifference(int order, double step)
    : now((order == 1 ? 1 : 1.5) / step),
      last((order == 1 ? -1 : -2) / step),
      before_last((order == 1 ? 0 : 0.5) / step) {}

void Past::sum_up() {
  const std::vector<double>& last = values_[0].entries();
  std::transform(
      last.begin(), last.end(), values_[1].entries().begin(), history_.entries().begin(),
      [rule = rule_](double a, double b) { return rule.last * a + rule.before_last * b; });
}

void Past::push(RealMatrix value) {
  values_[1] = std::move(values_[0]);
  values_[0] = std::move(value);
  sum_up();
}

void Past::shift(const RealMatrix& change) {
  for (RealMatrix& value : values_) {
    value.add(1.0, change);
  }
  sum_up();
}

void Past::add_difference(double factor, const Past& plus, const Past& minus) {
  for (std::size_t k = 0; k < values_.size(); ++k) {
    values_.at(k).add(factor, plus.values_.at(k));
    values_.at(k).add(-factor, minus.values_.at(k));
  }
  sum_up();
}

TimeStepper::TimeStepper(const Subspace& subspace, const PassiveModel& model,
                         const BackwardDifference& rule)
    : subspace_(subspace),
      s_(rule.now),
      state_(subspace.size(), rule),
      rate_(state_),
      branches_(model.size()) {
  const Past at_rest(2 * subspace.size(), rule);
  RealMatrix matrix(subspace.size(), subspace.size());
  for (std::size_t i = 0; i < model.size(); ++i) {
    matrix.add(model[i](s_).real(), subspace.term(i));
    for (const SeriesBranch& elements : model[i].branches()) {
      branches_[i].push_back({elements, at_rest, at_rest});
    }
  }
  inverse_ = solve(std::move(matrix), RealMatrix::identity(subspace.size()));
  port_states_ = product(inverse_, subspace.ports());
  impedance_ = transposed_product(subspace.ports(), port_states_);
  impedance_.scale(s_);
}

RealMatrix TimeStepper::rate_of(const RealMatrix& value, const Past& past) const {
  RealMatrix rate = past.history();
  rate.add(s_, value);
  return rate;
}

RealMatrix TimeStepper::flow_in(const Branch& branch, RealMatrix rate) const {
  rate.add(-branch.elements.inductance, branch.flow.history());
  rate.add(branch.elements.elastance / s_, branch.charge.history());
  rate.scale(1 / branch.elements.impedance(s_).real());
  return rate;
}

// We try the last state again and correct it by the forces that are then left over. Solving for the
// small change keeps the rounding small, although the flux linkages grow without end under DC.
RealMatrix TimeStepper::open_voltages() {
  open_state_ = state();
  const RealMatrix rate = rate_of(open_state_, state_);
  RealMatrix force(rate.rows(), 1);
  for (std::size_t i = 0; i < branches_.size(); ++i) {
    const RealMatrix both = stacked(rate, subspace_.term(i));
    for (const Branch& branch : branches_[i]) {
      force.add(1.0, flow_in(branch, both).rows_from(rate.rows(), rate.rows()));
    }
  }
  open_state_.add(-1.0, product(inverse_, force));
  return transposed_product(subspace_.ports(), rate_of(open_state_, state_));
}

RealMatrix TimeStepper::apply(const RealMatrix& force) {
  open_state_.add(-1.0, product(inverse_, force));
  return transposed_product(subspace_.ports(), rate_of(open_state_, state_));
}

// Only a branch of an inductance alone keeps a flow at rest.
void TimeStepper::shift(const RealMatrix& change) {
  state_.shift(change);
  for (std::size_t i = 0; i < branches_.size(); ++i) {
    for (Branch& branch : branches_[i]) {
      if (branch.elements.resistance == 0 && branch.elements.elastance == 0) {
        RealMatrix flow = stacked(change, subspace_.term(i));
        flow.scale(1 / branch.elements.inductance);
        branch.flow.shift(flow);
      }
    }
  }
}

void TimeStepper::add_difference(double factor, const TimeStepper& plus, const TimeStepper& minus) {
  state_.add_difference(factor, plus.state_, minus.state_);
  rate_.add_difference(factor, plus.rate_, minus.rate_);
  for (std::size_t i = 0; i < branches_.size(); ++i) {
    for (std::size_t k = 0; k < branches_[i].size(); ++k) {
      for (Past Branch::*past : {&Branch::flow, &Branch::charge}) {
        (branches_[i][k].*past)
            .add_difference(factor, plus.branches_[i][k].*past, minus.branches_[i][k].*past);
      }
    }
  }
}

void TimeStepper::advance(const RealMatrix& currents) {
  RealMatrix state = product(port_states_, currents);
  state.add(1.0, open_state_);
  RealMatrix rate = rate_of(state, state_);
  loss_ = energy_ = 0;

  for (std::size_t i = 0; i < branches_.size(); ++i) {
    advance_term(i, rate);
  }
  state_.push(std::move(state));
  rate_.push(std::move(rate));
}

RealMatrix TimeStepper::flow(std::size_t term) const {
  RealMatrix sum(subspace_.size(), 1);
  for (const Branch& branch : branches_[term]) {
    sum.add(1.0, branch.flow.last().rows_from(0, sum.rows()));
  }
  return sum;
}

void TimeStepper::advance_term(std::size_t term, const RealMatrix& rate) {
  const RealMatrix both = stacked(rate, subspace_.term(term));
  for (Branch& branch : branches_[term]) {
    RealMatrix flow = flow_in(branch, both);
    RealMatrix charge = flow;
    charge.add(-1.0, branch.charge.history());
    charge.scale(1 / s_);
    const auto [inductance, resistance, elastance] = branch.elements;
    if (subspace_.system().terms[term].symmetric) {
      loss_ += resistance * form(flow, flow);
      energy_ += (inductance * form(flow, flow) + elastance * form(charge, charge)) / 2;
    } else {
      loss_ += form(both, flow);  // it has no energy of its own
    }
    branch.flow.push(std::move(flow));
    branch.charge.push(std::move(charge));
  }
}

}  // namespace foilfem
